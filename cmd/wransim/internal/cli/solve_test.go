package cli_test

import (
	"context"
	"encoding/json"
	"io"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/cmd/wransim/internal/cli"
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

func TestAnInterruptEndsAWaitForInput(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	silent, _ := io.Pipe()
	defer silent.Close()
	if status := cli.Run(ctx, []string{"solve", "-"}, silent, io.Discard, io.Discard); status != 130 {
		t.Errorf("exit status %d", status)
	}
}
