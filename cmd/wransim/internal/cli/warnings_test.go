package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryCommandThatSearchesWarnsAlike(t *testing.T) {
	for _, command := range []string{"solve", "simulate", "export -o - --format csv"} {
		for flags, want := range map[string]string{
			"--algorithm brute --timeout 1ms": "--algorithm exact",
			"--algorithm cga --deadline 1us":  "raise --deadline",
		} {
			got := run(t, "", append(strings.Fields(command+" "+flags), testdata+"deployments/5x5-a.json")...)
			if got.succeeded(t); !strings.Contains(got.stderr, want) {
				t.Errorf("%s %s said %q", command, flags, got.stderr)
			}
		}
	}
}

func TestASiteFileInPlaceOfAScenarioPointsToImport(t *testing.T) {
	path := filepath.Join(t.TempDir(), "towers.CSV")
	if err := os.WriteFile(path, []byte("name,lat,lon\nRidge,44,-121\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	run(t, "", "solve", path).failed(t, 1, "towers.CSV", "wransim import")
}
