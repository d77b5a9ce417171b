package table

import (
	"archive/zip"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The layout is that of the ESRI Shapefile Technical Description (1998).
const (
	shapeFileCode    = 9994
	shapeHeaderBytes = 100
	// A record's header is its number and its length. An entry of the index is a record's offset and its length.
	recordHeaderBytes, indexEntryBytes = 8, 8
	shapeLengthOffset                  = 24
	shapeTypeOffset                    = 32
	// A shape's type is one of these, plus 10 if it has heights or 20 if it has measures.
	nullShape, pointShape, multiPointShape = 0, 1, 8
)

var errDamagedShapes = errors.New("the .shp file is damaged or cut short")

// readShapefiles reads the one layer that the user named, or that holds points.
func (a *archive) readShapefiles(files []*zip.File, options Options) (*Table, error) {
	if len(files) > maxSheets {
		return nil, fmt.Errorf("too many shapefiles: the limit is %d", maxSheets)
	}
	var names, withPoints []string
	var chosen *zip.File
	for _, f := range files {
		name := f.Name[strings.LastIndexAny(f.Name, `/\`)+1 : len(f.Name)-len(".shp")]
		names = append(names, name)
		if options.Sheet != "" && !strings.EqualFold(strings.TrimSuffix(options.Sheet, ".shp"), name) {
			continue
		}
		points, err := holdsPoints(f)
		if err != nil {
			return nil, fmt.Errorf("%.60s: %w", f.Name, err)
		}
		if points {
			withPoints = append(withPoints, name)
		}
		if points || chosen == nil {
			chosen = f
		}
	}
	switch {
	case len(withPoints) > 1:
		return nil, fmt.Errorf("%w: the shapefiles %.40q; zip the right one on its own", ErrSheets, withPoints)
	case chosen == nil:
		return nil, fmt.Errorf("there is no shapefile %q; there are %.40q", options.Sheet, names)
	}
	t, err := a.readShapefile(chosen, options)
	if err != nil {
		return nil, err
	}
	if len(files) > 1 && options.Sheet == "" {
		t.Assumed = append(t.Assumed, fmt.Sprintf("of %d shapefiles only %.60q is wanted, as the others hold no points", len(files), chosen.Name))
	}
	return t, nil
}

// holdsPoints unpacks only the header, so that a large layer of roads does not count against the limit.
func holdsPoints(f *zip.File) (bool, error) {
	r, err := openPart(f)
	if err != nil {
		return false, err
	}
	defer r.Close()
	header := make([]byte, shapeHeaderBytes)
	if _, err := io.ReadFull(r, header); err != nil || binary.BigEndian.Uint32(header) != shapeFileCode {
		return false, errDamagedShapes
	}
	kind := header[shapeTypeOffset] % 10
	return kind == pointShape || kind == multiPointShape, nil
}

func (a *archive) readShapefile(f *zip.File, options Options) (*Table, error) {
	shapes, errShapes := a.read(f)
	index, errIndex := a.beside(f, ".shx")
	projection, errProjection := a.beside(f, ".prj")
	codePage, errCodePage := a.beside(f, ".cpg")
	attributes, errAttributes := a.beside(f, ".dbf")
	from := a.source.inside(f)
	from.layer = options.Sheet
	from.unindexed = index == nil && errIndex == nil
	err := cmp.Or(errShapes, errIndex, errProjection, errCodePage, errAttributes)
	if errors.Is(err, errTooLarge) {
		// A .dbf file is mostly padding, which GeoJSON leaves out.
		return nil, fmt.Errorf("%w; cut out fewer sites or columns, or %s", err, from.advise(byGDAL))
	}
	if err != nil {
		return nil, err
	}
	t := &Table{Format: "shapefile", HasGeometry: true}
	if err := t.checkProjection(string(projection), from); err != nil {
		return nil, err
	}
	if err := t.addShapes(shapes, index); err != nil {
		return nil, err
	}
	if projection == nil && slices.ContainsFunc(t.Rows, beyondDegrees) {
		return nil, errors.New("there is no .prj file, and the coordinates are not degrees; " + from.advise(byNamingGrid))
	}
	if attributes == nil {
		t.Warnings = append(t.Warnings, "there is no .dbf file, so the sites have no names or other values")
		return t, nil
	}
	return t, t.addAttributes(attributes, string(codePage), options)
}

func beyondDegrees(row Row) bool {
	return slices.ContainsFunc(row.Points, func(p Point) bool {
		y, _ := strconv.ParseFloat(p.Latitude, 64)
		x, _ := strconv.ParseFloat(p.Longitude, 64)
		return max(math.Abs(x), math.Abs(y)) > 360
	})
}

// checkProjection takes the well-known text of a coordinate system.
func (t *Table) checkProjection(wkt string, from source) error {
	_, name, _ := strings.Cut(wkt, `"`)
	name, _, _ = strings.Cut(name, `"`)
	plain := strings.NewReplacer(" ", "", "_", "", "\n", "", "\r", "").Replace(strings.ToUpper(wkt))
	has := func(phrases ...string) bool {
		return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(plain, phrase) })
	}
	projected := has("PROJCS[", "PROJCRS[")
	inDegrees := has(`UNIT["DEGREE`, `UNIT["DECIMALDEGREE`)
	fromGreenwich := !has("PRIMEM[") || has(`PRIMEM["GREENWICH`, `PRIMEM["REFERENCE`)
	remedy := from.advise(byProjecting)
	switch {
	case plain == "":
		t.Assumed = append(t.Assumed, "with no .prj file, the coordinates are WGS 84 degrees")
	case projected || !inDegrees || !fromGreenwich:
		return fmt.Errorf("the coordinates are in %.80q, not in degrees from Greenwich; %s", name, remedy)
	case !has("WGS84", "WGS1984", "GRS80", "GRS1980"):
		t.Warnings = append(t.Warnings, fmt.Sprintf("%.80q was read as WGS 84, which may move sites by some hundred metres; to avoid that, %s", name, remedy))
	}
	return nil
}

// addShapes adds a row for each shape, in the order of the .dbf file's records.
func (t *Table) addShapes(shapes, index []byte) error {
	records, indexed := indexedRecords(shapes, index)
	if !indexed {
		var whole bool
		records, whole = storedRecords(shapes)
		if !whole && index == nil {
			return fmt.Errorf("%w, or was edited and needs its .shx file beside it", errDamagedShapes)
		}
		if !whole {
			return errDamagedShapes
		}
		if index != nil {
			t.Warnings = append(t.Warnings, "the .shx file is damaged, or is that of another shapefile, so it was not used")
		}
	}
	for i, record := range records {
		row, err := shapeRow(record.content)
		if err != nil {
			return err
		}
		row.Feature = i + 1
		if err := t.add(row); err != nil {
			return err
		}
	}
	return nil
}

// shapeRecord is one shape of a .shp file.
type shapeRecord struct {
	number  uint32
	content []byte
}

// byteCount reads a length or an offset, which a shapefile gives in words of two bytes.
func byteCount(data []byte) uint64 { return 2 * uint64(binary.BigEndian.Uint32(data)) }

func recordAt(shapes []byte, offset uint64) (record shapeRecord, ok bool) {
	if offset < shapeHeaderBytes || offset+recordHeaderBytes > uint64(len(shapes)) {
		return record, false
	}
	size, rest := byteCount(shapes[offset+4:]), shapes[offset+recordHeaderBytes:]
	if size < 4 || size > uint64(len(rest)) {
		return record, false
	}
	return shapeRecord{binary.BigEndian.Uint32(shapes[offset:]), rest[:size]}, true
}

// indexedRecords follows a .shx file. Only that knows where each shape is, since an editor
// writes one that has grown at the end of the .shp file, and leaves dead space where it was.
func indexedRecords(shapes, index []byte) (records []shapeRecord, ok bool) {
	if len(index) < shapeHeaderBytes+indexEntryBytes || byteCount(index[shapeLengthOffset:]) > uint64(len(index)) {
		return nil, false
	}
	used := 0
	for at := shapeHeaderBytes; at+indexEntryBytes <= len(index) && len(records) <= MaxRows; at += indexEntryBytes {
		offset := byteCount(index[at:])
		if offset == 0 {
			// Some programs write no record at all for a feature with no shape.
			records = append(records, shapeRecord{})
			continue
		}
		record, found := recordAt(shapes, offset)
		used += len(record.content)
		if overlapping := used > len(shapes); !found || overlapping {
			return nil, false
		}
		records = append(records, record)
	}
	return records, used > 0
}

// storedRecords reads a .shp file from end to end. The records' numbers give their order, unless some are alike.
func storedRecords(shapes []byte) (records []shapeRecord, ok bool) {
	end := byteCount(shapes[shapeLengthOffset:])
	if end < shapeHeaderBytes || end > uint64(len(shapes)) {
		return nil, false
	}
	for offset := uint64(shapeHeaderBytes); offset < end && len(records) <= MaxRows; {
		record, found := recordAt(shapes[:end], offset)
		if !found {
			return nil, false
		}
		records = append(records, record)
		offset += recordHeaderBytes + uint64(len(record.content))
	}
	byNumber := slices.SortedFunc(slices.Values(records), func(a, b shapeRecord) int { return cmp.Compare(a.number, b.number) })
	for i := 1; i < len(byNumber); i++ {
		if byNumber[i].number == byNumber[i-1].number {
			return records, true
		}
	}
	return byNumber, true
}

func shapeRow(record []byte) (row Row, err error) {
	const pointBytes, boxBytes, multiPatch = 16, 32, 31
	if len(record) == 0 {
		return row, nil
	}
	kind, body := binary.LittleEndian.Uint32(record), record[4:]
	count := uint64(1)
	switch {
	case kind == nullShape:
		return row, nil
	case kind%10 == multiPointShape && len(body) < boxBytes+4:
		return row, errDamagedShapes
	case kind%10 == multiPointShape:
		count = uint64(binary.LittleEndian.Uint32(body[boxBytes:]))
		body = body[boxBytes+4:]
	case kind%10 != pointShape || kind == multiPatch:
		return Row{Skip: NotAPoint}, nil
	}
	if count*pointBytes > uint64(len(body)) {
		return row, errDamagedShapes
	}
	number := func(at uint64) string {
		return strconv.FormatFloat(math.Float64frombits(binary.LittleEndian.Uint64(body[at:])), 'g', -1, 64)
	}
	for i := range count {
		row.Points = append(row.Points, Point{Latitude: number(i*pointBytes + 8), Longitude: number(i * pointBytes)})
	}
	return row, nil
}
