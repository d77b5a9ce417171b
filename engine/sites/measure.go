package sites

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// measure is a column of quantities. A value's unit is the first of: its own, its row's, and the column's.
type measure struct {
	index int
	units notation.Units
	// unit is the column's, and empty if nothing says.
	unit string
	// unitIndex is the column that gives each row's unit, or column.None.
	unitIndex int
}

// measure finds a column's unit. The role knows the other words for its quantity.
func (l layout) measure(index int, units notation.Units, role column.Role) measure {
	m := measure{index: index, units: units, unitIndex: column.None}
	if index == column.None {
		return m
	}
	m.unit = cmp.Or(l.unitOf(index, units), units.Marked(l.title(index)))
	m.unitIndex = l.unitColumn(index, units, m.unit != "")
	if m.unit == "" {
		m.unit = l.unitInNotes(index, units, role)
	}
	return m
}

// unitOf returns the unit that a column's title gives, or nothing.
func (l layout) unitOf(index int, units notation.Units) string {
	// A dBase title such as "ERP,N,11,0" ends in its type.
	title, _, _ := strings.Cut(l.title(index), ",N,")
	return units.Among(column.Words(title))
}

// unitColumn prefers one that is named after the quantity, then the next column, then one that is no other's.
// The last is not for a column whose title gives a unit.
func (l layout) unitColumn(index int, units notation.Units, titled bool) int {
	subject := func(title string) string {
		return strings.Join(column.Without(title, column.UnitColumn, column.Units), " ")
	}
	holdsUnits := func(i int) bool {
		return l.hasValues(i) && l.everyValue(i, func(cell string) bool { return units[notation.UnitName(cell)] != nil })
	}
	spare := column.None
	for i, title := range l.Header {
		if i == index || !column.UnitColumn.In(title) {
			continue
		}
		about := subject(title)
		if about != "" && about == subject(l.title(index)) {
			return i
		}
		owns := func(other string) bool { return !column.UnitColumn.In(other) && subject(other) == about }
		taken := about != "" && slices.ContainsFunc(l.Header, owns)
		if !taken && holdsUnits(i) && (spare == column.None || spare < index) {
			spare = i
		}
	}
	next := index + 1
	// CM and MM are also the codes of countries.
	if holdsUnits(next) && !column.Mentions(l.title(next), "country", "iso") {
		return next
	}
	if column.IsBare(l.title(next), column.UnitColumn) && l.hasUnit(next, units) {
		return next
	}
	if titled {
		return column.None
	}
	return spare
}

func (l layout) hasUnit(index int, units notation.Units) bool {
	return !l.everyValue(index, func(cell string) bool { return units[notation.UnitName(cell)] == nil })
}

// unitInNotes reads a remark above the header, such as "ERP in watts, heights in feet".
func (l layout) unitInNotes(index int, units notation.Units, role column.Role) string {
	for _, note := range l.Notes {
		for clause := range strings.FieldsFuncSeq(note, func(r rune) bool { return r == ',' || r == ';' || r == '.' }) {
			words := column.Words(clause)
			about := slices.IndexFunc(words, func(word string) bool {
				return units[word] == nil && (role.Fits(word) || column.Mentions(l.title(index), word))
			})
			if about < 0 {
				continue
			}
			if unit := units.Among(words[about:]); unit != "" {
				l.assume("%.60q is in %s, as a note above the header says", l.title(index), unit)
				return unit
			}
		}
	}
	return ""
}

func (l layout) useMeasure(what string, m measure) {
	l.use(what, m.index)
	l.use("its unit", m.unitIndex)
}

// unitIn returns the unit of a row's value, or nothing.
func (m measure) unitIn(row table.Row) (string, error) {
	cell := row.Cell(m.unitIndex)
	if notation.Missing(cell) {
		return m.unit, nil
	}
	if m.units[notation.UnitName(cell)] == nil {
		return "", fmt.Errorf("%.40q is not a known unit", cell)
	}
	return notation.UnitName(cell), nil
}

// read returns zero for an empty cell. Guessed means that it had to take the value to be in the fallback unit.
func (m measure) read(row table.Row, decimalMark, fallback string) (value float64, guessed bool, err error) {
	if notation.Missing(row.Cell(m.index)) {
		return 0, false, nil
	}
	q, errValue := m.units.Parse(row.Cell(m.index), decimalMark)
	unit, errUnit := m.unitIn(row)
	if err := cmp.Or(errValue, errUnit); err != nil {
		return 0, false, err
	}
	unit = cmp.Or(q.Unit, unit)
	if unit == "" && m.unitIndex != column.None && q.Value != 0 {
		return 0, false, fmt.Errorf("%.20s has no unit, though the file has a column for one", row.Cell(m.index))
	}
	return m.units[cmp.Or(unit, fallback)](q.Value), unit == "", nil
}
