package sites_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

const (
	station    = scenario.KindStation
	cpe        = scenario.KindCPE
	microphone = scenario.KindMicrophone
)

func read(t *testing.T, kind scenario.Kind, content string) *sites.File {
	t.Helper()
	f, err := sites.Read("file", strings.NewReader(content), kind, sites.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func empty() *scenario.Scenario {
	return &scenario.Scenario{ChannelsMHz: []float64{533}, Model: scenario.DefaultModel()}
}

// place returns the scenario and its reports as text.
func place(t *testing.T, base *scenario.Scenario, files ...*sites.File) (*scenario.Scenario, string) {
	t.Helper()
	s, reports, err := sites.Place(base, files...)
	if err != nil {
		t.Fatal(err)
	}
	return s, fmt.Sprint(reports)
}

// onEarth lists the sites of a kind with their latitudes and longitudes.
func onEarth(s *scenario.Scenario, kind scenario.Kind) string {
	var all []string
	for i := range s.Count(kind) {
		p := sites.Unproject(*s.Origin, s.Site(kind, i).Point)
		all = append(all, fmt.Sprintf("%s %.6g %.6g", s.Site(kind, i).ID, p.Latitude, p.Longitude))
	}
	return strings.Join(all, "; ")
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func feature(properties, geometry string) string {
	return `{"type": "Feature", "properties": ` + properties + `, "geometry": ` + geometry + `}`
}

func point(coordinates string) string {
	return `{"type": "Point", "coordinates": [` + coordinates + `]}`
}

func collection(features ...string) string {
	return "{\"type\": \"FeatureCollection\", \"features\": [\n" + strings.Join(features, ",\n") + "\n]}"
}

// sameSites holds one pair of sites, saved in many ways.
func sameSites() map[string]string {
	const clean = "name,lat,lon\nMühle,44.5,-121.25\nButte,44.2,-121.1\n"
	mill := feature(`{"name": "Mühle"}`, point("-121.25, 44.5, 900"))
	butte := feature(`{"NAME": "Butte"}`, `{"type": "MultiPoint", "coordinates": [[-121.1, 44.2]]}`)
	return map[string]string{
		"clean":            clean,
		"BOM":              "\ufeff" + clean,
		"UTF-16":           inUTF16(binary.LittleEndian, "\ufeff"+clean),
		"UTF-16 unmarked":  inUTF16(binary.BigEndian, clean),
		"Windows-1252":     strings.ReplaceAll(clean, "ü", "\xfc"),
		"mixed encodings":  "name,lat,lon,note\nMühle,44.5,-121.25,caf\xe9\nButte,44.2,-121.1",
		"units and totals": strings.Replace(clean, "\n", "\n-,deg,deg\n", 1) + "Total,88.7,-242.35",
		"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n") + "\x1a",
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"tabs":             strings.ReplaceAll(clean, ",", "\t"),
		"bars":             strings.ReplaceAll(clean, ",", "|"),
		"decimal commas":   strings.NewReplacer(",", ";", ".", ",").Replace(clean),
		"titles":           "sep=,\nMasts by latitude, longitude\n\n" + clean + ",,\n# the end\nname,lat,lon",
		"padding":          " NAME , Latitude (deg) ,siteLon,\n \"Mühle\" ,\u00a044.5 , \"-121,25\",\nButte,44.2,−121.1,,",
		"other columns":    "id,parent_lat,INTPTLONG,Name,INTPTLAT,note\n,1,-121.25,Mühle,44.5,\"a\n\"\"b\"\"\"\n,1,-121.1,Butte,44.2",
		"minutes":          "name,lat,lon\nMühle,44°30'00\"N,121° 15′ W\nButte,N 44 12,-121:06:00",
		"GeoJSON":          collection(mill, butte),
		"GeoJSON by lines": mill + "\n" + butte,
		"GeoJSON UTF-16":   inUTF16(binary.LittleEndian, "\ufeff"+collection(mill, feature("[]", "null"), butte)),
	}
}

func TestAnOrdinaryFileReadsLikeACleanOne(t *testing.T) {
	for name, content := range sameSites() {
		t.Run(name, func(t *testing.T) {
			s, _ := place(t, empty(), read(t, station, content))
			if got := onEarth(s, station); got != "Mühle 44.5 -121.25; Butte 44.2 -121.1" {
				t.Error(got)
			}
		})
	}
}

func TestErrorsNameTheFileTheLineAndTheCause(t *testing.T) {
	const header = "name,lat,lon,channel\n"
	good := feature(`{"channel": 24}`, point("1, 2"))
	for content, want := range map[string]string{
		" \n":                                             "the file is empty",
		"PK\x03\x04\x00\x00x":                             "this is not a text file",
		"<kml/>":                                          "this is XML",
		"\nname,x,y\nA,1,2":                               "line 2: no header names a latitude",
		"lat,lon\n1,2":                                    "line 1: microphones need a column",
		"lat1,lat2,lon\n1,2,3":                            `line 1: both "lat1" and "lat2"`,
		"lat,lon,lon_dir,ch\n1,2,W,24":                    `line 1: the column "lon_dir"`,
		"lat,lon (W),ch\n1,2,24":                          `line 1: the column "lon (W)"`,
		header + "A,,,24":                                 "no microphones: skipped 1 row with no position",
		header + "A,-121.3,44,24":                         "line 2: latitude -121.3 is outside -90 to 90 degrees; are latitude and longitude swapped?",
		header + "\"A\nB\",1,2,24\n\nC,1,,24":             "line 5: the longitude is empty",
		header + "A,NaN,2,24":                             `line 2: latitude "NaN" is not`,
		header + "A,-44N,2,24":                            `line 2: latitude "-44N" is not`,
		header + "A,44 75,2,24":                           `line 2: latitude "44 75" is not`,
		header + "A,44,5,8,25,24":                         "line 2: 6 cells, but the header has 4",
		header + "\"A,1,2,24\n\"B\",1,2,24":               "line 2: a quotation mark",
		header + "A,1,2,":                                 "line 2: the microphone has no channel",
		header + "A,1,2,25.5":                             `line 2: channel "25.5" is neither`,
		header + "A,1,2,\"533,125\"":                      `line 2: "533,125" could be one frequency or two`,
		header + "A,44,-121,24\nB,44,121.1,24":            `line 3: "B" is 8461 km from other sites and may have lost a minus sign; write its longitude as -121.1`,
		collection(good, good, feature("{}", point("1"))): "line 4, feature 3: each position",
		collection(good, "{,}"):                           "line 3: not valid JSON",
		"{\n\"type\": ":                                   "line 2: not valid JSON: the file ends too soon",
		`{"stations": []}`:                                "line 1, feature 1: not GeoJSON",
		`{"crs": {"properties": {"name": "EPSG:3857"}}}`:  `line 1: the coordinates are in "EPSG:3857"`,
	} {
		_, err := sites.Read("mics", strings.NewReader(content), microphone, sites.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), "mics: "+want) {
			t.Errorf("%q gave %v, want %s", content, err, want)
		}
	}
}

func TestTooManySites(t *testing.T) {
	content := "lat,lon\n" + strings.Repeat("1,2\n", scenario.MaxStations+1)
	if _, err := sites.Read("file", strings.NewReader(content), station, sites.Options{}); err == nil || !strings.Contains(err.Error(), "too many stations") {
		t.Errorf("got %v", err)
	}
}

func TestDistancesAcrossMeridians(t *testing.T) {
	for rows, want := range map[string]float64{
		"52.2,-0.3\n52.25,0.2":       34.51,
		"-16.8,179.9\n-16.7,-179.85": 28.85,
		"0,-45\n0,+45":               10007.56,
	} {
		s, _ := place(t, empty(), read(t, station, "lat,lon\n"+rows))
		if got := s.Stations[0].DistanceTo(s.Stations[1].Point); math.Abs(got-want) > 0.01 {
			t.Errorf("%q are %g km apart, want %g", rows, got, want)
		}
	}
}

func TestMicrophoneChannels(t *testing.T) {
	for content, want := range map[string][]float64{
		"lat,lon,channel\n1,2,24;25\n1,2,533\n1,3,24.0":  {533, 539, 533},
		"lat,lon,Ch\n1,2,\"24,25\"\n1,2,57 MHz":          {533, 539, 57},
		"lat;lon;Frequency (MHz)\n1,5;2;533,125\n1;2;57": {533.125, 57},
		feature(`{"channels": [4, "5"]}`, point("1, 2")): {69, 79},
		"lat,lon,channel\n":                              nil,
	} {
		s, _ := place(t, empty(), read(t, microphone, content))
		var got []float64
		for _, m := range s.Microphones {
			got = append(got, m.ChannelMHz)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q gave %v, want %v", content, got, want)
		}
	}
}

func TestParseChannels(t *testing.T) {
	if got, err := sites.ParseChannels("21, 48,700MHz", band.Europe); err != nil || !slices.Equal(got, []float64{474, 690, 700}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, list := range []string{"", "1", "x", "-24", "24-26", "Inf", "24 MHz"} {
		if got, err := sites.ParseChannels(list, band.US); err == nil {
			t.Errorf("%q gave %v", list, got)
		}
	}
}

func TestRealTables(t *testing.T) {
	for name, want := range map[string]int{
		"places_iowa.tsv": 1009, "tv_us_2014.csv": 371,
		"fr_playgrounds_semicolon.csv": 97, "fr_air_stations_decimal_comma.csv": 20,
	} {
		content, err := os.ReadFile("../../../shared/real/" + name)
		if err != nil {
			t.Skip("the real site files are not here")
		}
		if s, report := place(t, empty(), read(t, cpe, string(content))); len(s.CPEs) != want {
			t.Errorf("%s: want %d sites: %s", name, want, report)
		}
	}
}

// Whatever Read accepts must make a valid scenario.
func FuzzRead(f *testing.F) {
	for _, content := range sameSites() {
		f.Add(content, false)
	}
	f.Add("lat,lon,channel\n1,2,\"24,25\"", true)
	f.Fuzz(func(t *testing.T, content string, microphones bool) {
		kind := station
		if microphones {
			kind = microphone
		}
		if file, err := sites.Read("file", strings.NewReader(content), kind, sites.Options{}); err == nil {
			place(t, empty(), file)
		}
	})
}
