package table

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
)

// A header may take two rows. A title that spans several columns stands over the first, with blanks after it.
// Joined titles have a comma between them, so that the first alone still names the column.

func hasDigits(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return strings.ContainsAny(cell, "0123456789") })
}

// joinLowerTitles reports whether the row below the header holds units or subtitles, and if so adds them to it.
func (t *Table) joinLowerTitles(cells []string) bool {
	upper, lower := Row{Cells: t.Header}, Row{Cells: cells}
	joined := make([]string, max(len(t.Header), len(cells)))
	group, changed := "", false
	for i := range joined {
		title, subtitle := upper.Cell(i), lower.Cell(i)
		joined[i] = title
		if title != "" {
			group = title
		}
		spans := title == "" || upper.Cell(i+1) == "" && lower.Cell(i+1) != ""
		switch {
		case subtitle == "" || subtitle == title || !spans && !column.IsQualifier(subtitle):
			continue
		case group == "", title == "" && column.Known(subtitle) && !column.IsQualifier(subtitle):
			joined[i] = subtitle
		default:
			joined[i] = group + ", " + subtitle
		}
		changed = true
	}
	t.Header = joined
	return changed
}

// joinUpperTitles reports whether the row above the header is part of it, and if so adds it.
// That is so when it names a column that the header leaves blank, or tells apart two that it names alike.
func (t *Table) joinUpperTitles(cells []string) bool {
	upper, lower := Row{Cells: cells}, Row{Cells: t.Header}
	filled := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
	if len(filled) < 2 || slices.ContainsFunc(cells, notation.IsAngle) {
		return false
	}
	uses := map[string]int{}
	for _, title := range t.Header {
		uses[title]++
	}
	joined := make([]string, max(len(t.Header), len(cells)))
	group, needed := "", false
	for i := range joined {
		title := lower.Cell(i)
		if upper.Cell(i) != "" {
			group = upper.Cell(i)
		}
		isCoordinate := column.Latitude.Fits(title) || column.Longitude.Fits(title)
		joined[i] = title
		switch {
		case title == "":
			joined[i] = upper.Cell(i)
			needed = needed || joined[i] != ""
		case group == "" || group == title:
		case uses[title] > 1, column.Known(group) && !isCoordinate && (!column.Known(title) || column.IsQualifier(title)):
			joined[i] = title + ", " + group
			needed = true
		}
	}
	if needed {
		t.Header = joined
	}
	return needed
}
