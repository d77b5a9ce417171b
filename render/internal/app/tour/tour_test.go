package tour_test

import (
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/wransim/wransim/assets"
	"github.com/wransim/wransim/render/internal/app/tour"
)

func TestTheBuiltInTourPassesEveryCheck(t *testing.T) {
	data, err := assets.Read("tour.json")
	if err != nil {
		t.Fatal(err)
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(data)
	if err != nil {
		t.Fatal(err)
	}
	for _, saved := range [][]byte{data, append([]byte("\ufeff"), data...), wide} {
		if parsed, err := tour.Parse(saved); !tour.Is(saved) || err != nil || !reflect.DeepEqual(parsed, tour.BuiltIn()) {
			t.Errorf("saved as %q…, it reads with %v", saved[:4], err)
		}
	}
}

func TestABadTourNamesTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"{\"steps\": [\n{\"caption\": \"a\"},\n]}":                                                   "line 3",
		"{\"steps\": [{\"caption\": \"\xe9\"}]}":                                                     "UTF-8",
		`{"steps": []}`:                                                                              "0 steps",
		`{"version": 2, "steps": [{"new": 1}]}`:                                                      "version 2",
		`{"steps": [{"captoin": "a"}]}`:                                                              "captoin",
		`{"steps": [{"caption": 5}]}`:                                                                "caption cannot be",
		`{"steps": [{}, {"caption": "` + strings.Repeat("a", 321) + `"}]}`:                           "step 2: the caption",
		`{"steps": [{"caption": "a", "select": "BS99"}]}`:                                            "BS99",
		`{"steps": [{"caption": "a", "layers": ["beam"]}]}`:                                          "beams",
		`{"steps": [{"caption": "a", "panel": "option"}]}`:                                           "options",
		`{"steps": [{"caption": "a", "look": {}}]}`:                                                  "look.km",
		`{"steps": [{"caption": "a", "events": [{"at_s": 1, "action": "remove", "id": "nobody"}]}]}`: "nobody",
	} {
		if _, err := tour.Parse([]byte(text)); !tour.Is([]byte(text)) || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`{"steps": [{"caption": "a", "link": "?preset=2x2", "until_s": 1, "look": {"km": 9}, "events": [{"at_s": 1, "action": "stop", "id": "BS1"}]}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := tour.Parse([]byte(text))
		if err != nil {
			return
		}
		for _, step := range parsed.Steps {
			if _, err := step.Permalink(); err != nil {
				t.Errorf("an accepted step cannot be opened: %v", err)
			}
		}
	})
}
