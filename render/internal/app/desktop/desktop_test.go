//go:build linux

package desktop_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wransim/wransim/render/internal/app/desktop"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newUser returns an empty home on a system whose only program is a zenity that runs the script, if there is one.
func newUser(t *testing.T, script string) string {
	t.Helper()
	home, programs := t.TempDir(), t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CONFIG_HOME", "")
	t.Setenv("PATH", programs)
	if script != "" {
		must(t, os.WriteFile(filepath.Join(programs, "zenity"), []byte("#!/bin/sh\n"+script), 0o755))
	}
	return home
}

func TestSaveGoesWhereTheUserSaysOrToANewFile(t *testing.T) {
	for name, c := range map[string]struct{ dialog, want string }{
		"chosen":        {`echo "$HOME/my map.svg"`, "my map.svg"},
		"cancelled":     {"exit 1", ""},
		"no dialog":     {"", "Downloads/map-2.svg"},
		"broken dialog": {"echo cannot open display >&2; exit 1", "Downloads/map-2.svg"},
	} {
		t.Run(name, func(t *testing.T) {
			home := newUser(t, c.dialog)
			earlier := filepath.Join(home, "Downloads", "map.svg")
			must(t, os.Mkdir(filepath.Dir(earlier), 0o755))
			must(t, os.WriteFile(earlier, []byte("old"), 0o644))

			saved, err := desktop.Save(t.Context(), "map.svg", []byte("new"))
			must(t, err)
			path := saved.Path
			if unchosen := strings.HasPrefix(c.want, "Downloads"); unchosen != (saved.DialogErr != nil) {
				t.Errorf("the dialog's error is %v", saved.DialogErr)
			}
			if c.want == "" && path != "" {
				t.Errorf("saved as %s", path)
			}
			if data, _ := os.ReadFile(path); c.want != "" && (path != filepath.Join(home, c.want) || string(data) != "new") {
				t.Errorf("saved %q as %s", data, path)
			}
			if data, _ := os.ReadFile(earlier); string(data) != "old" {
				t.Errorf("the earlier file now holds %q", data)
			}
		})
	}
}

func TestChooseFiles(t *testing.T) {
	newUser(t, `printf '/a b.csv\n/c.json\n'`)
	if paths, err := desktop.ChooseFiles(t.Context()); err != nil || !slices.Equal(paths, []string{"/a b.csv", "/c.json"}) {
		t.Errorf("got %q, %v", paths, err)
	}
	newUser(t, "")
	if _, err := desktop.ChooseFiles(t.Context()); !errors.Is(err, desktop.ErrNoDialog) {
		t.Errorf("with no dialog: %v", err)
	}
}
