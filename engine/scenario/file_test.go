package scenario_test

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
)

const everything = `{
  "version": 1,
  "name": "Höhe <&> \"x\",\n\ty",
  "channels_mhz": [611, 617, 623],
  "stations": [{"id": "BS1", "x_km": 16.65, "y_km": 62.1}],
  "cpes": [{"id": "CPE1", "x_km": 20.4, "y_km": 55}],
  "microphones": [{"id": "WM1", "x_km": 3, "y_km": 41.2, "channel_mhz": 617}],
  "tv": [{"id": "TV1", "x_km": 190, "y_km": 0, "channel_mhz": 623, "erp_kw": 90, "height_m": 245}],
  "model": {"microphone_height_m": 1.5},
  "origin": {"latitude": 44.1, "longitude": -120.6},
  "events": [
    {"at_s": 5, "action": "add", "microphone": {"id": "WM2", "x_km": 18, "y_km": 58, "channel_mhz": 611}},
    {"at_s": 10, "action": "move", "id": "WM2", "x_km": 30, "y_km": 0},
    {"at_s": 12, "action": "tune", "id": "WM1", "channel_mhz": 623},
    {"at_s": 15, "action": "remove", "id": "CPE1"},
    {"at_s": 20, "action": "stop", "id": "BS1"},
    {"at_s": 25, "action": "start", "id": "BS1"}
  ]
}`

func parseEverything() *scenario.Scenario { return reference.Must(scenario.Parse([]byte(everything))) }

func survivesWriting(t rapid.TB, s *scenario.Scenario) {
	t.Helper()
	var file bytes.Buffer
	if err := s.Write(&file); err != nil {
		t.Fatal(err)
	}
	if again, err := scenario.Read(&file); err != nil || !reflect.DeepEqual(again, s) {
		t.Fatalf("wrote %+v\nand read %+v: %v", s, again, err)
	}
}

func TestRoundTrip(t *testing.T) {
	survivesWriting(t, parseEverything())
	rapid.Check(t, func(t *rapid.T) {
		s := reference.AnyScenario(t, 5)
		s.Name = rapid.String().Draw(t, "name")
		survivesWriting(t, s)
	})
}

func TestEncodingJSONUsesTheFileFormat(t *testing.T) {
	var s scenario.Scenario
	if err := json.Unmarshal(reference.Must(json.Marshal(parseEverything())), &s); err != nil || !reflect.DeepEqual(&s, parseEverything()) {
		t.Errorf("got %+v: %v", s, err)
	}
}

func TestFilesSavedByWindowsReadTheSame(t *testing.T) {
	utf16 := reference.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(everything))
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + everything,
		"CRLF":            strings.ReplaceAll(everything, "\n", "\r\n"),
		"UTF-16":          utf16,
	} {
		if s, err := scenario.Parse([]byte(text)); err != nil || !reflect.DeepEqual(s, parseEverything()) {
			t.Errorf("%s: got %+v: %v", name, s, err)
		}
	}
}

func TestErrorsNameThePlaceAndTheCause(t *testing.T) {
	const model, move = `"microphone_height_m": 1.5`, `"move", "id": "WM2", "x_km": 30, "y_km": 0`
	for _, c := range []struct{ old, new, want string }{
		{everything, " \n", "the file is empty"},
		{everything, "[]", "line 1: the scenario must be an object, not a list"},
		{everything, everything + "{}", "more text follows"},
		{everything, everything[:strings.Index(everything, "62.1")], "line 5: the file ends in the middle of stations[0].y_km"},
		{"Höhe", "H\xf6he", "line 3: this is not UTF-8"},
		{`"version": 1`, `"new": 1, "version": 3`, "upgrade wransim"},
		{`"version": 1`, `"version": 0`, "no format version 0"},
		{`"version": 1,`, ``, `has no "version"`},
		{`"version": 1`, `"version": 1, "version": 1`, `line 2: the scenario has "version" twice`},
		{`"stations"`, `"Station"`, `line 5: the scenario: unknown key "Station"; did you mean "stations"?`},
		{`"x_km": 16.65`, `"x": 1`, `did you mean "x_km"?`},
		{`"x_km": 16.65`, `"elevation": 1`, "the choices are id, x_km, y_km"},
		{`"x_km": 16.65, `, ``, `line 5: stations[0] has no "x_km"`},
		{"16.65", `"16.65"`, `line 5: stations[0].x_km must be a number, not the text "16.65"`},
		{"16.65", "null", "must be a number, not null"},
		{"16.65", "NaN", "line 5: stations[0].x_km is NaN, which is not a finite number"},
		{"16.65", "1e999", "not a finite number"},
		{"16.65", "16,65", "line 5"},
		{"16.65", "30000", `stations[0] ("BS1"): x_km is 30000; its range is -20100 to 20100 km`},
		{"62.1}", "62.1},", "line 5: not valid JSON in stations[1]"},
		{`"id": "CPE1", "x`, `"id": 1, "x`, "line 6: cpes[0].id must be text in quotes, not 1"},
		{`"id": "CPE1", "x`, `"id": "", "x`, "id is empty"},
		{`"id": "CPE1", "x`, `"id": "BS1", "x`, `cpes[0]: duplicate id "BS1": stations[0] already has it`},
		{"[611, 617, 623]", "617", "channels_mhz must be a list, not 617"},
		{"[611, 617, 623]", "[]", "at least one channel"},
		{"[611, 617, 623]", "[24]", "channels_mhz: a channel is 24; its range is 30 to 4000 MHz"},
		{"[611, 617, 623]", "[611, 613]", "611 and 613 MHz are the same channel"},
		{"[611, 617, 623]", "[" + strings.Repeat("611,", scenario.MaxChannels) + "1]", "too many entries in channels_mhz"},
		{`"channel_mhz": 617`, `"channel_mhz": 0`, `microphones[0] ("WM1"): channel_mhz is 0`},
		{`, "height_m": 245`, ``, "erp_kw needs height_m"},
		{`"height_m": 245`, `"height_m": 245, "keep_out_km": 9`, "but not both"},
		{`"erp_kw": 90`, `"erp_kw": 0`, "line 8: tv[0].erp_kw is 0"},
		{model, `"cpe_height_m": 0`, "line 9: model.cpe_height_m is 0; its range is 1 to 300 m"},
		{model, `"coexistence": "directionel"`, `did you mean "directional"?`},
		{model, `"radii_km": []`, "radii_km has 0 radii"},
		{model, `"radii_km": [-1]`, "a radius in radii_km is -1"},
		{"44.1", "144.1", "origin: latitude is 144.1"},
		{`"at_s": 5`, `"at_s": -5`, "events[0]: at_s is -5"},
		{`"at_s": 10`, `"at_s": 1`, `the event at 1 s: "WM2" names no site that exists at that time`},
		{`"move"`, `"moove"`, `line 13: events[1]: unknown action "moove"; did you mean "move"?`},
		{move, `"move", "id": "WM2"`, `"move" needs "x_km"`},
		{move, `"remove", "id": "WM2", "x_km": 1`, `"remove" does not use "x_km"`},
		{move, `"stop", "id": "WM2"`, `only a station can stop, and "WM2" is a microphone`},
		{move, `"tune", "id": "BS1", "channel_mhz": 611`, "only a microphone or a TV transmitter can be tuned"},
		{`{"id": "WM2"`, `{"id": "WM1"`, `duplicate id "WM1": a microphone already has it`},
	} {
		_, err := scenario.Parse([]byte(strings.Replace(everything, c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %.40q: got %v, want %s", c.new, err, c.want)
		}
	}
}

func TestEveryTruncatedFileIsRefused(t *testing.T) {
	for n := range len(everything) {
		if _, err := scenario.Parse([]byte(everything[:n])); err == nil {
			t.Errorf("the first %d bytes were accepted", n)
		}
	}
}

func TestEventsChangeACloneAndNotTheOriginal(t *testing.T) {
	original := parseEverything()
	s := original.Clone()
	for _, e := range s.Script() {
		if err := s.Apply(e); err != nil {
			t.Fatal(err)
		}
	}
	if len(s.CPEs) != 0 || s.Microphones[0].ChannelMHz != 623 || s.Microphones[1].Point != (scenario.Point{X: 30}) {
		t.Errorf("after the events: %+v", s)
	}
	if !reflect.DeepEqual(original, parseEverything()) {
		t.Errorf("the original became %+v", original)
	}
}

func TestHabitsThatJSONForbidsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"{\"version\": 1,\n}":          "line 2: not valid JSON in the scenario: remove the comma before '}'",
		`{"channels_mhz": [533, ]}`:    "remove the comma before ']'",
		"{\"version\": 1, // first\n}": "line 1: not valid JSON in the scenario: JSON allows no comments",
	} {
		if _, err := scenario.Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %s", text, err, want)
		}
	}
}
