package sites_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

func open(t *testing.T, base *scenario.Scenario, kind scenario.Kind, mode sites.Mode, content string) *scenario.Scenario {
	t.Helper()
	before := base.Clone()
	s, lines, err := sites.Open(base, "masts.csv", []byte(content), kind, mode)
	if err != nil || !strings.HasPrefix(lines[0], "masts.csv: read ") || !reflect.DeepEqual(base, before) {
		t.Fatalf("%q, %v, and the base is %v", lines, err, base)
	}
	return s
}

func TestOpenReplacesOrAdds(t *testing.T) {
	invented := open(t, empty(), cpe, sites.Replace, "id,x_km,y_km\nFarm,1,2")
	if joined := open(t, invented, station, sites.Replace, "x_km,y_km\n3,4"); len(joined.CPEs) != 1 || joined.Origin != nil {
		t.Errorf("x and y gave %v", joined)
	}
	s := open(t, invented, station, sites.Add, "id,lat,lon\nA,44,-121")
	if len(s.CPEs) != 0 || s.Name != "masts" || onEarth(s, station) != "A 44 -121" {
		t.Errorf("latitudes gave %v", s)
	}
	const more = "id,lat,lon,ch\nA,44.5,-121,24"
	if got := onEarth(open(t, s, station, sites.Add, more), station); got != "A 44 -121; A (2) 44.5 -121" {
		t.Error(got)
	}
	if got := onEarth(open(t, s, station, sites.Replace, more), station); got != "A 44.5 -121" {
		t.Error(got)
	}
	s.Model.BandwidthMHz = 8
	s.Events = []scenario.Event{{AtS: 1, Action: scenario.Stop, ID: "A"}}
	twice := open(t, open(t, s, microphone, sites.Add, more), microphone, sites.Add, more)
	if len(twice.Microphones) != 1 || twice.Microphones[0].ChannelMHz != 498 || len(twice.Events) != 1 {
		t.Errorf("the same microphone twice gave %v", twice)
	}
}

func TestOpenNamesNoFlag(t *testing.T) {
	for content, want := range map[string]string{
		"lat,lon\n1,2":                 "TV transmitters need a column",
		"a,b\n1,2":                     "no header names",
		"lat,lon,ch,power\n1,2,24,500": "has no unit",
	} {
		_, _, err := sites.Open(empty(), "file", []byte(content), television, sites.Replace)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "use") {
			t.Errorf("%q gave %v", content, err)
		}
	}
}
