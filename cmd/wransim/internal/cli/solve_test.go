package cli_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
)

const testdata = "../../../../engine/testdata/"

func TestSolveFlagsReachTheEngine(t *testing.T) {
	file := run(t, "", "generate").succeeded(t)
	s, err := scenario.Parse([]byte(file))
	if err != nil {
		t.Fatal(err)
	}
	for flags, change := range map[string]func(*engine.Options){
		"--coexistence directional":             func(*engine.Options) {},
		"--algorithm cga --seed 7":              func(o *engine.Options) { o.Algorithm, o.Seed = "cga", 7 },
		"--deadline 300ms --speed 5e5":          func(o *engine.Options) { o.Deadline, o.Speed = 300*time.Millisecond, 5e5 },
		"--population 21 --keep-rate 0.2":       func(o *engine.Options) { o.Population, o.KeepRate = 21, 0.2 },
		"--mutation-rate 0.9":                   func(o *engine.Options) { o.MutationRate = 0.9 },
		"--exchange-period 2 --local-radius 55": func(o *engine.Options) { o.ExchangePeriod, o.LocalRadiusKm = 2, 55 },
		"--loss 0.1 --delay 50ms":               func(o *engine.Options) { o.Network.Loss, o.Network.Delay = 0.1, 50*time.Millisecond },
	} {
		options := engine.DefaultOptions()
		change(&options)
		want, err := engine.Solve(t.Context(), s, options)
		if err != nil {
			t.Fatal(err)
		}
		got := &engine.Result{}
		if err := json.Unmarshal([]byte(run(t, file, strings.Fields("solve - --json "+flags)...).succeeded(t)), got); err != nil {
			t.Fatal(err)
		}
		if got.ElapsedMs = 0; !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", flags, got, want)
		}
	}
}

func TestSolveTableKeepsOddIdsInTheirCells(t *testing.T) {
	file := `{"version": 1, "channels_mhz": [617], "model": {"radii_km": [10]},
		"stations": [{"id": "a\n\u001b[2J", "x_km": 0, "y_km": 0}, {"id": "東京", "x_km": 500, "y_km": 0}],
		"cpes": [{"id": "` + strings.Repeat("x", 999) + `-2", "x_km": 5, "y_km": 0}, {"id": "far", "x_km": 90, "y_km": 0}]}`
	got := run(t, file, "solve", "-", "--algorithm", "brute").succeeded(t)
	for _, want := range []string{
		"Station     Channel MHz  Radius km  EIRP dBm  CPEs\n",
		`a\n\x1b[2J          617         10      26.4     1` + "\n",
		"東京                off\n",
		"x…xxxxxxxxxxx-2  ", "no service", "proven optimal", "CPEs served  1 of 2",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestSolveRefusesBadInputAndBadFlags(t *testing.T) {
	run(t, "", "solve", "missing.json").failed(t, 1, "wransim: missing.json: ")
	run(t, "", "solve", testdata).failed(t, 1, "testdata")
	run(t, "{\n\"version\": x", "solve", "-").failed(t, 1, "standard input: line 2")
	run(t, "", "solve", testdata+"awkward/zero-height.json").failed(t, 1, "zero-height.json: line", "cpe_height_m", "1 to 300 m")
	for flags, want := range map[string]string{
		"--algorithm brut": `did you mean "brute"`, "--clock real": "unknown clock", "--coexistence x": "unknown coexistence model",
		"--loss 10": "0 to 1", "--speed NaN": "speed", "--deadline 2": "--deadline", "--timeout 0s": "timeout", "--population 1": "population",
	} {
		run(t, "", strings.Fields("solve missing.json "+flags)...).failed(t, 2, want)
	}
}

func TestSolveSaysWhenItsTimeWasTooShort(t *testing.T) {
	for flags, want := range map[string]string{"--algorithm brute --timeout 1ms": "not a proven optimum", "--deadline 1us": "raise --deadline"} {
		got := run(t, "", strings.Fields("solve "+testdata+"deployments/5x5-a.json --json "+flags)...)
		if !strings.Contains(got.succeeded(t), `"proven_optimal": false`) || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: got %+v", flags, got)
		}
	}
}

func TestSolveSuggestsExactOnlyWhereBruteIsHopeless(t *testing.T) {
	for arguments, want := range map[string]bool{"5x5-a.json --timeout 1ms": true, "2x2-a.json": false} {
		got := run(t, "", strings.Fields("solve --algorithm brute "+testdata+"deployments/"+arguments)...)
		if got.succeeded(t); strings.Contains(got.stderr, "--algorithm exact") != want {
			t.Errorf("%s: said %q", arguments, got.stderr)
		}
	}
}

func TestSolveShowsTheBoundOnlyUntilItIsProven(t *testing.T) {
	large := run(t, "", "generate", "--zones", "12x12").succeeded(t)
	if got := run(t, large, "solve", "-", "--algorithm", "exact", "--timeout", "1s").succeeded(t); !strings.Contains(got, "% of the optimum") {
		t.Errorf("no bound in\n%s", got)
	}
	got := run(t, "", "solve", testdata+"deployments/3x3-a.json", "--algorithm", "exact").succeeded(t)
	if !strings.Contains(got, "162.41, proven optimal") || strings.Contains(got, "Upper bound") {
		t.Errorf("got\n%s", got)
	}
}

func TestSolveListsMicrophonesOverTheirLimit(t *testing.T) {
	file := `{"version": 1, "channels_mhz": [617], "stations": [{"id": "S", "x_km": 0, "y_km": 0}],
		"cpes": [{"id": "east", "x_km": 18, "y_km": 0}, {"id": "west", "x_km": -8, "y_km": 0}],
		"microphones": [{"id": "stage", "x_km": 17.5, "y_km": 0, "channel_mhz": 623}]}`
	for model, want := range map[string]string{"circular": "\nstage ", "directional": "0 of 1 over their limit"} {
		if got := run(t, file, "solve", "-", "--algorithm", "exact", "--coexistence", model).succeeded(t); !strings.Contains(got, want) {
			t.Errorf("%s: no %q in\n%s", model, want, got)
		}
	}
}
