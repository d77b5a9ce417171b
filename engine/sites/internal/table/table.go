// Package table reads every format of site file into the same rows of text.
// It leaves the meaning of a cell to its callers.
package table

import (
	"errors"
	"fmt"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/text"
)

const (
	maxRows    = 200_000
	maxColumns = 2000
)

var errTooManyRows = fmt.Errorf("too many rows: the limit is %d", maxRows)

// Table is the content of a site file.
type Table struct {
	// Format names the kind of file, for the report.
	Format     string
	Header     []string
	HeaderLine int
	Rows       []Row
	// HasGeometry means that positions are in each Row's Points, and not in columns.
	HasGeometry bool
	// Assumed lists the guesses made in reading.
	Assumed []string
}

// Row is a line of a table or a feature of a map.
type Row struct {
	Place
	// Cells may be shorter than the header.
	Cells  []string
	Points []Point
	// Skip says why the row holds no site, if the format can tell.
	Skip string
}

// Cell returns the text in a column, or nothing if the row has no such column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Point is a position as the file writes it.
type Point struct{ Latitude, Longitude string }

// Place is where in its file a row begins, counted from 1.
type Place struct {
	Line int
	// Feature is zero in a table. Map files are often one long line.
	Feature int
}

func (p Place) String() string {
	if p.Feature > 0 {
		return fmt.Sprintf("line %d, feature %d", p.Line, p.Feature)
	}
	return fmt.Sprintf("line %d", p.Line)
}

// Errorf returns an error that begins with the place.
func (p Place) Errorf(format string, args ...any) error {
	return fmt.Errorf("%v: %w", p, fmt.Errorf(format, args...))
}

// Read recognises a file's format by its content, since extensions are often wrong.
func Read(data []byte) (*Table, error) {
	content, guessed, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	var t *Table
	switch start := strings.TrimSpace(content); {
	case start == "":
		return nil, errors.New("the file is empty")
	case start[0] == '{' || start[0] == '[' && strings.HasPrefix(strings.TrimSpace(start[1:]), "{"):
		t, err = readGeoJSON(content)
	case start[0] == '<':
		return nil, errors.New("this is XML or a web page; save the sites as CSV or GeoJSON")
	default:
		t, err = readDelimited(content)
	}
	if err != nil {
		return nil, err
	}
	if guessed != "" {
		t.Assumed = append(t.Assumed, "text that is not UTF-8 is "+guessed+"; if names look wrong, save the file as UTF-8")
	}
	return t, nil
}
