package viewer

import (
	"testing"

	"github.com/wransim/wransim/engine/scenario"
)

func TestRealSitesBeyondTheUSRulesAreWarnedOfOnce(t *testing.T) {
	u := visit(t, "?preset=2x2")
	if u.notice.text != "" {
		t.Errorf("an invented network gets %q", u.notice.text)
	}
	sited := u.Scenario().Clone()
	sited.Origin = &scenario.Origin{Latitude: 44, Longitude: -121}
	u.Report(u.Load(sited))
	u.send()
	u.sees("beyond the US white-space rules")
	u.keep("rules-warning")
	u.click("notice/close")
	u.Report(u.Load(sited.Clone()))
	if u.send(); u.notice.text != "" {
		t.Errorf("it goes on to say %q", u.notice.text)
	}
}

func TestGroundThatLiftsAStationNearTelevisionIsWarnedOf(t *testing.T) {
	u := visit(t, "?preset=2x2")
	s := u.Scenario().Clone()
	mast := s.Stations[0].Point
	s.TV = []scenario.Transmitter{{Site: scenario.Site{ID: "KTV", Point: scenario.Point{X: mast.X + 90, Y: mast.Y}}, ChannelMHz: 617, ERPkW: 1, HeightM: 100}}
	u.Report(u.Load(s))
	u.settle()
	if u.notice.text != "" {
		t.Errorf("on level ground it says %q", u.notice.text)
	}
	cliff, err := scenario.NewTerrain(scenario.Grid{NorthWest: mast, StepKm: 2, Columns: 2, Rows: 2}, []float64{300, 0, 300, 0})
	if err != nil {
		t.Fatal(err)
	}
	u.Report(u.doc.Edit(func(s *scenario.Scenario) { s.Terrain = cliff }))
	u.settle()
	u.sees("stands 375 m above the ground")
}
