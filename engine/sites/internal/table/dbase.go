package table

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"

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
	const blockBytes, nameBytes, languageOffset, endOfFields = 32, 11, 29, 0x0d
	if len(data) < blockBytes {
		return errDamagedAttributes
	}
	count := uint64(binary.LittleEndian.Uint32(data[4:]))
	headerBytes, recordBytes := int(binary.LittleEndian.Uint16(data[8:])), int(binary.LittleEndian.Uint16(data[10:]))
	switch {
	case recordBytes == 0 || uint64(headerBytes)+count*uint64(recordBytes) > uint64(len(data)):
		return errDamagedAttributes
	case count != uint64(len(t.Rows)):
		return fmt.Errorf("the .dbf file has %d records for %d shapes, so the two do not belong together, or the .shx file is missing",
			count, len(t.Rows))
	}
	decode := t.dbaseDecoder(codePage, data[languageOffset], options.Encodings)
	var fields []dbaseField
	// A record's first byte says whether it is deleted.
	for at, start := blockBytes, 1; at+blockBytes <= headerBytes && data[at] != endOfFields; at += blockBytes {
		name, kind, end := decode(data[at:at+nameBytes]), data[at+nameBytes], start+int(data[at+16])
		if end > recordBytes {
			return errDamagedAttributes
		}
		if column.Useful(name) || column.Named(options.Titles, name) != column.None {
			t.Header, fields = append(t.Header, name), append(fields, dbaseField{start, end, kind == 'N' || kind == 'F'})
		}
		start = end
	}
	if len(fields)*len(t.Rows) > maxCells {
		return errTooManyCells
	}
	for i := range t.Rows {
		record, row := data[headerBytes+i*recordBytes:][:recordBytes], &t.Rows[i]
		if record[0] == '*' {
			row.Points, row.Skip = nil, "a mark of deletion"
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

// languageDrivers gives the code page that a byte in the header stands for.
var languageDrivers = map[byte]string{
	0x01: "437", 0x02: "850", 0x13: "932", 0x26: "866", 0x4d: "936", 0x4e: "949", 0x4f: "950", 0x64: "852", 0x65: "866",
	0x78: "950", 0x79: "949", 0x7a: "936", 0x7b: "932", 0x7c: "874", 0x7d: "1255", 0x7e: "1256", 0xc8: "1250", 0xc9: "1251", 0xca: "1254", 0xcb: "1253", 0xcc: "1257",
}

// encodingName turns what a .cpg file says, such as "ANSI 1251" or "88592", into an encoding's usual name.
func encodingName(codePage string) string {
	name := strings.TrimSpace(strings.NewReplacer("\ufeff", "", "ansi", "", "oem", "", "cp", "").Replace(strings.ToLower(codePage)))
	if known, found := map[string]string{"65001": "utf-8", "utf8": "utf-8", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "874": "windows-874"}[name]; found {
		return known
	}
	switch {
	case strings.HasPrefix(name, "8859"):
		return "iso-8859-" + strings.TrimLeft(name[4:], "-_")
	case strings.HasPrefix(name, "125"):
		return "windows-" + name
	case len(name) == 3 && strings.Trim(name, "0123456789") == "":
		return "ibm" + name
	}
	return name
}

// dbaseDecoder prefers the user's word, then the .cpg file's, then the header's. It notes any guess in the table.
func (t *Table) dbaseDecoder(codePage string, languageDriver byte, known text.Encodings) func([]byte) string {
	if strings.TrimSpace(codePage) == "" {
		codePage = languageDrivers[languageDriver]
	}
	name := encodingName(codePage)
	western := name == "windows-1252" || name == "iso-8859-1"
	if known.Saved == nil && known.Find != nil && name != "" && name != "utf-8" {
		known.Saved, _ = known.Find(name)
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
