package sites

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// hiddenTitle takes the place of a title that must not be found. A blank one would join its column to the one before.
const hiddenTitle = "-"

// layout finds the columns of a table, and notes in the file's report those that it uses.
type layout struct {
	*File
	*table.Table
}

// find returns the column that the user named, or else the one with the role, or column.None.
func (l layout) find(setting Setting, role column.Role) (int, error) {
	if l.options.Settings[setting] != "" {
		return l.named(setting)
	}
	index, err := role.Find(l.Header)
	if err != nil {
		// An empty column is no rival.
		filled := slices.Clone(l.Header)
		for i, title := range filled {
			if role.Fits(title) && !l.hasValues(i) {
				filled[i] = ""
			}
		}
		index, err = role.Find(filled)
	}
	if err != nil {
		return column.None, l.headerError("%w%s", err, l.options.hint("or choose with", setting, "TITLE"))
	}
	return index, nil
}

// ambiguous suggests neither title, as either could be the wrong one.
func (l layout) ambiguous(first, second, what string, setting Setting) error {
	hint := l.options.hint("or choose with", setting, "TITLE")
	return l.headerError("both %.60q and %.60q could be the %s; rename or remove one%s", first, second, what, hint)
}

func (l layout) named(setting Setting) (int, error) {
	title := l.options.Settings[setting]
	index := column.Named(l.Header, title)
	if index == column.None {
		return index, l.headerError("there is no column or property %q; there are %.200s", title, fmt.Sprintf("%.30q", l.Header))
	}
	return index, nil
}

func (l layout) headerError(format string, args ...any) error {
	return table.Place{Line: l.HeaderLine}.Errorf(format, args...)
}

func (l layout) title(index int) string { return table.Row{Cells: l.Header}.Cell(index) }

func (l layout) use(what string, index int) {
	if index != column.None {
		l.report.Columns = append(l.report.Columns, fmt.Sprintf("%s from %.60q", what, l.title(index)))
	}
}

// nameColumn returns the likeliest column whose values seldom repeat, or else the one with the most values.
func (l layout) nameColumn() (int, error) {
	if l.options.Settings[IDColumn] != "" {
		return l.named(IDColumn)
	}
	if l.exported {
		return column.Named(l.Header, "id"), nil
	}
	// A sample is enough to see repeats.
	rows := l.Rows[:min(len(l.Rows), 5000)]
	best, most := column.None, 0
	for _, index := range column.Names(l.Header) {
		distinct, wanted, filled := map[string]bool{}, 0, 0
		for _, row := range rows {
			if row.Skip != "" {
				continue
			}
			wanted++
			if !notation.Missing(row.Cell(index)) {
				distinct[row.Cell(index)] = true
				filled++
			}
		}
		if filled > 0 && 2*filled >= wanted && 10*len(distinct) >= 9*filled {
			return index, nil
		}
		if len(distinct) > most {
			best, most = index, len(distinct)
		}
	}
	return best, nil
}

// sample returns the first rows that are meant as sites, which are enough to judge a column by.
func (l layout) sample() []table.Row {
	const size = 200
	var rows []table.Row
	for i := 0; i < len(l.Rows) && len(rows) < size; i++ {
		if l.Rows[i].Skip == "" {
			rows = append(rows, l.Rows[i])
		}
	}
	return rows
}

func (l layout) hasValues(index int) bool {
	return slices.ContainsFunc(l.Rows, func(row table.Row) bool { return row.Skip == "" && !notation.Missing(row.Cell(index)) })
}

// everyValue tests the sampled cells of a column that are not empty.
func (l layout) everyValue(index int, passes func(cell string) bool) bool {
	fails := func(row table.Row) bool { return !notation.Missing(row.Cell(index)) && !passes(row.Cell(index)) }
	return !slices.ContainsFunc(l.sample(), fails)
}
