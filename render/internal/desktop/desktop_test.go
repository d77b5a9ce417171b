//go:build linux

package desktop_test

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/render/internal/desktop"
	"github.com/wransim/wransim/render/internal/preset"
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
		"broken dialog": {"exit 5", "Downloads/map-2.svg"},
	} {
		t.Run(name, func(t *testing.T) {
			home := newUser(t, c.dialog)
			earlier := filepath.Join(home, "Downloads", "map.svg")
			must(t, os.Mkdir(filepath.Dir(earlier), 0o755))
			must(t, os.WriteFile(earlier, []byte("old"), 0o644))

			path, err := desktop.Save(t.Context(), "map.svg", []byte("new"))
			must(t, err)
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

func TestKeptEditsAreOfferedOnceAndNeverOverwritten(t *testing.T) {
	newUser(t, "")
	s, err := preset.All()[0].Scenario()
	must(t, err)
	now := time.Now()
	first, err := desktop.KeepEdits(s, now)
	must(t, err)
	s.Name = "Second"
	second, err := desktop.KeepEdits(s, now)
	must(t, err)

	path, kept, err := desktop.TakeKeptEdits()
	must(t, err)
	if path != second || first == second || kept.Name != s.Name || !reflect.DeepEqual(kept.CPEs, s.CPEs) {
		t.Errorf("kept %s and %s, and took %q from %s", first, second, kept.Name, path)
	}
	if again, _, _ := desktop.TakeKeptEdits(); again != "" {
		t.Errorf("%s was offered twice", again)
	}
}

func TestEditsAreKeptEvenWithoutAConfigurationFolder(t *testing.T) {
	home := newUser(t, "")
	must(t, os.WriteFile(filepath.Join(home, ".config"), nil, 0o644))
	s, err := preset.All()[0].Scenario()
	must(t, err)
	if path, err := desktop.KeepEdits(s, time.Now()); err != nil || filepath.Dir(path) != home {
		t.Errorf("got %s, %v", path, err)
	}
}
