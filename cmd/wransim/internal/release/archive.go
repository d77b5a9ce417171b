package release

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"
	"time"
)

// file is a member of an archive. It takes nothing from the disk but its contents, so that
// an archive does not depend on who made it, or when.
type file struct {
	name string
	data []byte
	mode fs.FileMode
}

const (
	plain      fs.FileMode = 0o644
	executable fs.FileMode = 0o755
)

// earliest is the first date that a zip file can hold in every time zone.
var earliest = time.Date(1980, 1, 2, 0, 0, 0, 0, time.UTC)

// within returns the files, moved into a folder.
func within(folder string, files []file) []file {
	moved := make([]file, len(files))
	for i, f := range files {
		moved[i] = file{path.Join(folder, f.name), f.data, f.mode}
	}
	return moved
}

// writeArchive writes the format that the name calls for.
func writeArchive(w io.Writer, name string, files []file, date time.Time) error {
	if date.Before(earliest) {
		date = earliest
	}
	if strings.HasSuffix(name, ".zip") {
		return writeZip(w, files, date.UTC())
	}
	return writeTarGz(w, files, date)
}

func writeZip(w io.Writer, files []file, date time.Time) error {
	archive := zip.NewWriter(w)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: date}
		header.SetMode(f.mode)
		member, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := member.Write(f.data); err != nil {
			return err
		}
	}
	return archive.Close()
}

func writeTarGz(w io.Writer, files []file, date time.Time) error {
	packer := gzip.NewWriter(w)
	archive := tar.NewWriter(packer)
	for _, f := range files {
		if err := archive.WriteHeader(&tar.Header{Name: f.name, Size: int64(len(f.data)), Mode: int64(f.mode), ModTime: date}); err != nil {
			return err
		}
		if _, err := archive.Write(f.data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), packer.Close())
}
