package inspect_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/panels/inspect"
	"github.com/wransim/wransim/render/internal/ui"
)

// street has one station, whose power on channel 38 a microphone limits, and which it parts from the home behind it.
func street() *scenario.Scenario {
	site := func(id string, x float64) scenario.Site {
		return scenario.Site{ID: id, Point: scenario.Point{X: x}}
	}
	return &scenario.Scenario{
		Model: scenario.DefaultModel(), ChannelsMHz: []float64{617},
		Stations:    []scenario.Site{site("BS1", 0)},
		CPEs:        []scenario.Site{site("behind", 18), site("clear", -8), site("far", -69)},
		Microphones: []scenario.Microphone{{Site: site("WM1", 17.5), ChannelMHz: 623}},
	}
}

func TestForbiddenOptionsPointToTheirCause(t *testing.T) {
	d := newDesk(t, street(), "exact", 0)
	d.show("BS1")
	moment := d.moment()
	option, levels := moment.Plan.Options[0], moment.Problem.Levels(0)
	next := slices.Index(levels, option) + 1
	d.wantText("Why not more power?", "At "+words.Km(levels[next].RadiusKm), "microphone WM1, on the next channel", "The limit is 65.7\u00a0dBµV/m")
	d.tap("inspect/tab/options")
	d.wantText(words.Km(moment.Problem.PollutionKm(option, coexistence.CoChannel)), words.Power(option.EIRPdBm)+" EIRP")

	cell := ui.ID("inspect/option/0/" + strconv.Itoa(next))
	if d.focus(cell); d.pointed.ID != "WM1" || len(d.overlay.Shapes) < 3 {
		t.Errorf("the keyboard points to %v with %d shapes over the panel; want WM1, and a note", d.pointed, len(d.overlay.Shapes))
	}
	if d.tap(cell); d.thing.ID != "WM1" {
		t.Errorf("a tap selects %v", d.thing)
	}
}

func TestPopulationIsThePools(t *testing.T) {
	for _, algorithm := range []solver.Name{"dga", "cga"} {
		d := newDesk(t, deployment(t, 3, 3, 3), algorithm, 330*time.Millisecond)
		d.panel.Show(inspect.Population)
		d.show("BS7")
		worker, _ := d.moment().Worker(6)
		d.wantText(fmt.Sprintf("70 plans · generation %d", worker.Pool.Generation()), fmt.Sprintf("%.1f", worker.Pool.Best().Fitness))
		disagreements := 0
		for column, station := range worker.Stations {
			if worker.Plan[column] != d.moment().Plan.Allocation[station] {
				disagreements++
			}
		}
		marks := 0
		for _, shape := range d.list.Shapes {
			if shape.Text == "≠" {
				marks++
			}
		}
		if marks != disagreements || (marks == 0) != worker.Central {
			t.Errorf("%s: %d marks for %d disagreements", algorithm, marks, disagreements)
		}
	}
}

func TestStopStartAndDelete(t *testing.T) {
	d := newDesk(t, deployment(t, 3, 3, 3), "dga", 0)
	d.show("BS7")
	d.tap("inspect/stop")
	d.wantText("Stopped", "Start")
	d.seek(150 * time.Millisecond)
	d.show("BS10")
	d.wantText("Waiting for station 7")
	d.show("BS7")
	if d.tap("inspect/stop"); d.moment().Problem.Stopped(6) {
		t.Error("it did not start again")
	}
	d.tap("inspect/delete")
	d.wantText("not on the map")
}

func TestSlowMotionReplaysTheRealBreeding(t *testing.T) {
	d := newDesk(t, deployment(t, 3, 3, 3), "dga", 0)
	d.show("BS7")
	d.tap("inspect/tab/generation")
	d.wantText("Generation 0", "Generation 1", "The best 35 of the 70")
	d.tap("inspect/breed")
	d.wantText("Generation 2")
	if !d.paused {
		t.Error("the search runs on")
	}

	for _, caption := range []string{"A wheel picks", "swap tails", "Each child has a 5% chance"} {
		if !d.panel.Tick(6 * time.Second) {
			t.Error("a new stage does not ask to be drawn")
		}
		d.draw()
		d.wantText(caption)
	}
	if d.panel.Tick(6 * time.Second); d.panel.Tick(time.Second) {
		t.Error("it still asks to be drawn after the last stage")
	}

	worker, _ := d.moment().Worker(6)
	forming, kept, _ := worker.Pool.Forming()
	total := 0.0
	for _, parent := range worker.Pool.Ranked() {
		total += parent.Fitness
	}
	for range 18 {
		d.tap("inspect/pair")
		d.tap("inspect/stage/roulette")
		d.panel.Tick(time.Minute)
		d.draw()
		var pair int
		_, after, _ := strings.Cut(d.text(), "Pair ")
		_, err := fmt.Sscanf(after, "%d of 18", &pair)
		d.check(err)
		origin := forming[kept+2*(pair-1)].Origin
		for i, parent := range origin.Parents {
			d.wantText(fmt.Sprintf("%c rank %d of 70 %s%% chance", 'A'+i, parent+1, words.Round(100*worker.Pool.Ranked()[parent].Fitness/total, 2)))
		}
		d.tap("inspect/stage/crossover")
		d.wantText(fmt.Sprintf("after station %d,", worker.Stations[origin.Cut-1]+1))
		if d.tap("inspect/stage/mutation"); origin.Mutated != genetic.None {
			d.wantText(fmt.Sprintf(". Station %d ", worker.Stations[origin.Mutated]+1))
		}
	}
}

func TestAStationOpensOnWhyAndItsFiguresAreThoseOfTheWholeNetwork(t *testing.T) {
	d := newDesk(t, deployment(t, 3, 3, 3), "dga", 2*time.Second)
	m, choices := d.moment(), 0
	for station, site := range m.Plan.Scenario.Stations {
		best := make(map[int]float64)
		for choice, option := range m.Problem.Options(station) {
			if option.On() && option.Channel != m.Plan.Options[station].Channel {
				moved := slices.Clone(m.Plan.Allocation)
				moved[station] = coexistence.Choice(choice)
				best[option.Channel] = max(best[option.Channel], m.Problem.Associate(moved).SumRateMbps)
			}
		}
		d.show(site.ID)
		better := false
		for _, mbps := range best {
			d.wantText(words.Signed(mbps-m.Plan.SumRateMbps) + " Mb/s")
			better = better || mbps > m.Plan.SumRateMbps+1e-6
		}
		if better != strings.Contains(d.text(), "would do better") {
			t.Errorf("%s could do better: %v, but its panel says %s", site.ID, better, d.text())
		}
		choices += len(best)
	}
	if choices == 0 {
		t.Fatal("no station has a choice")
	}
	mast, mhz := m.Plan.Scenario.Stations[4].Point, m.Plan.Scenario.ChannelsMHz[m.Plan.Options[4].Channel]
	d.Apply(scenario.Event{Action: scenario.Add, Microphone: &scenario.Microphone{Site: scenario.Site{ID: "new", Point: mast}, ChannelMHz: mhz}})
	d.show("BS5")
	d.wantText("It had to give up " + words.Option(m.Plan.Scenario, m.Plan.Options[4]) + ", to protect microphone new")
}

func TestSlowMotionMarksItsOwnColumnAfterAnotherStationHasGone(t *testing.T) {
	d := newDesk(t, deployment(t, 3, 3, 3), "dga", 0)
	d.show("BS7")
	d.tap("inspect/tab/generation")
	d.tap("inspect/stage/crossover")
	d.Apply(scenario.Event{Action: scenario.Remove, ID: "BS1"})
	unseen := d.moment()
	unseen.Search = nil
	d.drawAt(unseen)

	header := d.control("inspect/column/0").Rect
	var marked []string
	for _, shape := range d.list.Shapes {
		if shape.Font.Bold && shape.At.Y > header.Y && shape.At.Y < header.Bottom() {
			marked = append(marked, shape.Text)
		}
	}
	if !slices.Equal(marked, []string{"7"}) {
		t.Errorf("the columns in bold are %v", marked)
	}
}
