// Package gdaltest runs GDAL's commands for tests, and those that wransim's messages suggest.
package gdaltest

import (
	"os"
	"os/exec"
	"regexp"
	"testing"
)

// Need skips a test if GDAL is missing, or fails it in CI.
func Need(t *testing.T) {
	t.Helper()
	for _, program := range []string{"gdalwarp", "sh"} {
		if _, err := exec.LookPath(program); err == nil {
			continue
		}
		if os.Getenv("CI") == "true" {
			t.Fatalf("%s is not installed, and CI must run this test", program)
		}
		t.Skipf("NOT RUN: %s is not installed", program)
	}
}

// Run gives a script to the shell, in the current folder.
func Run(t *testing.T, script string) {
	t.Helper()
	Need(t)
	if said, err := exec.CommandContext(t.Context(), "sh", "-ec", script).CombinedOutput(); err != nil {
		t.Fatalf("%s\n%v: %s", script, err, said)
	}
}

var suggestion = regexp.MustCompile(`: ((?:gzip|gdalwarp|gdal_translate) .*)`)

// Suggested returns the command that ends a line of a message.
func Suggested(t *testing.T, message string) string {
	t.Helper()
	found := suggestion.FindStringSubmatch(message)
	if found == nil {
		t.Fatalf("there is no command in %q", message)
	}
	return found[1]
}
