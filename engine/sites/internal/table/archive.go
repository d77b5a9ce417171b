package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/text"
)

// maxWorkbook is above the limit for a plain file, since a sheet's XML is several times its CSV.
const maxWorkbook = 256 << 20

var errTooLarge = errors.New("too large when unpacked")

// archive opens the parts of a zip file, up to a total size.
type archive struct {
	source          source
	files           []*zip.File
	unpacked, limit uint64
}

func readArchive(data []byte, options Options) (*Table, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errors.New("this zip, KMZ or xlsx file is damaged or cut short")
	}
	a := archive{source: source{file: options.File}, limit: scenario.MaxFileBytes}
	for _, f := range reader.File {
		if isContent(f.Name) {
			a.files = append(a.files, f)
		}
	}
	maps, shapes, locations := a.ending(".kml"), a.ending(".shp"), a.ending(".qth")
	switch {
	case a.find(workbookPart) != nil:
		a.limit = maxWorkbook
		return readWorkbook(&a, options)
	case len(maps) > 0:
		return a.readKMZ(maps, options)
	case len(shapes) > 0:
		return a.readShapefiles(shapes, options)
	case len(locations) > 0:
		return a.readQTHs(locations, options)
	case len(a.files) != 1:
		return nil, a.refusal()
	}
	content, err := a.read(a.files[0])
	if err != nil {
		return nil, err
	}
	if isZip(content) {
		return nil, errors.New("this is one archive inside another; unpack the outer one")
	}
	return readText(content, a.source.inside(a.files[0]), options)
}

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// isContent leaves out folders, and the files that macOS adds to an archive.
func isContent(name string) bool {
	fromMacOS := strings.HasPrefix(name, "__MACOSX/") || strings.Contains("/"+name, "/._") || strings.HasSuffix(name, ".DS_Store")
	return !fromMacOS && !strings.HasSuffix(name, "/")
}

// readKMZ reads every map in the archive, since the first often only links to the others.
func (a *archive) readKMZ(maps []*zip.File, options Options) (*Table, error) {
	p := placemarks{features: newFeatures("KMZ", options)}
	for _, f := range maps {
		data, err := a.read(f)
		if err != nil {
			return nil, err
		}
		content, guessed, err := text.Decode(data, options.Encodings)
		if err == nil {
			err = p.read(content)
		}
		if err != nil {
			return nil, fmt.Errorf("%.60s: %w", f.Name, err)
		}
		p.Guessed = max(p.Guessed, guessed)
	}
	if len(maps) > 1 {
		p.Assumed = append(p.Assumed, fmt.Sprintf("all %d KML files in the archive are wanted", len(maps)))
	}
	return p.Table, nil
}

// ending returns the parts that have an extension, which is in lower case.
func (a *archive) ending(extension string) []*zip.File {
	isOther := func(f *zip.File) bool { return !strings.HasSuffix(strings.ToLower(f.Name), extension) }
	return slices.DeleteFunc(slices.Clone(a.files), isOther)
}

// beside returns the content of the part named like f but for its extension, or nil if there is none.
func (a *archive) beside(f *zip.File, extension string) ([]byte, error) {
	stem := strings.ReplaceAll(f.Name[:strings.LastIndex(f.Name, ".")], `\`, "/")
	if other := a.find(stem + extension); other != nil {
		return a.read(other)
	}
	return nil, nil
}

func (a *archive) find(name string) *zip.File {
	for _, f := range a.files {
		if strings.EqualFold(strings.ReplaceAll(f.Name, `\`, "/"), name) {
			return f
		}
	}
	return nil
}

// open can trust the size that a part declares, because archive/zip stops there.
func (a *archive) open(f *zip.File) (io.ReadCloser, error) {
	if f.UncompressedSize64 > a.limit-a.unpacked {
		return nil, fmt.Errorf("%.60q is %w: it has %d MB, and the limit for all the parts that are read is %d MB",
			f.Name, errTooLarge, (f.UncompressedSize64-1)>>20+1, a.limit>>20)
	}
	a.unpacked += f.UncompressedSize64
	return openPart(f)
}

func openPart(f *zip.File) (io.ReadCloser, error) {
	if encrypted := f.Flags&1 != 0; encrypted {
		return nil, errors.New("the archive has a password; unpack it first")
	}
	return f.Open()
}

func (a *archive) read(f *zip.File) ([]byte, error) {
	r, err := a.open(f)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := io.ReadAll(pause.Reader(r))
	if err != nil {
		return nil, fmt.Errorf("the archive is damaged: %w", err)
	}
	return data, nil
}

// walk does nothing if the archive lacks the part.
func (a *archive) walk(name string, closed func(xmlPath) error) error {
	f := a.find(name)
	if f == nil {
		return nil
	}
	r, err := a.open(f)
	if err != nil {
		return err
	}
	defer r.Close()
	return walkXML(r, closed)
}
