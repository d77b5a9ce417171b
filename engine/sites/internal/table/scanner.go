package table

import (
	"slices"
	"strings"
	"unicode"
)

// scanner splits delimited text into rows. encoding/csv either rejects the seconds mark in
// 47°30'00"N and padding about quotes, or lets an unclosed quote swallow the following rows.
type scanner struct {
	rest      string
	line      int
	separator rune
	// cells is reused, so that each row takes only the room that it needs.
	cells []string
}

// next returns the next row that has anything in it, or one with no cells at the end.
func (s *scanner) next() (Row, error) {
	for s.rest != "" {
		row := Row{Place: Place{Line: s.line}}
		filled := 0
		row.Cells = s.cells[:0]
		for more := true; more; {
			if len(row.Cells) == maxColumns {
				return Row{}, row.Errorf("%w", errTooManyColumns)
			}
			cell, closed := s.cell()
			if !closed {
				return Row{}, row.Errorf("a quotation mark is opened and not closed at the end of its cell")
			}
			cell = strings.TrimSpace(cell)
			row.Cells = append(row.Cells, cell)
			if cell != "" {
				filled = len(row.Cells)
			}
			s.rest, more = strings.CutPrefix(s.rest, string(s.separator))
		}
		s.rest = strings.TrimPrefix(s.rest, "\n")
		s.line++
		s.cells = row.Cells
		if filled > 0 {
			row.width = int32(len(row.Cells))
			row.Cells = slices.Clone(row.Cells[:filled])
			return row, nil
		}
	}
	return Row{}, nil
}

// cell reads up to the next separator or line end outside quotes.
func (s *scanner) cell() (cell string, closed bool) {
	if s.separator == ' ' {
		s.rest = strings.TrimLeft(s.rest, " ")
	}
	s.rest = strings.TrimLeftFunc(s.rest, s.isPadding)
	if !strings.HasPrefix(s.rest, `"`) {
		return s.bare(), true
	}
	for end := 1; ; end++ {
		quote := strings.IndexByte(s.rest[end:], '"')
		if quote < 0 {
			return "", false
		}
		end += quote + 1
		if strings.HasPrefix(s.rest[end:], `"`) {
			continue
		}
		cell = strings.ReplaceAll(s.rest[1:end-1], `""`, `"`)
		s.rest = s.rest[end:]
		breaks := strings.Count(cell, "\n")
		s.line += breaks
		// Text may follow the quotes, as in `"Old" mill`, but not once they have run into another line.
		tail := strings.TrimRightFunc(s.bare(), s.isPadding)
		return cell + tail, breaks == 0 || tail == ""
	}
}

func (s *scanner) bare() string {
	end := strings.IndexFunc(s.rest, s.endsCell)
	if end < 0 {
		end = len(s.rest)
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell
}

func (s *scanner) endsCell(r rune) bool  { return r == s.separator || r == '\n' }
func (s *scanner) isPadding(r rune) bool { return unicode.IsSpace(r) && !s.endsCell(r) }
