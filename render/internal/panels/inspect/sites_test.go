package inspect_test

import (
	"testing"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

func TestHomeNamesTheRule(t *testing.T) {
	for model, reason := range map[scenario.Coexistence]string{
		scenario.Directional: "in microphone WM1's shadow (C3)",
		scenario.Vacate:      "it reaches only 10 km (C1)",
	} {
		s := street()
		s.Model.Coexistence = model
		d := newDesk(t, s, "exact", 0)
		d.show("behind")
		d.wantText("No service", reason)
		if d.focus("inspect/candidate/0"); (d.pointed.ID == "WM1") != (model == scenario.Directional) {
			t.Errorf("%s: the row points to %v", model, d.pointed)
		}
		d.show("clear")
		d.wantText("Served by station 1", "(SINR) "+words.Decibels(d.moment().Plan.Services[1].SINRdB(), "dB"), "Noise 100%")
	}
}

func TestMicrophoneShowsItsEffectsAndRetunes(t *testing.T) {
	d := newDesk(t, street(), "exact", 0)
	d.show("WM1")
	moment := d.moment()
	d.wantText("Yes: it is under its limit", words.Decibels(moment.Problem.Audit(moment.Plan.Outcome)[0].StationMarginDB, "dB under"),
		"It limits 1 station", "ch 38 ≤ "+words.Km(moment.Plan.Options[0].RadiusKm), "It blocks 1 link", "behind")
	d.control("inspect/tune/611")
	d.tap("inspect/tune/617")
	d.wantText("On ch 38 · 617 MHz", "ch 38 ≤ 10 km")
}

func TestAuditBlamesTheHome(t *testing.T) {
	s := street()
	s.Model.Coexistence = scenario.Circular
	d := newDesk(t, s, "exact", 0)
	d.show("WM1")
	d.wantText("No: home behind puts it over", "dB over")
	if d.tap("inspect/loudest/home"); d.thing.ID != "behind" {
		t.Errorf("a tap selects %v", d.thing)
	}
}

func TestTransmitterBarsAStation(t *testing.T) {
	s := street()
	s.TV = []scenario.Transmitter{{Site: scenario.Site{ID: "KTV", Point: scenario.Point{Y: 60}}, ChannelMHz: 617, ERPkW: 100, HeightM: 300}}
	d := newDesk(t, s, "exact", 0)
	d.show("BS1")
	d.wantText("It has no choice")
	d.tap("inspect/tab/options")
	d.tap("inspect/option/0/0")
	d.wantText("Transmitter KTV", "100 kW ERP", "300 m", words.Km(coexistence.ContourKm(s.TV[0])), "It limits 1 station", "ch 38 barred")
	d.tap("inspect/tune/611")
	d.wantText("ch 37 · 611 MHz")
}

func TestTransmitterCountsHomesByTheirOwnHeights(t *testing.T) {
	tv := scenario.Transmitter{Site: scenario.Site{ID: "KTV"}, ChannelMHz: 617, ERPkW: 100, HeightM: 300}
	tv.Y = newDesk(t, street(), "exact", 0).moment().Problem.CPEKeepOutKm(tv, 0) + 1
	for heightM, want := range map[float64]string{0: "0 homes", 100: "1 home"} {
		s := street()
		s.TV, s.CPEs[1].HeightM = []scenario.Transmitter{tv}, heightM
		d := newDesk(t, s, "exact", 0)
		d.show("KTV")
		d.wantText(want + " Too near for some channel")
	}
}
