//go:build !js

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestWindowOpensAndMoves(t *testing.T) {
	keep(t, "window", waitForMotion(t, newDisplay(t).openWindow()))
}

func TestWindowShowsAScenarioFile(t *testing.T) {
	keep(t, "window-valley", waitForMotion(t, newDisplay(t).openWindow(valleyFile)))
}

// refusal runs the desktop program with no display, and checks for status 1 and one line with all the words.
func refusal(t *testing.T, args []string, words ...string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), desktop(t), args...)
	cmd.Env = append(os.Environ(), "DISPLAY=", "WAYLAND_DISPLAY=")
	output, _ := cmd.CombinedOutput()
	if status := cmd.ProcessState.ExitCode(); status != 1 || strings.Count(string(output), "\n") != 1 {
		t.Errorf("want status 1 and one line, got %d and %q", status, output)
	}
	for _, word := range words {
		if !strings.Contains(string(output), word) {
			t.Errorf("%q does not say %q", output, word)
		}
	}
}

func TestDesktopRefusesABadFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bad.json")
	refusal(t, []string{path}, path)
	must(t, os.WriteFile(path, []byte(`{"version": 1, "statoins": []}`), 0o644))
	refusal(t, []string{path}, path, "statoins")
}

func TestDesktopSaysWhenThereIsNoDisplay(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only X11 can be without a display")
	}
	refusal(t, nil, "no display", "wransim serve")
}
