package sites_test

import (
	"math"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"pgregory.net/rapid"
)

func TestOnlyMicrophonesMergeAndIDsAreUnique(t *testing.T) {
	s, report := place(t, empty(),
		read(t, station, "name,lat,lon\nA,1,2\nA,1,2\nA (2),3,2\n,2,2"),
		read(t, cpe, "name,lat,lon\nA,1,2\nBS4,1,2"),
		read(t, microphone, "lat,lon,channel\n1,2,24\n1.0,2,533\n1,2,25"))
	for kind, want := range map[scenario.Kind]string{
		station:    "A 1 2; A (3) 1 2; A (2) 3 2; BS4 (2) 2 2",
		cpe:        "A (4) 1 2; BS4 1 2",
		microphone: "WM1 1 2; WM2 1 2",
	} {
		if got := onEarth(s, kind); got != want {
			t.Errorf("%ss are %s, want %s", kind, got, want)
		}
	}
	if !strings.Contains(report, "skipped: 1 microphone with the position and channel") || strings.Contains(report, "warning: no") {
		t.Error(report)
	}
}

func TestTheOriginIsTheCentroidOfStationsAndCPEs(t *testing.T) {
	s, report := place(t, empty(), read(t, station, "lat,lon\n1,179"), read(t, cpe, "lat,lon\n-1,-177"),
		read(t, microphone, "lat,lon,ch\n50,50,24"))
	if *s.Origin != (scenario.Origin{Latitude: 0, Longitude: -179}) {
		t.Errorf("origin %v", *s.Origin)
	}
	if !strings.Contains(report, "warning: no microphone is within 300 km of the network") {
		t.Error(report)
	}
}

func TestKeptSitesStayWhereTheyAreOnEarth(t *testing.T) {
	base, _ := place(t, empty(), read(t, station, "name,lat,lon\nMast,44,-121"), read(t, cpe, "name,lat,lon\nOld,44.5,-121"))
	s, _ := place(t, base, read(t, cpe, "name,lat,lon\nMast,43,-120"))
	got := onEarth(s, station) + "; " + onEarth(s, cpe) + "; " + onEarth(base, cpe)
	if got != "Mast 44 -121; Mast (2) 43 -120; Old 44.5 -121" || *s.Origin == *base.Origin {
		t.Errorf("%s about %v", got, *s.Origin)
	}
}

// Far from the origin, any other projection would give a very different point.
func TestProjectionIsAzimuthalEquidistant(t *testing.T) {
	p := sites.Project(scenario.Origin{Latitude: 40, Longitude: -100}, sites.Position{Latitude: -20, Longitude: 100})
	const scale = 6371.0088 / 3
	if want := (scenario.Point{X: -5.8311398 * scale, Y: 5.5444634 * scale}); p.DistanceTo(want) > 0.001 {
		t.Errorf("got %v, want %v", p, want)
	}
}

func TestUnprojectInvertsProject(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		origin := scenario.Origin{
			Latitude:  rapid.Float64Range(-90, 90).Draw(t, "latitude"),
			Longitude: rapid.Float64Range(-180, 180).Draw(t, "longitude"),
		}
		km := rapid.Float64Range(-12000, 12000)
		p := scenario.Point{X: km.Draw(t, "x"), Y: km.Draw(t, "y")}
		position := sites.Unproject(origin, p)
		if back := sites.Project(origin, position); !(back.DistanceTo(p) < 1e-6) || math.Abs(position.Longitude) > 180 {
			t.Fatalf("%v went to %v and came back as %v", p, position, back)
		}
	})
}
