package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/column"
)

// headerSearchLines bounds the titles and notes that may stand above a header.
const headerSearchLines = 100

// The comma is last because it also turns up inside the cells of the others.
var dialects = []struct {
	separator rune
	format    string
}{{'\t', "TSV"}, {';', "CSV with semicolons"}, {'|', "CSV with bars"}, {',', "CSV"}}

func readDelimited(content string) (*Table, error) {
	t, rows := findHeader(content)
	if t == nil {
		start := strings.TrimSpace(content)
		first, _, _ := strings.Cut(start, "\n")
		place := Place{Line: 1 + strings.Count(content[:strings.Index(content, first)], "\n")}
		return nil, place.Errorf("no header names a latitude and a longitude column; the file begins %.80q", first)
	}
	for {
		row, err := rows.next()
		switch {
		case err != nil:
			return nil, err
		case row.Cells == nil:
			markMargins(t.Rows)
			return t, nil
		case len(t.Rows) == maxRows:
			return nil, errTooManyRows
		case slices.Equal(row.Cells, t.Header):
			row.Skip = "the header again"
		case isComment(row.Cells[0]):
			row.Skip = "a comment"
		case len(row.Cells) > len(t.Header):
			return nil, row.Errorf("%d cells, but the header has %d; put quotes round any cell that holds %q",
				len(row.Cells), len(t.Header), rows.separator)
		}
		t.Rows = append(t.Rows, row)
	}
}

// markMargins skips a row of units below the header and a row of totals at the foot.
func markMargins(rows []Row) {
	if len(rows) == 0 {
		return
	}
	first, last := &rows[0], &rows[len(rows)-1]
	if first.Skip == "" && !strings.ContainsAny(strings.Join(first.Cells, ""), "0123456789") {
		first.Skip = "no numbers"
	}
	label := strings.ToLower(strings.TrimSuffix(last.Cells[0], ":"))
	if slices.Contains([]string{"total", "totals", "grand total", "sum", "average"}, label) {
		last.Skip = "totals"
	}
}

// isComment lets a site be named "#12".
func isComment(cell string) bool { return cell == "#" || strings.HasPrefix(cell, "# ") }

// findHeader returns a table with no rows yet and a scanner at its first row, or nil.
func findHeader(content string) (*Table, scanner) {
	titles := 0
	for line := 1; line <= headerSearchLines && content != ""; line++ {
		first, rest, _ := strings.Cut(content, "\n")
		for _, dialect := range dialects {
			s := scanner{content, line, dialect.separator}
			header, err := s.next()
			if err != nil || header.Line != line || !column.NamesPosition(header.Cells) || s.atHeader() {
				continue
			}
			t := &Table{Format: dialect.format, Header: header.Cells, HeaderLine: line}
			if titles > 0 {
				t.Assumed = append(t.Assumed, fmt.Sprintf("the table begins on line %d, below a title", line))
			}
			return t, s
		}
		if strings.Trim(first, " \t;|,") != "" {
			titles++
		}
		content = rest
	}
	return nil, scanner{}
}

// atHeader looks one row ahead, to tell a title such as "Masts: latitude, longitude" from the header below it.
func (s *scanner) atHeader() bool {
	ahead := *s
	row, err := ahead.next()
	return err == nil && column.NamesPosition(row.Cells)
}
