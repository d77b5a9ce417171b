package cli_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wransim/wransim/cmd/wransim/internal/cli"
	"github.com/wransim/wransim/engine/scenario"
)

// outcome is what a command line printed and returned.
type outcome struct {
	status         int
	stdout, stderr string
}

func run(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	status := cli.Run(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

// succeeded returns the standard output of a command that must have worked.
func (o outcome) succeeded(t *testing.T) string {
	t.Helper()
	if o.status != 0 {
		t.Fatalf("exit status %d: %s", o.status, o.stderr)
	}
	return o.stdout
}

// failed checks for a status, no output, and one line of error that has all the words.
func (o outcome) failed(t *testing.T, status int, words ...string) {
	t.Helper()
	if o.status != status || o.stdout != "" || strings.Count(o.stderr, "\n") != 1 {
		t.Errorf("want status %d and one line of error, got %+v", status, o)
	}
	for _, word := range words {
		if !strings.Contains(o.stderr, word) {
			t.Errorf("%q does not say %q", o.stderr, word)
		}
	}
}

func TestHelpHasExamples(t *testing.T) {
	for _, line := range []string{"--help", "help", "generate -h", "help field", "field --help", "solve --help", "simulate --help", "export --help"} {
		if help := run(t, "", strings.Fields(line)...).succeeded(t); !strings.Contains(help, "Example") {
			t.Errorf("%s printed %s", line, help)
		}
	}
}

func TestBadUsage(t *testing.T) {
	for line, want := range map[string]string{
		"":                                 "wransim --help",
		"generat":                          `did you mean "generate"`,
		"generate --zone 3x3":              "--zones",
		"generate --zones 3":               "such as 3x3",
		"generate --zones 600x600":         "the limit is",
		"generate --zones 9999x9999":       "1 to 603 zones",
		"generate --cpes-per-zone -1":      "CPEs per zone is -1",
		"generate --seed x":                "wransim generate --help",
		"field":                            "--distance",
		"field --distance -1":              "0 to 1000 km",
		"field --distance NaN":             "not a finite number",
		"field --distance 1 --frequency 5": "30 to 4000 MHz",
	} {
		t.Run(line, func(t *testing.T) { run(t, "", strings.Fields(line)...).failed(t, 2, want) })
	}
}

func TestGenerateWritesTheSameScenarioToAFileOrStandardOutput(t *testing.T) {
	args := strings.Fields("generate --zones 3x2 --channel-count 5 --cpes-per-zone 4 --microphones-per-zone 1 --seed 9 -o")
	path := filepath.Join(t.TempDir(), "out.json")
	printed := run(t, "", append(args, "-")...).succeeded(t)
	run(t, "", append(args, path)...).succeeded(t)
	if written, err := os.ReadFile(path); err != nil || string(written) != printed {
		t.Errorf("the file differs from standard output: %v", err)
	}
	s, err := scenario.Parse([]byte(printed))
	if err != nil {
		t.Fatal(err)
	}
	if len(s.Stations) != 7 || len(s.ChannelsMHz) != 5 || len(s.CPEs) != 24 || len(s.Microphones) != 6 || !strings.Contains(s.Name, "seed 9") {
		t.Errorf("the flags were not followed:\n%s", printed)
	}
}

func TestAnErrorStaysOnOneLine(t *testing.T) {
	run(t, "", "generate", "-o", filepath.Join(t.TempDir(), "a\nb\x1b", "c")).failed(t, 1, `a\nb\x1b`, "cannot write")
}

func TestField(t *testing.T) {
	args := strings.Fields("field --frequency 617 --time 50 --tx-height 75 --rx-height 10 --distance 10")
	if text := run(t, "", args...).succeeded(t); !strings.Contains(text, "66.4") {
		t.Errorf("printed %s", text)
	}
	var got map[string]float64
	if err := json.Unmarshal([]byte(run(t, "", append(args, "--json")...).succeeded(t)), &got); err != nil {
		t.Fatal(err)
	}
	if math.Abs(got["field_dbuv_m"]-66.4047) > 0.05 || math.Abs(got["loss_db"]-128.701) > 0.05 {
		t.Errorf("got %v", got)
	}
}
