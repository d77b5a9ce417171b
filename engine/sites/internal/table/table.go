// Package table reads every format of site file into the same rows of text.
// It leaves the meaning of a cell to its callers.
package table

import (
	"fmt"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/sites/internal/text"
)

const (
	// MaxRows also bounds the sites that a file's rows may give.
	MaxRows    = 2_000_000
	maxColumns = 2000
	maxCells   = 20_000_000
	maxDepth   = 64
)

var (
	errTooManyRows    = fmt.Errorf("too many rows: the limit is %d", MaxRows)
	errTooManyColumns = fmt.Errorf("too many columns: the limit is %d", maxColumns)
	errTooManyCells   = fmt.Errorf("too many cells: the limit is %d", maxCells)
	errTooDeep        = fmt.Errorf("nested too deeply: the limit is %d levels", maxDepth)
)

// Reasons to skip a row, which callers tell apart.
const (
	NotAPoint  = "a line or an area, not a point"
	NoPosition = "no position"
)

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
	// Warnings are signs that the rows are not what the user meant.
	Warnings []string
	// Notes are the lines above the header.
	Notes   []string
	Guessed text.Guess
	cells   int
}

func (t *Table) add(row Row) error {
	pause.Point()
	t.cells += len(row.Cells) + len(row.Points)
	switch {
	case len(t.Rows) == MaxRows:
		return errTooManyRows
	case t.cells > maxCells:
		return errTooManyCells
	}
	if len(row.Points) > 0 {
		row.Skip = ""
	}
	t.Rows = append(t.Rows, row)
	return nil
}

// Row is a line of a table or a feature of a map.
type Row struct {
	Place
	// Cells may be shorter than the header.
	Cells  []string
	Points []Point
	// Skip says why the row holds no site, if the format can tell.
	Skip string
	// Overflows means that the row has more separators than the header.
	Overflows bool
	// Hidden means that a spreadsheet does not show the row.
	Hidden bool
	// width counts the cells, with the empty ones at the end.
	width int32
}

// Cell returns the text in a column, or nothing if the row has no such column.
func (r Row) Cell(column int) string {
	pause.Point()
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Point is a position as the file writes it.
type Point struct{ Latitude, Longitude string }

// Place is where in its file a row begins, counted from 1.
type Place struct {
	// Line is zero in a file that has no lines.
	Line int
	// Feature is zero in a table. Map files are often one long line.
	Feature int
}

func (p Place) String() string {
	if p.Line == 0 && p.Feature > 0 {
		return fmt.Sprintf("feature %d", p.Feature)
	}
	if p.Feature > 0 {
		return fmt.Sprintf("line %d, feature %d", p.Line, p.Feature)
	}
	return fmt.Sprintf("line %d", p.Line)
}

// Errorf returns an error that begins with the place.
func (p Place) Errorf(format string, args ...any) error {
	if p == (Place{}) {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf("%v: %w", p, fmt.Errorf(format, args...))
}
