package cli_test

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/wransim/wransim/cmd/wransim/internal/cli"
	"github.com/wransim/wransim/engine"
)

const concert = `{"version": 1, "channels_mhz": [611, 617],
	"stations": [{"id": "A", "x_km": 0, "y_km": 0}, {"id": "B", "x_km": 33, "y_km": 0}],
	"cpes": [{"id": "a", "x_km": -5, "y_km": 0}, {"id": "b", "x_km": 38, "y_km": 2}],
	"events": [
		{"at_s": 0, "action": "stop", "id": "B"},
		{"at_s": 5, "action": "start", "id": "B"},
		{"at_s": 5.5, "action": "add", "microphone": {"id": "W\n1", "x_km": 6, "y_km": 0, "channel_mhz": 617}},
		{"at_s": 10, "action": "stop", "id": "A"},
		{"at_s": 10, "action": "stop", "id": "B"}
	]}`

func TestSimulatePrintsALineOfJSONForEachCompletedSearch(t *testing.T) {
	for flags, want := range map[string][]float64{
		"--deadline 600ms": {0, 5.5, 10}, "--deadline 600ms --warm": {0, 5.5, 10}, "--deadline 500ms": {0, 5, 5.5, 10},
		"--algorithm brute": {0, 5, 5.5, 10}, "--clock wall --deadline 20ms --warm": {0, 5, 5.5, 10},
	} {
		got := run(t, concert, strings.Fields("simulate - --json "+flags)...)
		var times []float64
		for line := range strings.Lines(got.succeeded(t)) {
			var r engine.Reallocation
			if err := json.Unmarshal([]byte(line), &r); err != nil || !strings.Contains(line, `"at_s":`) || r.Microphones == nil {
				t.Fatalf("%s: %s: %v", flags, line, err)
			}
			times = append(times, r.AtS)
		}
		if !slices.Equal(times, want) || !strings.Contains(got.stderr, "at 10 s no channel is usable") {
			t.Errorf("%s: searches began at %v, want %v; it said %q", flags, times, want, got.stderr)
		}
	}
}

func TestSimulatePrintsATable(t *testing.T) {
	got := run(t, concert, "simulate", "-", "--deadline", "600ms").succeeded(t)
	if strings.Count(got, "\n") != 4 || !strings.Contains(got, `start B, add W\n1`) || !strings.Contains(got, "0 of 2") {
		t.Errorf("printed\n%s", got)
	}
}

// interrupter is a user who presses Ctrl-C on seeing the first output.
type interrupter struct {
	strings.Builder
	interrupt func()
}

func (i *interrupter) Write(p []byte) (int, error) {
	i.interrupt()
	return i.Builder.Write(p)
}

func TestAnInterruptedSimulationKeepsItsCompletedLines(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	stdout, stderr := &interrupter{interrupt: interrupt}, &strings.Builder{}
	status := cli.Run(ctx, strings.Fields("simulate - --json --deadline 100ms"), strings.NewReader(concert), stdout, stderr)
	if status != 130 || strings.Count(stdout.String(), "\n") != 1 {
		t.Errorf("exit status %d after %s", status, stdout)
	}
}

func TestSolveWarnsOfNoUsableChannel(t *testing.T) {
	file := strings.Replace(concert, `"events"`, `"tv": [{"id": "KXYZ", "x_km": 90, "y_km": 0, "channel_mhz": 617}], "events"`, 1)
	got := run(t, file, "solve", "-", "--json", "--deadline", "100ms")
	if !strings.Contains(got.succeeded(t), `"fitness": 0,`) || !strings.Contains(got.stderr, `no channel is usable: TV transmitters (such as "KXYZ")`) {
		t.Errorf("got %+v", got)
	}
	if got := run(t, concert, "solve", "-", "--deadline", "100ms"); got.stderr != "" {
		t.Errorf("with a usable channel it said %q", got.stderr)
	}
}
