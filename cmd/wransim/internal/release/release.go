// Package release writes the archives that people download. It works from the top of the repository.
// The same sources, version, date and Go give the same bytes.
package release

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/wransim/wransim/cmd/wransim/internal/site"
	"github.com/wransim/wransim/engine/wholefile"
)

const (
	siteArchive = "wransim-site.zip"
	checksums   = "SHA256SUMS"
)

type Release struct {
	// Dir is where it goes, and Site the folder of the completed site.
	Dir, Site string
	// Single is the one-file page, if that is in Dir and so wants a checksum.
	Single  string
	Targets []Target
	Version string
	Date    time.Time
}

// Write replaces any earlier release in Dir, and names each archive on progress.
func (r Release) Write(progress io.Writer) error {
	page, err := readFiles(r.Site, site.Owns)
	if err != nil {
		return err
	}
	page = within("web", page)
	manual, err := readFiles(".", isManual)
	if err != nil {
		return err
	}
	if err := r.clear(); err != nil {
		return err
	}
	var written []string
	archive := func(name string, files []file) error {
		path := filepath.Join(r.Dir, name)
		written = append(written, path)
		fmt.Fprintln(progress, path)
		return wholefile.Write(path, func(w io.Writer) error { return writeArchive(w, name, files, r.Date) })
	}
	if err := archive(siteArchive, page); err != nil {
		return err
	}
	for _, target := range r.Targets {
		built, err := target.build(r.Version)
		if err != nil {
			return err
		}
		if err := archive(target.archive(), within(target.folder(), slices.Concat(built, manual, page))); err != nil {
			return err
		}
	}
	if filepath.Dir(r.Single) == filepath.Clean(r.Dir) {
		written = append(written, r.Single)
	}
	return wholefile.Write(filepath.Join(r.Dir, checksums), func(w io.Writer) error { return writeChecksums(w, written) })
}

// clear removes an earlier release, so that two versions never lie side by side under like names.
func (r Release) clear() error {
	names := []string{checksums}
	for _, target := range allTargets {
		names = append(names, target.archive())
	}
	for _, name := range names {
		if err := os.Remove(filepath.Join(r.Dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return os.MkdirAll(r.Dir, 0o755)
}

func isManual(name string) bool {
	return name == "LICENSE" || name == "README.md" || strings.HasPrefix(name+"/", "docs/") && !strings.Contains(name, "/.")
}

// readFiles reads the wanted files in order of name. It enters only the folders that are wanted.
func readFiles(dir string, wanted func(name string) bool) (files []file, err error) {
	folder := os.DirFS(dir)
	err = fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
			return err
		case entry.IsDir() && !wanted(name):
			return fs.SkipDir
		case entry.IsDir() || !wanted(name):
			return nil
		}
		data, err := fs.ReadFile(folder, name)
		files = append(files, file{name, data, plain})
		return err
	})
	return files, err
}

// writeChecksums writes what "sha256sum -c" reads.
func writeChecksums(w io.Writer, paths []string) error {
	for _, path := range slices.Sorted(slices.Values(paths)) {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(w, "%x  %s\n", sha256.Sum256(data), filepath.Base(path)); err != nil {
			return err
		}
	}
	return nil
}
