package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/text"
)

// maxWorkbook is above the limit for a plain file, since a sheet's XML is several times its CSV.
const maxWorkbook = 256 << 20

// archive opens the parts of a zip file, up to a total size.
type archive struct {
	files           []*zip.File
	unpacked, limit uint64
}

func readArchive(data []byte, options Options) (*Table, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errors.New("this zip, KMZ or xlsx file is damaged or cut short")
	}
	a := archive{limit: scenario.MaxFileBytes}
	var maps []*zip.File
	for _, f := range reader.File {
		if strings.HasPrefix(f.Name, "__MACOSX/") || strings.HasSuffix(f.Name, "/") {
			continue
		}
		if a.files = append(a.files, f); strings.HasSuffix(strings.ToLower(f.Name), ".kml") {
			maps = append(maps, f)
		}
	}
	switch {
	case a.find(workbookPart) != nil:
		a.limit = maxWorkbook
		return readWorkbook(&a, options)
	case len(maps) > 0:
		return a.readKMZ(maps, options)
	case len(a.files) != 1:
		return nil, errors.New("this zip file is neither KMZ nor xlsx; save the sites as one of those, or as CSV or GeoJSON")
	}
	if data, err = a.read(a.files[0]); err != nil {
		return nil, err
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, errors.New("this is one archive inside another; unpack the outer one")
	}
	return readText(data, options)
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
		return nil, fmt.Errorf("the file is too large when unpacked: the limit is %d MB", a.limit>>20)
	}
	a.unpacked += f.UncompressedSize64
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
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("the archive is damaged: %w", err)
	}
	return data, nil
}

// walk does nothing if the archive lacks the part.
func (a *archive) walk(name string, closed func(path) error) error {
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
