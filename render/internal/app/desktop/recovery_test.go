//go:build linux

package desktop_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/desktop"
	"github.com/wransim/wransim/render/internal/app/preset"
)

func named(t *testing.T, name string) *scenario.Scenario {
	t.Helper()
	s, err := preset.All()[0].Scenario()
	must(t, err)
	s = s.Clone()
	s.Name = name
	return s
}

func keep(t *testing.T, k *desktop.Keeper, name string) string {
	t.Helper()
	path, err := k.Keep(named(t, name))
	must(t, err)
	return path
}

func wantWaiting(t *testing.T, when string, want ...string) {
	t.Helper()
	if got := desktop.Waiting(); !slices.Equal(got, want) {
		t.Errorf("%s, %q are waiting, and not %q", when, got, want)
	}
}

func TestEditsAreReopenedUntilTheyAreSaved(t *testing.T) {
	newUser(t, "")
	var k desktop.Keeper
	keep(t, &k, "First")
	path := keep(t, &k, "Second")
	for range 2 {
		k.Close()
		wantWaiting(t, "after closing", path)
		if s, err := k.Resume(path); err != nil || s.Name != "Second" {
			t.Fatalf("got %v, %v", s, err)
		}
	}
	k.Discard()
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) > 0 {
		t.Errorf("%v remain after saving", left)
	}
}

func TestTwoWindowsKeepToTheirOwnFiles(t *testing.T) {
	newUser(t, "")
	var one, other desktop.Keeper
	path := keep(t, &one, "One")
	wantWaiting(t, "while the window is open")
	if s, err := other.Resume(path); s != nil || err != nil {
		t.Errorf("another window took the file: %v", err)
	}
	keep(t, &other, "Other")
	other.Discard()
	one.Close()
	if wantWaiting(t, "after closing", path); !desktop.Holds(path, named(t, "One")) {
		t.Error("the file has changed")
	}
}

func TestAFileThatIsSetAsideOrSavedOverIsLeftAlone(t *testing.T) {
	newUser(t, "")
	var k desktop.Keeper
	aside := keep(t, &k, "Aside")
	k.Detach()
	savedOver := keep(t, &k, "Saved over")
	must(t, os.Chtimes(savedOver, time.Time{}, time.Now().Add(time.Minute)))
	k.Discard()
	wantWaiting(t, "with nothing unsaved")
	if !desktop.Holds(aside, named(t, "Aside")) || !desktop.Holds(savedOver, named(t, "Saved over")) {
		t.Error("a file has changed or gone")
	}
}

func TestADamagedFileStaysAndIsReportedOnce(t *testing.T) {
	newUser(t, "")
	var k desktop.Keeper
	path := keep(t, &k, "First")
	k.Close()
	must(t, os.WriteFile(path, []byte("{"), 0o644))
	if _, err := k.Resume(path); err == nil {
		t.Error("it was opened")
	}
	wantWaiting(t, "after the report")
	_, err := os.Stat(path)
	must(t, err)
}

func TestEditsThatTheFirstReleaseKeptAreReopened(t *testing.T) {
	newUser(t, "")
	var k desktop.Keeper
	path := keep(t, &k, "Old")
	k.Detach()
	must(t, os.WriteFile(filepath.Join(filepath.Dir(path), "reminder"), []byte(path), 0o644))
	wantWaiting(t, "with a reminder", path)
}

func TestEditsAreRescuedWithoutAConfigurationFolder(t *testing.T) {
	home := newUser(t, "")
	must(t, os.WriteFile(filepath.Join(home, ".config"), nil, 0o644))
	s := named(t, "First")
	if path, err := new(desktop.Keeper).Keep(s); err == nil {
		t.Errorf("they were kept in %s", path)
	}
	if path, err := desktop.Rescue(s); err != nil || filepath.Dir(path) != home || !desktop.Holds(path, s) {
		t.Errorf("got %s, %v", path, err)
	}
}
