package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// readSheet returns the rows that have anything in them. A row's line is its number in the sheet.
func (w *workbook) readSheet(s sheet) ([]Row, []merge, error) {
	part := w.parts[s.relationship]
	if w.find(part) == nil {
		return nil, nil, fmt.Errorf("the workbook is damaged: it lacks %.60q", part)
	}
	var all Table
	var cells []string
	var value []byte
	var merges []merge
	line, next := 0, 0
	err := w.walk(part, func(open xmlPath) error {
		switch e := open.up(0); {
		case e.name == "v" && open.up(1).name == "c", isText(open):
			value = append(value, e.text...)
		case e.name == "c":
			index := columnIndex(e.attribute("r"), next)
			next = index + 1
			content := w.content(e, string(value))
			value = value[:0]
			if content == "" {
				return nil
			}
			if index >= maxColumns {
				return errTooManyColumns
			}
			for len(cells) <= index {
				cells = append(cells, "")
			}
			cells[index] = content
		case e.name == "row" && open.up(1).name == "sheetData":
			line++
			next = 0
			if number, err := strconv.Atoi(e.attribute("r")); err == nil {
				line = number
			}
			hidden := e.attribute("hidden") == "1" || e.attribute("hidden") == "true"
			row := Row{Place: Place{Line: line}, Cells: slices.Clone(cells), Hidden: hidden}
			cells = cells[:0]
			if len(row.Cells) > 0 {
				return all.add(row)
			}
		case e.name == "mergeCell":
			if len(merges) == maxCells {
				return errTooManyCells
			}
			from, to, _ := strings.Cut(e.attribute("ref"), ":")
			merges = append(merges, merge{columnIndex(from, 0), lineOf(from), lineOf(to)})
		}
		return nil
	})
	return all.Rows, merges, err
}

// merge is a merged cell, whose value the sheet keeps only in its first line and column.
type merge struct{ column, first, last int }

func lineOf(reference string) int {
	line, _ := strconv.Atoi(strings.TrimLeftFunc(reference, unicode.IsLetter))
	return line
}

// spread gives a merged cell's value to every row that it spans.
func (t *Table) spread(merges []merge) error {
	for _, m := range merges {
		top, found := slices.BinarySearchFunc(t.Rows, m.first, func(row Row, line int) int { return cmp.Compare(row.Line, line) })
		if !found || t.Rows[top].Cell(m.column) == "" {
			continue
		}
		for i := top + 1; i < len(t.Rows) && t.Rows[i].Line <= m.last; i++ {
			row := &t.Rows[i]
			missing := max(m.column+1-len(row.Cells), 0)
			t.cells += 1 + missing
			if t.cells > maxCells {
				return errTooManyCells
			}
			row.Cells = append(row.Cells, make([]string, missing)...)
			row.Cells[m.column] = cmp.Or(row.Cells[m.column], t.Rows[top].Cells[m.column])
			if row.Skip == NoPosition {
				row.Skip = "" // It only looked like a note at the foot.
			}
		}
	}
	return nil
}

// columnIndex reads the letters of a reference such as AB12. A cell without one follows the last.
func columnIndex(reference string, next int) int {
	number := 0
	for _, letter := range reference {
		if letter < 'A' || letter > 'Z' || number > maxColumns {
			break
		}
		number = number*26 + int(letter-'A') + 1
	}
	if number == 0 {
		return next
	}
	return number - 1
}

// content gives a number in full, however few of its decimals the sheet shows.
func (w *workbook) content(cell element, value string) string {
	switch cell.attribute("t") {
	case "s":
		if i, err := strconv.Atoi(value); err == nil && i >= 0 && i < len(w.strings) {
			return strings.TrimSpace(w.strings[i])
		}
		return "#REF!"
	case "", "n":
		number, err := strconv.ParseFloat(value, 64)
		if err != nil {
			break
		}
		if style, _ := strconv.Atoi(cell.attribute("s")); style >= 0 && style < len(w.inHours) && w.inHours[style] {
			number *= 24
		}
		return strconv.FormatFloat(number, 'g', 15, 64)
	}
	return strings.TrimSpace(value)
}
