package inspect_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/panels/inspect"
)

func onBeacons(t *testing.T, s *scenario.Scenario, algorithm solver.Name, at time.Duration) *desk {
	d := newDesk(t, s, algorithm, 0)
	options := d.moment().Episode.Options
	options.Network.Medium = network.Beacon
	d.SetOptions(options)
	d.seek(at)
	return d
}

func summed(t *testing.T) *scenario.Scenario {
	p, _ := preset.Lookup("sum")
	s, err := p.Scenario()
	if err != nil {
		t.Fatal(err)
	}
	s.Model.Coexistence = scenario.Summed
	return s
}

func TestAMessageShowsItsBytesItsEntriesAndItsPromises(t *testing.T) {
	d := onBeacons(t, summed(t), "dga-plus", 1900*time.Millisecond)
	payload := d.latestMessage(0).Payload
	d.wantText(fmt.Sprintf("%d bytes in 1 beacon", len(payload.Bytes)), fmt.Sprintf("% x", payload.Bytes), fmt.Sprintf("news of %d stations", len(payload.Entries)), "A promise is final")
	for _, e := range payload.Entries {
		d.wantText(fmt.Sprintf("Station %d promise %s", e.Station+1, words.Option(d.moment().Plan.Scenario, d.moment().Problem.Option(e.Station, e.Choice))))
	}
}

func TestAStationShowsWhatItHasYetToSend(t *testing.T) {
	d := onBeacons(t, deployment(t, 3, 3, 3), "dga", 0)
	for at := time.Duration(0); at < time.Second; at += 10 * time.Millisecond {
		d.seek(at)
		for station := range d.moment().Plan.Options {
			if worker, _ := d.moment().Worker(station); worker.Queue.Waiting > 0 && worker.Queue.Sending == 0 {
				d.show(d.moment().Plan.Scenario.Stations[station].ID)
				d.wantText(fmt.Sprintf("Queue: %d bytes waiting", worker.Queue.Waiting))
				return
			}
		}
	}
	t.Error("no message ever waits")
}

func TestTheSumIsGivenAsAReasonAndNeverAsAScore(t *testing.T) {
	s := deployment(t, 3, 2, 3)
	s.Model.Coexistence = scenario.Summed
	d := newDesk(t, s, "exact", 2*time.Second)
	var all []string
	for _, station := range d.moment().Plan.Scenario.Stations {
		d.show(station.ID)
		all = append(all, d.text())
	}
	text := strings.Join(all, " ")
	if !strings.Contains(text, "would together put microphone") || strings.Contains(text, "would do better") {
		t.Errorf("at the optimum the stations say %s", text)
	}
	for _, word := range strings.Fields(text) {
		if strings.HasPrefix(word, "−") && len(word) > len("−999") {
			t.Errorf("%s is a penalty, and no change in the score", word)
		}
	}
}

func TestBondedOptionsOfTallMastsAreAllInTheGrid(t *testing.T) {
	s := deployment(t, 3, 3, 3)
	s.Model.MaxBondedChannels, s.Model.MaxEIRPW = 3, 100
	for i := range s.Stations {
		s.Stations[i].HeightM = 40 + 30*float64(i)
	}
	d := newDesk(t, s, "annealing", 2*time.Second)
	m := d.moment()
	if !slices.ContainsFunc(m.Plan.Options, func(o coexistence.Option) bool { return o.Width() > 1 }) {
		t.Fatal("no station bonds")
	}
	for station, option := range m.Plan.Options {
		d.panel.Show(inspect.Options)
		d.show(s.Stations[station].ID)
		d.wantText("ch 37 ", "ch 37+38 ", "ch 37+38+39 ", "ch 38+39 ")
		d.panel.Show(inspect.Why)
		d.draw()
		all := m.Problem.Candidates(station)
		if next := slices.Index(all, option) + 1; next > 0 && next < len(all) && all[next].SameChannels(option) {
			opening := "At "
			if slices.Contains(m.Problem.Options(station), all[next]) {
				opening = "Nothing forbids "
			}
			d.wantText(opening + words.Km(all[next].RadiusKm))
		}
	}
	bonded := slices.IndexFunc(m.Plan.Services, func(s coexistence.Service) bool {
		return s.Station != coexistence.NoStation && m.Plan.Options[s.Station].Width() > 1
	})
	d.show(s.CPEs[bonded].ID)
	d.wantText(", its worst?")
}

func TestPlansHeldBackStayOnShowWhileTheSearchIsUnseen(t *testing.T) {
	d := onBeacons(t, summed(t), "dga-plus", time.Second)
	for _, id := range []string{"WM1", "BS5"} {
		d.show(id)
		d.wantText(" plans ")
		seen, unseen := d.text(), d.moment()
		unseen.Search = nil
		if d.drawAt(unseen); d.text() != seen {
			t.Errorf("%s\nchanged to\n%s", seen, d.text())
		}
	}
}
