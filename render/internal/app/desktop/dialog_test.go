//go:build linux

package desktop

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Each script stands in for a system's program, and ends as that does.
func TestAFailedDialogIsNotACancelledOne(t *testing.T) {
	for _, c := range []struct{ system, program, script, wantError string }{
		{"darwin", "osascript", "echo '0:11: execution error: Annulé. (-128)' >&2; exit 1", ""},
		{"darwin", "osascript", "echo '0:11: execution error: No user interaction allowed. (-1713)' >&2; exit 1", "No user interaction"},
		{"darwin", "other", "", "needs osascript"},
		{"windows", "powershell", "exit 42", ""},
		{"windows", "powershell", `printf 'Add-Type : Cannot add type.\r\nAt line:1\r\n' >&2; exit 1`, "(Add-Type : Cannot add type.)"},
		{"windows", "powershell", "exit 1", "exit status 1"},
		{"windows", "powershell", "exit 0", "named no file"},
		{"linux", "zenity", "echo 'Gtk-WARNING: no theme' >&2; exit $ZENITY_CANCEL", ""},
		{"linux", "zenity", "echo 'Gtk-WARNING: cannot open display' >&2; exit 1", "cannot open display"},
		{"linux", "kdialog", "echo 'qt.qpa: no theme' >&2; exit 1", ""},
		{"linux", "kdialog", "echo 'kdialog: Unknown option' >&2; exit 1", "Unknown option"},
		{"linux", "kdialog", "kill -KILL $$", "killed"},
	} {
		programs := t.TempDir()
		t.Setenv("PATH", programs)
		if err := os.WriteFile(filepath.Join(programs, c.program), []byte("#!/bin/sh\n"+c.script), 0o755); err != nil {
			t.Fatal(err)
		}
		d, err := findDialog(c.system)
		if err == nil {
			_, err = d.ask(t.Context(), d.open)
		}
		if (err != nil) != (c.wantError != "") || err != nil && !strings.Contains(err.Error(), c.wantError) {
			t.Errorf("%s that does %q: got %v, want %q", c.program, c.script, err, c.wantError)
		}
	}
}
