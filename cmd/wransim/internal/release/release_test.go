package release

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"time"
)

var members = within("top", []file{{"program", []byte("code"), executable}, {"docs/page.md", []byte("prose"), plain}})

func archived(t *testing.T, name string, date time.Time) []byte {
	t.Helper()
	var archive bytes.Buffer
	if err := writeArchive(&archive, name, members, date); err != nil {
		t.Fatal(err)
	}
	return archive.Bytes()
}

func TestArchivesDoNotDependOnTheTimeZone(t *testing.T) {
	date := time.Unix(1_800_000_000, 0)
	for _, name := range []string{"a.zip", "a.tar.gz"} {
		if !bytes.Equal(archived(t, name, date.UTC()), archived(t, name, date.In(time.FixedZone("", 9*3600)))) {
			t.Errorf("%s differs", name)
		}
	}
}

// The end-to-end tests unpack a real tar.gz.
func TestZipKeepsContentsAndModes(t *testing.T) {
	data := archived(t, Target{"windows", "arm64"}.archive(), time.Unix(0, 0))
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range members {
		got, err := fs.ReadFile(archive, want.name)
		if header := archive.File[i]; err != nil || !bytes.Equal(got, want.data) || header.Mode() != want.mode || !header.Modified.Equal(earliest) {
			t.Errorf("%s: %q, %v, %v, %v", want.name, got, header.Mode(), header.Modified, err)
		}
	}
}

func TestTargets(t *testing.T) {
	if all, err := Targets(nil); err != nil || len(all) != 6 {
		t.Errorf("by default: %v, %v", all, err)
	}
	if some, err := Targets([]string{"windows/arm64", "linux/amd64", "linux/amd64"}); err != nil || fmt.Sprint(some) != "[linux/amd64 windows/arm64]" {
		t.Errorf("narrowed: %v, %v", some, err)
	}
	if _, err := Targets([]string{"macos/arm64"}); err == nil || !strings.Contains(err.Error(), "darwin/arm64") {
		t.Errorf("an unknown target: %v", err)
	}
}
