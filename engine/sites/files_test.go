package sites_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

// realFile returns a public file that the project may not carry.
func realFile(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile("../../../shared/real/" + name)
	if err != nil {
		t.Skip("the real site files are not here")
	}
	return string(content)
}

func awkwardFile(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile("testdata/awkward/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestRealFiles(t *testing.T) {
	for _, c := range []struct {
		name  string
		kind  scenario.Kind
		count int
		first string
	}{
		{"towers_oregon.geojson", station, 351, " 45.9911 -123.93"},
		{"places_oregon.tsv", cpe, 377, " 44.6746 -123.218"},
		{"places_iowa.tsv", cpe, 1009, " 42.5517 -93.0523"},
		{"mics_lp_aux_2014.csv", microphone, 13162, " 44.3926 -89.821"},
		{"mics_oregon.csv", microphone, 7, " 45.5178 -122.689"},
		{"tv_us_2014.csv", television, 371, " 45.7437 -123.941"},
		{"tv_post_auction.csv", television, 49, " 44.0778 -121.334"},
		{"fr_playgrounds_semicolon.csv", cpe, 97, "éry 43.5992 3.84629"},
		{"fr_air_stations_decimal_comma.csv", station, 20, "ènes 43.5915 3.88681"},
		{"fr_montpellier_fountains.kml", station, 48, "Renaudot 43.615 3.87576"},
	} {
		var options sites.Options
		if c.name == "tv_post_auction.csv" {
			options.Settings = settings{sites.Longitudes: "west"}
		}
		s, _ := place(t, empty(), readWith(t, c.kind, realFile(t, c.name), options))
		if first, _, _ := strings.Cut(onEarth(s, c.kind), "; "); s.Count(c.kind) != c.count || !strings.Contains(first, c.first) {
			t.Errorf("%s gave %d sites from %s, want %d from %s", c.name, s.Count(c.kind), first, c.count, c.first)
		}
	}
}

func TestAwkwardFiles(t *testing.T) {
	for name, want := range map[string]struct {
		km   float64
		text string
	}{
		"greenwich.csv":   {34.51, "West farm 52.2 -0.3"},
		"date-line.csv":   {28.85, "East shore -16.7 -179.85"},
		"typed.csv":       {21.81, "Mühle 47.5 8.25; Höhe"},
		"hemispheres.txt": {28.92, "A -"},
		"spaces.kml":      {23.09, "Ridge & Vale 44.05 -121.3; <b>Butte</b>"},
		"odd-names.csv":   {23.09, "=1+1 44.05 -121.3; <script>x</script> 44.2 -121.1; ठाणे"},
		"swapped.csv":     {0, "line 2: latitude -121.3 is outside -90 to 90 degrees; are latitude and longitude swapped?"},
		"lost-sign.csv":   {0, `"Butte" is 8424 km from other sites and may have lost a minus sign`},
	} {
		s, _, err := sites.Open(empty(), name, []byte(awkwardFile(t, name)), station, sites.Replace)
		km, text := 0.0, fmt.Sprint(err)
		if err == nil {
			km, text = s.Stations[0].DistanceTo(s.Stations[1].Point), onEarth(s, station)
		}
		if math.Abs(km-want.km) > 0.01 || !strings.Contains(text, want.text) {
			t.Errorf("%s gave %g km and %s, want %v", name, km, text, want)
		}
	}
}

func TestColumnsThatMislead(t *testing.T) {
	awkward := func(name string) string { return awkwardFile(t, name) }
	expect(t, television, awkward, map[string]string{
		"virtual-channel.csv": "[539 MHz 100 kW 300 m]",
		"unit-columns.csv":    "[539 MHz 1000 kW 274.3 m; 545 MHz 0.25 kW 27.43 m]",
	})
	expect(t, microphone, awkward, map[string]string{
		"rack-channel.csv":  "[533.125; 540.25]",
		"band.csv":          "[515; 521; 527; 533; 539; 545]",
		"workbench.csv":     "[533.125]",
		"khz.csv":           "[533.125]",
		"merged-venue.xlsx": "[497.1; 533.2; 539.5]",
	})
	expect(t, cpe, awkward, map[string]string{
		"two-row-header.xlsx": "[A 44.075 -121.331; B 44.2417 -121.164]",
		"split-degrees.csv":   "[1 45.8361 0.425; 2 45.6722 -0.2625]",
		"nmea.csv":            "[A 44.075 -121.322]",
		"tower-columns.csv":   " 44.1 -121.35; | 44.02 -121.25]",
		"filtered.xlsx":       "read 1 hidden row",
	})
}
