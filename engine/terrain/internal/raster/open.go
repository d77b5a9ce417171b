package raster

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/pause"
)

const (
	maxUnpackedBytes = 512 << 20
	headBytes        = 512
	zipMagic         = "PK\x03\x04"
	gzipMagic        = "\x1f\x8b"
)

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

// baseName takes Windows's paths too, since archives have them.
func baseName(name string) string { return path.Base(strings.ReplaceAll(name, `\`, "/")) }

func withoutGz(name string) string {
	if extension(name) == ".gz" {
		return name[:len(name)-len(".gz")]
	}
	return name
}

func hasPrefix(data []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) })
}

func headOf(file *io.SectionReader) []byte {
	head := make([]byte, headBytes)
	n, _ := file.ReadAt(head, 0)
	return head[:n]
}

// InMemory makes a file of some bytes.
func InMemory(data []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
}

// Is reports whether a file is meant as elevations, even if it is damaged.
func Is(name string, file *io.SectionReader) bool {
	head := headOf(file)
	if hasPrefix(head, zipMagic) {
		return holdsElevations(file) || strings.Contains(strings.ToLower(name), ".hgt.")
	}
	// Other sorts of text are called .asc too.
	hasName := slices.Contains([]string{".tif", ".tiff", ".hgt"}, extension(withoutGz(name))) || strings.HasSuffix(name, ".asc.gz")
	return hasName || isTIFF(head) || isASCIIGrid(head)
}

// Open returns the rasters in a file, which must stay open while they are used. It asks beside for the file's sidecars.
func Open(name string, file *io.SectionReader, beside ReadFile) ([]*Raster, error) {
	in := &input{name: name}
	switch head := headOf(file); {
	case extension(name) == ".hgt" && isHGTSize(file.Size()):
		// It has no header, so its first heights may spell anything.
	case hasPrefix(head, zipMagic):
		return openZip(name, file)
	case hasPrefix(head, gzipMagic):
		data, err := gunzip(file)
		if err != nil {
			return nil, err
		}
		in = &input{name: withoutGz(name), gzipped: name}
		file = InMemory(data)
	}
	if err := in.readSidecars(beside); err != nil {
		return nil, err
	}
	r, err := in.read(file)
	if err != nil {
		return nil, err
	}
	r.Name = in.name
	if otherLayer.MatchString(baseName(in.name)) {
		r.warn("by its name, it is a layer that goes beside the heights, such as their errors or a mask")
	}
	return []*Raster{r}, nil
}

func (in *input) read(file *io.SectionReader) (*Raster, error) {
	whole := func() io.Reader { return io.NewSectionReader(file, 0, file.Size()) }
	switch head := headOf(file); {
	case file.Size() == 0:
		return nil, errors.New("the file is empty")
	case isTIFF(head):
		return readGeoTIFF(in, file)
	case isASCIIGrid(head):
		return readASCII(in, whole())
	case hasPrefix(bytes.ToLower(bytes.TrimSpace(head)), "<!doctype html", "<html"):
		return nil, errors.New("this is a web page, perhaps one that asked for a login in place of the download")
	case hasPrefix(head, "version https://git-lfs"):
		return nil, errors.New("this is only a Git LFS pointer, and the file itself has not been fetched")
	case extension(in.name) == ".hgt" || isHGTSize(file.Size()):
		return readHGT(in, file.Size(), func() ([]byte, error) { return unpack(whole(), file.Size()) })
	}
	return nil, fmt.Errorf("this is not a GeoTIFF, an SRTM .hgt file or an ESRI ASCII grid; if it is a grid of heights, %s, and run: %s",
		ifInFeet, in.warp(0))
}

func gunzip(file io.Reader) ([]byte, error) {
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		return nil, errDamaged
	}
	return unpack(unpacked, maxUnpackedBytes)
}

func unpack(r io.Reader, limit int64) ([]byte, error) {
	var data bytes.Buffer
	for {
		pause.Point()
		_, err := io.CopyN(&data, r, 128<<10)
		switch {
		case int64(data.Len()) > limit:
			return nil, fmt.Errorf("it is over the limit of %d MB when unpacked; unpack it first", maxUnpackedBytes>>20)
		case errors.Is(err, io.EOF):
			return data.Bytes(), nil
		case err != nil:
			return nil, errDamaged
		}
	}
}
