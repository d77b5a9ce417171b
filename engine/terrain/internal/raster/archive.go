package raster

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"slices"
	"strings"
)

const maxInArchive = 1000

// otherLayer matches the errors, masks, counts and pictures that come beside the heights of Copernicus, ASTER, ALOS and others.
var otherLayer = regexp.MustCompile(
	`(?i)(^|/)(auxfiles|preview)/|_(edm|flm|hem|wbm|acm|num|msk|stk|err|error|mask|matchtag|shade|hillshade|slope|aspect)\.(tiff?|asc)$`)

// isRaster passes over macOS's shadow files.
func isRaster(f *zip.File) bool {
	return slices.Contains([]string{".tif", ".tiff", ".hgt", ".asc"}, extension(f.Name)) && !strings.HasPrefix(baseName(f.Name), "._")
}

// holdsElevations tells a zip of heights from a KMZ file or a workbook with a picture in it.
func holdsElevations(file *io.SectionReader) bool {
	isDocument := func(f *zip.File) bool {
		return extension(f.Name) == ".kml" && !otherLayer.MatchString(f.Name) || f.Name == "[Content_Types].xml"
	}
	reader, err := zip.NewReader(file, file.Size())
	return err == nil && slices.ContainsFunc(reader.File, isRaster) && !slices.ContainsFunc(reader.File, isDocument)
}

type archive struct {
	*zip.Reader
	name string
	// room is how many more bytes may be unpacked and kept.
	room int64
}

func openZip(name string, file *io.SectionReader) ([]*Raster, error) {
	reader, err := zip.NewReader(file, file.Size())
	if err != nil {
		return nil, errDamaged
	}
	a := archive{reader, name, maxUnpackedBytes}
	all := slices.DeleteFunc(slices.Clone(a.File), func(f *zip.File) bool { return !isRaster(f) })
	parts := slices.DeleteFunc(slices.Clone(all), func(f *zip.File) bool { return otherLayer.MatchString(f.Name) })
	if len(parts) == 0 && len(all) > 0 {
		const refusal = "by their names, the archive has only layers that go beside heights, such as %.60q; if one is of heights, unpack it"
		return nil, fmt.Errorf(refusal, all[0].Name)
	}
	if len(parts) == 0 || len(parts) > maxInArchive {
		return nil, fmt.Errorf("the archive must hold 1 to %d .tif, .hgt or .asc files, and has %d", maxInArchive, len(parts))
	}
	var rasters []*Raster
	for _, part := range parts {
		r, err := a.open(part)
		if err != nil {
			return nil, fmt.Errorf("%.60s: %w", part.Name, err)
		}
		if i := slices.IndexFunc(rasters, r.isLayerOf); i >= 0 {
			return nil, fmt.Errorf("%.60q and %.60q are layers of one grid; which has the heights? Unpack that one, and give it alone",
				parts[i].Name, part.Name)
		}
		r.Name = name
		if len(all) > 1 {
			r.Name += ": " + part.Name
		}
		rasters = append(rasters, r)
	}
	return rasters, nil
}

// isLayerOf reports whether two rasters have the same pixels, and so may hold different things. An .hgt file holds only heights.
func (r *Raster) isLayerOf(other *Raster) bool {
	if r.Format == hgtFormat || r.columns != other.columns || r.rows != other.rows || r.projection != other.projection {
		return false
	}
	column, row := r.placement.pixel(other.placement.x, other.placement.y)
	return max(column, -column, row, -row) < 0.5
}

// open leaves an .hgt file packed until it is needed, since archives hold dozens.
func (a *archive) open(part *zip.File) (*Raster, error) {
	if encrypted := part.Flags&1 != 0; encrypted {
		return nil, errors.New("the archive has a password; unpack it first")
	}
	in := &input{name: part.Name, archive: a.name}
	if err := in.readSidecars(a.readFile); err != nil {
		return nil, err
	}
	if extension(part.Name) == ".hgt" {
		return readHGT(in, int64(part.UncompressedSize64), func() ([]byte, error) { return readPart(part, maxUnpackedBytes) })
	}
	data, err := a.keep(part)
	if err != nil {
		return nil, err
	}
	return in.read(InMemory(data))
}

func (a *archive) readFile(name string) ([]byte, error) {
	i := slices.IndexFunc(a.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, name) })
	if i < 0 {
		return nil, fs.ErrNotExist
	}
	return a.keep(a.File[i])
}

func (a *archive) keep(part *zip.File) ([]byte, error) {
	data, err := readPart(part, a.room)
	a.room -= int64(len(data))
	return data, err
}

func readPart(part *zip.File, limit int64) ([]byte, error) {
	r, err := part.Open()
	if err != nil {
		return nil, errors.New("the archive is damaged, or packed in a way that is not read; unpack it first")
	}
	defer r.Close()
	return unpack(r, limit)
}
