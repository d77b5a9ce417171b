package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/wransim/wransim/render/export"
)

const exportedScenario = `{"version": 1, "channels_mhz": [617], "stations": [{"id": "BS1", "x_km": 0, "y_km": 0}], "cpes": [{"id": "007", "x_km": 5, "y_km": 0}]}`

func runExport(t *testing.T, stdin string, args ...string) (stdout, stderr string, err error) {
	t.Helper()
	var command exportCommand
	if _, err := kong.Must(&command, searchVars()).Parse(append([]string{"-"}, args...)); err != nil {
		t.Fatal(err)
	}
	var out, said strings.Builder
	err = command.Run(&console{ctx: t.Context(), stdin: strings.NewReader(stdin), stdout: &out, stderr: &said})
	return out.String(), said.String(), err
}

func TestExportGoesByExtension(t *testing.T) {
	for name, start := range map[string]string{
		"a.svg": "<svg", "a.PNG": "\x89PNG", "a.gif": "GIF89a", "a.csv": "\ufeffkind,", "a.b.geojson": `{"type":"FeatureCollection"`, "a.kml": "<?xml",
	} {
		path := filepath.Join(t.TempDir(), name)
		stdout, stderr, err := runExport(t, exportedScenario, "-o", path, "--width", "320")
		if file, _ := os.ReadFile(path); err != nil || stdout != "" || !strings.HasPrefix(string(file), start) {
			t.Errorf("%s starts with %.30q; output %q, error %v", name, file, stdout, err)
		}
		if onEarth := name == "a.b.geojson" || name == "a.kml"; strings.Contains(stderr, "latitude 0") != onEarth {
			t.Errorf("%s said %q", name, stderr)
		}
	}
}

func TestExportToStandardOutput(t *testing.T) {
	stdout, _, err := runExport(t, exportedScenario, "-o", "-", "--format", "svg", "--algorithm", "brute", "--theme", "light", "--width", "640", "--height", "400")
	for _, want := range []string{`width="640" height="400"`, "proven optimal", `fill="#fcfcfa"`} {
		if err != nil || !strings.Contains(stdout, want) {
			t.Errorf("no %s in %s; error %v", want, stdout, err)
		}
	}
}

func TestExportRefusesBadUsageBeforeReading(t *testing.T) {
	for line, want := range map[string]string{
		"-o map.jpeg":              `extension "jpeg"`,
		"-o map":                   "--format",
		"-o -":                     "--format",
		"-o - --format pdf":        `format "pdf"`,
		"-o map.png --width 99999": "240 to 8192",
		"-o run.gif --clock wall":  "--clock simulated",
	} {
		if _, _, err := runExport(t, "not a scenario", strings.Fields(line)...); !errors.As(err, new(usageError)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", line, err)
		}
	}
}

func TestAFailedExportKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "map.svg")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, _, err := runExport(t, "{", "-o", path)
	if file, _ := os.ReadFile(path); err == nil || string(file) != "old" {
		t.Errorf("the file holds %q after error %v", file, err)
	}
}

func TestExportWillNotOverwriteItsScenario(t *testing.T) {
	path := filepath.Join(t.TempDir(), "network.json")
	if err := os.WriteFile(path, []byte(exportedScenario), 0o600); err != nil {
		t.Fatal(err)
	}
	status := Run(t.Context(), []string{"export", path, "-o", path, "--format", "geojson"}, nil, io.Discard, io.Discard)
	if file, _ := os.ReadFile(path); status != exitBadUsage || string(file) != exportedScenario {
		t.Errorf("status %d, and the file holds %q", status, file)
	}
}

func TestAnInterruptedCommandKeepsTheOldFile(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	lines := []string{"generate", "export - --chart --format png"}
	for _, format := range export.Formats() {
		lines = append(lines, "export - --format "+string(format))
	}
	for _, line := range lines {
		path := filepath.Join(t.TempDir(), "old")
		if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		status := Run(ctx, append(strings.Fields(line), "-o", path), strings.NewReader(exportedScenario), io.Discard, io.Discard)
		files, _ := os.ReadDir(filepath.Dir(path))
		if file, _ := os.ReadFile(path); status != exitInterrupted || string(file) != "old" || len(files) != 1 {
			t.Errorf("%s: status %d, the file holds %.20q, and the folder %v", line, status, file, files)
		}
	}
}

func TestAnInterruptAfterTheSearchStillStopsAnExport(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	dir := t.TempDir()
	// The warning of too short a deadline comes between the search and the drawing.
	line := []string{"export", "-", "-o", filepath.Join(dir, "map.png"), "--width=320", "--deadline=1us"}
	status := Run(ctx, line, strings.NewReader(exportedScenario), io.Discard, interrupter{interrupt})
	if left, _ := os.ReadDir(dir); status != exitInterrupted || len(left) > 0 {
		t.Errorf("status %d, and it left %v", status, left)
	}
}
