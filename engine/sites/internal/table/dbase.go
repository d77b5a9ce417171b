package table

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/text"
)

var errDamagedAttributes = errors.New("the .dbf file is damaged or cut short")

// dbaseField is a column of a dBase table, and its bytes within each record.
type dbaseField struct {
	start, end int
	numeric    bool
}

// addAttributes gives each of a shapefile's rows its record of the dBase III table beside it.
func (t *Table) addAttributes(data []byte, codePage string, options Options) error {
	const (
		// The header, and the description of each field, take a block each.
		blockBytes     = 32
		languageOffset = 29
		nameBytes      = 11
		widthOffset    = 16
		endOfFields    = 0x0d
	)
	if len(data) < blockBytes {
		return errDamagedAttributes
	}
	count := uint64(binary.LittleEndian.Uint32(data[4:]))
	headerBytes := int(binary.LittleEndian.Uint16(data[8:]))
	recordBytes := int(binary.LittleEndian.Uint16(data[10:]))
	switch {
	case recordBytes == 0 || uint64(headerBytes)+count*uint64(recordBytes) > uint64(len(data)):
		return errDamagedAttributes
	case count != uint64(len(t.Rows)):
		return fmt.Errorf("the .dbf file has %d records for %d shapes, so the two do not belong together, or the .shx file is missing",
			count, len(t.Rows))
	}
	if strings.TrimSpace(codePage) == "" {
		codePage = headerCodePage(data[languageOffset], data[headerBytes:])
	}
	decode := t.dbaseDecoder(codePage, options.Encodings)
	var fields []dbaseField
	start := 1 // A record's first byte says whether it is deleted.
	for at := blockBytes; at+blockBytes <= headerBytes && data[at] != endOfFields; at += blockBytes {
		name := decode(data[at : at+nameBytes])
		kind := data[at+nameBytes]
		end := start + int(data[at+widthOffset])
		if end > recordBytes {
			return errDamagedAttributes
		}
		if column.Useful(name) || column.Named(options.Titles, name) != column.None {
			t.Header = append(t.Header, name)
			fields = append(fields, dbaseField{start, end, kind == 'N' || kind == 'F'})
		}
		start = end
	}
	if len(fields)*len(t.Rows) > maxCells {
		return errTooManyCells
	}
	for i := range t.Rows {
		record := data[headerBytes+i*recordBytes:][:recordBytes]
		row := &t.Rows[i]
		if record[0] == '*' {
			row.Points = nil
			row.Skip = "a mark of deletion"
		}
		for _, f := range fields {
			row.Cells = append(row.Cells, f.tidy(decode(record[f.start:f.end])))
		}
	}
	return nil
}

// tidy drops the zeros that pad a number, and the stars that stand for none.
func (f dbaseField) tidy(cell string) string {
	if !f.numeric {
		return cell
	}
	if strings.Contains(cell, ".") && !strings.ContainsAny(cell, "eE") {
		cell = strings.TrimSuffix(strings.TrimRight(cell, "0"), ".")
	}
	return strings.Trim(cell, "*")
}

// languageDrivers gives, for each code page, the bytes in a header that stand for it.
// Those of Windows-1252 are left out, since programs write them whatever the text is.
var languageDrivers = map[string][]byte{
	"437": {1, 9, 11, 13, 15, 17, 21, 24, 25, 27},
	"850": {2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55},
	"852": {31, 34, 35, 64, 100, 135},
	"737": {106, 134}, "857": {107, 136}, "860": {36}, "861": {103}, "863": {28, 108}, "865": {8, 23, 102}, "866": {38, 101},
	"874": {80, 124}, "932": {19, 123}, "936": {77, 122}, "949": {78, 121}, "950": {79, 120},
	"1250": {200}, "1251": {201}, "1253": {203}, "1254": {202}, "1255": {125}, "1256": {126}, "1257": {204},
	"10000": {4}, "10007": {150},
	// No decoder is known for these, so their text gets a warning.
	"620": {105}, "895": {104}, "10006": {152}, "10029": {151},
}

// headerCodePage returns the code page that a header's byte stands for, or nothing.
func headerCodePage(languageDriver byte, records []byte) string {
	for codePage, drivers := range languageDrivers {
		if !slices.Contains(drivers, languageDriver) {
			continue
		}
		// A program that saves UTF-8 may leave an old byte in place, and DOS text very seldom spells UTF-8.
		if text.DOSPage(codePage) != nil && utf8.Valid(records) {
			return ""
		}
		return codePage
	}
	return ""
}

// dbaseDecoder prefers the user's encoding to the file's. It notes any guess in the table.
func (t *Table) dbaseDecoder(codePage string, known text.Encodings) func([]byte) string {
	name := text.UsualName(codePage)
	western := name == "windows-1252" || name == "iso-8859-1"
	if known.Saved == nil && name != "" && name != "utf-8" {
		known.Saved = known.Named(name)
	}
	return func(field []byte) string {
		field, _, _ = bytes.Cut(field, []byte{0})
		content, guessed, err := text.Decode(bytes.Trim(field, " "), known)
		switch {
		case err != nil, guessed != text.Certain && name != "" && !western:
			t.Guessed = text.Doubtful
		case !western:
			t.Guessed = max(t.Guessed, guessed)
		}
		return strings.TrimSpace(content)
	}
}
