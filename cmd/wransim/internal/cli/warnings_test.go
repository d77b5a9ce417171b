package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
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

func TestAStationTooHighForTheDistancesFromTelevisionIsWarnedOfOnce(t *testing.T) {
	for heightM, warnings := range map[float64]int{250: 0, 300: 1} {
		s, err := scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 2, High: 2}, 1))
		if err != nil {
			t.Fatal(err)
		}
		s.Model.StationHeightM = heightM
		s.TV = []scenario.Transmitter{{Site: scenario.Site{ID: "KTV"}, ChannelMHz: 605, ERPkW: 1, HeightM: 100}}
		var file strings.Builder
		if err := s.Write(&file); err != nil {
			t.Fatal(err)
		}
		for _, command := range []string{"solve -", "simulate -", "export - -o - --format csv"} {
			got := run(t, file.String(), strings.Fields(command+" --deadline 10ms")...)
			got.succeeded(t)
			if strings.Count(got.stderr, "heights up to 250 m") != warnings {
				t.Errorf("%s at %g m said %q", command, heightM, got.stderr)
			}
		}
	}
}
