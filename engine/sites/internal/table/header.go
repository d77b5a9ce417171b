package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
)

// headerSearchLines bounds the titles and notes that may stand above a header.
const headerSearchLines = 100

// headerTest reports whether a row is the header, given the few rows below it.
type headerTest func(row []string, below []Row) bool

// rowsBelow is how many a headerTest gets, where the file has them.
const rowsBelow = 20

// headerTests are in order of trust: each is tried on every line before the next.
func (o Options) headerTests() []headerTest {
	if len(o.PositionTitles) > 0 {
		return []headerTest{func(row []string, _ []Row) bool {
			isMissing := func(title string) bool { return column.Named(row, title) == column.None }
			return !slices.ContainsFunc(o.PositionTitles, isMissing)
		}}
	}
	return []headerTest{namesPair(column.Latitude, column.Longitude), namesPair(column.X, column.Y), namesPosition}
}

// namesPair looks ahead, to tell a title such as "Masts: latitude, longitude" from the header below it.
func namesPair(a, b column.Role) headerTest {
	return func(row []string, below []Row) bool {
		if !column.NamesPair(row, a, b) {
			return false
		}
		for _, next := range below {
			if len(next.Cells) > 1 && slices.ContainsFunc(next.Cells, notation.IsAngle) {
				break
			}
			if column.NamesPair(next.Cells, a, b) && !slices.Equal(next.Cells, row) {
				return false
			}
		}
		return true
	}
}

func namesPosition(row []string, below []Row) bool {
	return len(PositionColumns(row, below)) > 0
}

// PositionColumns returns those whose title and cells both show them to hold whole positions.
func PositionColumns(header []string, rows []Row) []int {
	var found []int
	for i, title := range header {
		if !column.Position.Fits(title) {
			continue
		}
		tried := 0
		for _, row := range rows {
			if row.Cell(i) == "" {
				continue
			}
			shape, err := notation.ParseShape(row.Cell(i))
			if shape.WKT || err == nil && len(shape.Pairs) > 0 {
				found = append(found, i)
				break
			}
			tried++
			if tried == rowsBelow {
				break
			}
		}
	}
	return found
}

// setHeader takes the rows above the header too. Aligned means that their cells stand over the header's.
func (t *Table) setHeader(header Row, above []Row, aligned bool) {
	t.Header, t.HeaderLine = header.Cells, header.Line
	if aligned && len(above) > 0 {
		upper := above[len(above)-1]
		if upper.Line == header.Line-1 && t.joinUpperTitles(upper.Cells) {
			t.HeaderLine = upper.Line
			above = above[:len(above)-1]
		}
	}
	for _, row := range above {
		t.Notes = append(t.Notes, strings.Join(row.Cells, " "))
	}
	if len(above) > 0 {
		t.Assumed = append(t.Assumed, fmt.Sprintf("the table begins on line %d, below a title", t.HeaderLine))
	}
}

// markNonSite marks a comment or a repeated header to be skipped.
func (t *Table) markNonSite(row *Row) {
	switch first := row.Cells[0]; {
	case slices.Equal(row.Cells, t.Header):
		row.Skip = "the header again"
	// A site may be named "#12".
	case first == "#" || strings.HasPrefix(first, "# ") || len(row.Cells) == 1 && strings.HasPrefix(first, "#"):
		row.Skip = "a comment"
	}
}

// markMargins joins a second row of titles to the header, and skips totals and notes at the foot.
func (t *Table) markMargins() {
	if len(t.Rows) > 0 && t.Rows[0].Skip == "" && !hasDigits(t.Rows[0].Cells) {
		t.Rows[0].Skip = "no numbers"
		if t.joinLowerTitles(t.Rows[0].Cells) {
			t.Rows = t.Rows[1:]
		}
	}
	for i := len(t.Rows) - 1; i >= 0; i-- {
		row := &t.Rows[i]
		label := strings.ToLower(strings.TrimSuffix(row.Cells[0], ":"))
		switch {
		case row.Skip != "":
		case slices.Contains([]string{"total", "totals", "grand total", "sum", "average"}, label):
			row.Skip = "totals"
		case len(row.Cells) == 1 && len(t.Header) > 1 && len(column.Words(label)) > 1 && !strings.Contains(label, "("):
			row.Skip = NoPosition
		default:
			return
		}
	}
}

func (o Options) noHeader(place Place, begins string) error {
	if len(o.PositionTitles) > 0 {
		return place.Errorf("no header has the columns %q; the file begins %.80q", o.PositionTitles, begins)
	}
	return place.Errorf("%w; the file begins %.80q", ErrNoHeader, begins)
}
