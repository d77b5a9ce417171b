package permalink_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

func parse(t testing.TB, address string) permalink.Permalink {
	t.Helper()
	l, err := permalink.Parse(address)
	if err != nil {
		t.Fatalf("%.80s: %v", address, err)
	}
	return l
}

// everything uses each part of a link.
func everything(t testing.TB) permalink.Permalink {
	l := parse(t, "?zones=2x1&layout=4&channel-count=2&algorithm=cga&seed=7&versus=vacate&model=strict&population=30&keep-rate=0.4&mutation-rate=0.1"+
		"&exchange-period=3&local-radius=50&speed=3e5&deadline=1500ms&loss=0.25&delay=2ms&warm=1&live=1&theme=light&embed=1&present=1&loop=1&tour=2")
	l.Scenario.Stations[0].ID = "Peak, ~west & #1 ü"
	l.Scenario.Events = []scenario.Event{{AtS: 3, Action: scenario.Stop, ID: "BS2"}}
	l.Options.Network.Cuts = []network.Link{{A: l.Scenario.Stations[0].ID, B: "BS2"}}
	l.Options.Network.Drops = []network.Drop{{From: "BS2", To: "BS3", Serial: 4}}
	return l
}

func TestALinkKeepsEverything(t *testing.T) {
	want := everything(t)
	if got := parse(t, "https://example.org/a/b/"+want.String()); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

// The file is never edited: every release must read it the same way.
func TestAVersion1LinkStillOpens(t *testing.T) {
	address, err := os.ReadFile("testdata/version-1.txt")
	if err != nil {
		t.Fatal(err)
	}
	got := parse(t, string(address))
	if want := everything(t); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	o := got.Options
	if o.Algorithm != "cga" || o.Seed != 7 || o.Deadline != 1500*time.Millisecond || o.Network.Loss != 0.25 || !o.Warm || got.Rival.Model != scenario.Vacate ||
		got.Scenario.Model.Coexistence != scenario.Strict || got.Display != (permalink.Display{Light: true, Embed: true, Present: true, Loop: true, Tour: 2}) {
		t.Errorf("it reads as %+v", got)
	}
}

func TestAnUneditedPresetHasAReadableAddress(t *testing.T) {
	for _, address := range []string{"?preset=5x5&algorithm=cga&seed=7", "?preset=central&algorithm=dga&seed=1&model=vacate&versus=none", "?zones=4x2&layout=9&algorithm=dga&seed=1",
		"?preset=2x2&algorithm=dga&seed=1&objective=fair&bonding=3&link=beacon&versus=bonding-1&beacon-bytes=40&beacon-interval=0.14",
		"?preset=2x2&algorithm=dga&seed=1&pace=instant", "?preset=2x2&algorithm=dga&seed=1&pace=0.3"} {
		if got := parse(t, address+"&utm_source=mail").String(); got != address {
			t.Errorf("%s is written as %s", address, got)
		}
	}
	for _, p := range preset.All() {
		if l := parse(t, "?preset="+p.Key); l.Edited() || !reflect.DeepEqual(parse(t, l.String()), l) {
			t.Errorf("%s is written as %s", p.Key, l)
		}
	}
}

func TestALinkKeepsAViewAndATourOfTheUsersOwn(t *testing.T) {
	const readable = "?preset=2x2&algorithm=dga&seed=1&look=-3.5,40,80&layers=fans,beams&select=BS2&panel=options&at=1.234567891"
	viewed := parse(t, readable)
	if want := (permalink.View{Look: preset.Look{Point: scenario.Point{X: -3.5, Y: 40}, Km: 80}, Layers: scene.Fans | scene.Beams, HasLayers: true,
		Selected: scene.Thing{ID: "BS2"}, Panel: "options", At: 1234567891, Paused: true}); viewed.View != want || viewed.String() != readable {
		t.Errorf("it reads as %+v, and is written as %s", viewed.View, viewed)
	}
	edited := everything(t)
	edited.View = permalink.View{HasLayers: true, Paused: true, Selected: scene.Thing{ID: edited.Scenario.Stations[0].ID, To: "BS2", Message: true, Serial: 3}}
	for _, want := range []permalink.Permalink{viewed, edited} {
		want.OwnTour = []byte(`{"steps": []}`)
		if got := parse(t, want.String()); !reflect.DeepEqual(got, want) {
			t.Errorf("got  %+v\nwant %+v", got, want)
		}
		if bare := parse(t, permalink.WithoutScenario(want.String())); bare.Scenario.Stations[0].ID != "BS1" || !bytes.Equal(bare.OwnTour, want.OwnTour) {
			t.Errorf("without its scenario it is %+v", bare)
		}
	}
}

func TestABadLinkSaysWhy(t *testing.T) {
	good := everything(t).String()
	var bomb bytes.Buffer
	w := zlib.NewWriter(&bomb)
	_, _ = w.Write(bytes.Repeat([]byte{' '}, 5<<20))
	_ = w.Close()
	swapped := []byte(good)
	swapped[len(good)-40] ^= 3
	for address, want := range map[string]string{
		good[:len(good)-3]: "cut short",
		string(swapped):    "damaged",
		"#3.abc":           "version 3",
		"#2..abc":          "tour in it is damaged",
		"?look=1,2":        "x, y and the width",
		"?look=1,2,0":      "width",
		"?layers=fnas":     "fans",
		"?at=-1":           "at is",
		"?select=a,b,c":    "select",
		"#1." + base64.RawURLEncoding.EncodeToString(bomb.Bytes()): "more than the limit",
		"?preset=6x6":      "6x6",
		"?algorithm=gda":   "gda",
		"?pace=fast":       "or instant",
		"?pace=0":          "pace",
		"?seed=x":          "seed",
		"?loss=NaN":        "loss",
		"?zones=9999x9999": "9999",
		"?model=round":     "round",
		"?objective=just":  "just",
		"?bonding=4":       "bonding",
		"?link=wire":       "wire",
		"?beacon-bytes=0":  "beacon-bytes",
		"?cut=BS1":         "two stations",
		"?versus=nobody":   "nobody",
		"?seed=%zz":        "damaged",
	} {
		if _, err := permalink.Parse(address); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", address, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, address := range []string{"", everything(f).String(), "?preset=empty-cell&drop=a,b,1&tour", "?zones=1x1&delay=1us#", "?look=1,2,3&layers=none&select=a,b,1&at=5ms#2.." + string(permalink.Pack([]byte("{}")))} {
		f.Add(address)
	}
	f.Fuzz(func(t *testing.T, address string) {
		if l, err := permalink.Parse(address); err == nil {
			if written := l.String(); parse(t, written).String() != written {
				t.Errorf("%q is not stable", written)
			}
		}
	})
}
