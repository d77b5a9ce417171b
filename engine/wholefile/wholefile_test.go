//go:build unix

package wholefile_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/wholefile"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func expect(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %.40q (%v), want %q", path, got, err, want)
	}
}

func TestAFailureKeepsTheOldFileAndLeavesNothingElse(t *testing.T) {
	folder, failure := t.TempDir(), errors.New("out of ink")
	must(t, wholefile.Write(filepath.Join(folder, "old"), text("old")))
	for _, name := range []string{"old", "new"} {
		err := wholefile.Write(filepath.Join(folder, name), func(w io.Writer) error {
			must(t, text(strings.Repeat("half", 9999))(w))
			return failure
		})
		if !errors.Is(err, failure) {
			t.Errorf("got %v, want the failure", err)
		}
	}
	expect(t, filepath.Join(folder, "old"), "old")
	if left, _ := os.ReadDir(folder); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestLinksAndPermissionsSurvive(t *testing.T) {
	folder := t.TempDir()
	target, link := filepath.Join(folder, "target"), filepath.Join(folder, "link")
	must(t, os.Symlink("target", link))
	must(t, wholefile.Write(link, text("first")))
	must(t, os.Chmod(target, 0o660))
	must(t, wholefile.Write(link, text("second")))
	expect(t, target, "second")
	info, err := os.Stat(target)
	must(t, err)
	if info.Mode().Perm() != 0o660 {
		t.Errorf("the mode became %v", info.Mode())
	}
}

func TestAnOpenDescriptorIsWrittenToAndNotReplaced(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	must(t, text("before ")(log))
	must(t, wholefile.Write(fmt.Sprint("/dev/fd/", log.Fd()), text("after")))
	must(t, log.Close())
	expect(t, log.Name(), "before after")
}

func TestErrorsNameThePathAndTheCause(t *testing.T) {
	folder := t.TempDir()
	causes := map[string]string{folder: "it is a folder", filepath.Join(folder, "no", "file"): "its folder does not exist"}
	if locked := filepath.Join(folder, "locked"); os.Geteuid() != 0 {
		must(t, os.WriteFile(locked, nil, 0o400))
		causes[locked] = "permission denied"
	}
	for path, cause := range causes {
		if err, want := wholefile.Write(path, text("x")), "cannot write "+path+": "+cause; fmt.Sprint(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
