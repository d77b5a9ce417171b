package raster

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// ReadFile returns a file by its name, or fs.ErrNotExist.
type ReadFile func(name string) ([]byte, error)

// IsSidecar reports whether a name is that of a file that goes beside an elevation file. Overviews are never read.
func IsSidecar(name string) bool {
	return slices.Contains([]string{".prj", ".msk", ".ovr"}, extension(name)) || strings.HasSuffix(strings.ToLower(name), ".aux.xml")
}

// input is where a raster comes from, with the sidecars that were found beside it.
type input struct {
	// name has no ".gz". It is the name inside the archive, if there is one.
	name string
	// archive and gzipped are the name of the zip or gzip file that holds the raster, if either does.
	archive, gzipped string

	prj  []byte
	aux  auxXML
	mask []byte
}

// readSidecars looks for the names that GDAL does, such as a.prj, a.tif.aux.xml and a.tif.msk.
func (in *input) readSidecars(read ReadFile) error {
	var faults []error
	sidecar := func(stem, ending string) []byte {
		data, err := read(stem + ending)
		if errors.Is(err, fs.ErrNotExist) {
			data, err = read(stem + strings.ToUpper(ending))
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			faults = append(faults, fmt.Errorf("its %s file cannot be read: %w", ending, err))
		}
		return data
	}
	in.prj = sidecar(strings.TrimSuffix(in.name, path.Ext(in.name)), ".prj")
	in.aux = auxXML(sidecar(in.name, ".aux.xml"))
	in.mask = sidecar(in.name, ".msk")
	if len(faults) > 0 {
		return faults[0]
	}
	if in.aux != "" && !strings.Contains(string(in.aux), "</PAMDataset>") && !strings.Contains(string(in.aux), "<PAMDataset/>") {
		return errors.New("its .aux.xml file is damaged or cut short")
	}
	return nil
}

// auxXML is where GDAL and ArcGIS keep what they do not write into a file itself.
// It is searched and not parsed, since xml.Unmarshal would add to the page's download.
type auxXML string

var auxFirstBand = regexp.MustCompile(`(?s)<PAMRasterBand[^>]*\sband\s*=\s*["']1["'][^>/]*>(.*?)</PAMRasterBand>`)

// text returns what the first element of a name holds.
func (a auxXML) text(element string) string {
	found := regexp.MustCompile(`<` + element + `(?:\s[^>]*)?>([^<]*)`).FindStringSubmatch(string(a))
	if found == nil {
		return ""
	}
	return strings.TrimSpace(strings.ReplaceAll(found[1], "&quot;", `"`))
}

func (a auxXML) overrule(stored band) band {
	found := auxFirstBand.FindStringSubmatch(string(a))
	if found == nil {
		return stored
	}
	first := auxXML(found[1])
	stored.declare("nodata", first.text("NoDataValue"))
	stored.declare("scale", first.text("Scale"))
	stored.declare("offset", first.text("Offset"))
	stored.declare("unittype", first.text("UnitType"))
	return stored
}

func (a auxXML) placement() (p placement, found bool) {
	var terms []float64
	for term := range strings.SplitSeq(a.text("GeoTransform"), ",") {
		value, err := strconv.ParseFloat(strings.TrimSpace(term), 64)
		if err != nil {
			return placement{}, false
		}
		terms = append(terms, value)
	}
	if len(terms) != 6 {
		return placement{}, false
	}
	return placement{terms[0], terms[1], terms[2], terms[3], terms[4], terms[5]}, true
}

// readMaskFile takes the .msk file, which is a TIFF, unless the raster has a mask of its own.
func (r *Raster) readMaskFile() error {
	if r.input.mask == nil || r.mask != nil {
		return nil
	}
	t, err := openTIFF(InMemory(r.input.mask))
	if err == nil {
		err = r.setMask(t, 0)
	}
	if unread, ok := errors.AsType[encodingError](err); ok {
		return fmt.Errorf("in its .msk file, %w; convert both with: %s", unread, r.input.translate())
	}
	if err != nil {
		return fmt.Errorf("in its .msk file: %w", err)
	}
	return nil
}
