package sites

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// positionSource is one position that a row gives: a customer's, say, beside that of its tower.
type positionSource struct {
	// owner is the words of the title that say whose it is.
	owner string
	// latitude and longitude are the same column if it holds both.
	latitude, longitude int
}

func (l layout) positionSources() []positionSource {
	var found []positionSource
	owners := make([]string, len(l.Header))
	longitudes := map[string]int{}
	for i, title := range slices.Backward(l.Header) {
		owners[i] = column.Owner(title)
		if column.Longitude.Fits(title) && !column.Latitude.Fits(title) && l.hasValues(i) {
			longitudes[owners[i]] = i
		}
	}
	for i, title := range l.Header {
		if longitude, paired := longitudes[owners[i]]; paired && column.Latitude.Fits(title) && !column.Longitude.Fits(title) {
			found = append(found, positionSource{owners[i], i, longitude})
			delete(longitudes, owners[i])
		}
	}
	for _, i := range table.PositionColumns(l.Header, l.Rows) {
		if title := l.title(i); column.Latitude.Fits(title) == column.Longitude.Fits(title) {
			found = append(found, positionSource{owners[i], i, i})
		}
	}
	return found
}

// isForeign reports whether an owner is plainly not a site of the file's kind.
func (l layout) isForeign(owner string) bool {
	switch {
	case column.Elsewhere.In(owner):
		return true
	case l.report.Kind == scenario.KindCPE:
		return column.Mast.In(owner) && !column.Customer.In(owner)
	}
	return l.report.Kind == scenario.KindStation && column.Customer.In(owner) && !column.Mast.In(owner)
}

// withOwnPositions hides the titles of positions that belong to something else. It asks if the titles leave two that differ.
func (l layout) withOwnPositions() (layout, error) {
	if l.HasGeometry || l.options.Settings[PositionColumn] != "" {
		return l, nil
	}
	all := l.positionSources()
	kept := prefer(all, func(s positionSource) bool { return !l.isForeign(s.owner) })
	if named := l.options.Settings[LatitudeColumn] + " " + l.options.Settings[LongitudeColumn]; named != " " {
		kept = prefer(all, func(s positionSource) bool { return s.owner != "" && column.Mentions(named, column.Words(s.owner)...) })
		if len(kept) == len(all) {
			kept = prefer(all, func(s positionSource) bool { return s.owner == "" })
		}
	} else if len(kept) > 0 && l.isForeign(kept[0].owner) && column.NamesPair(l.Header, column.X, column.Y) {
		l.assume("x and y are the %s's own position, and %.60q is not", l.report.Kind, l.title(kept[0].latitude))
		kept = nil
	} else if len(kept) > 0 {
		kept = prefer(kept, func(s positionSource) bool { return l.report.Kind == scenario.KindCPE && column.Customer.In(s.owner) })
		if err := l.checkOwnPositions(all, kept); err != nil {
			return l, err
		}
	}
	own := *l.Table
	own.Header = slices.Clone(l.Header)
	for i, title := range l.Header {
		owns := func(s positionSource) bool { return s.owner == column.Owner(title) }
		isPosition := column.Position.Fits(title) || column.Longitude.Fits(title) || column.Latitude.Fits(title)
		if isPosition && slices.ContainsFunc(all, owns) && !slices.ContainsFunc(kept, owns) {
			own.Header[i] = hiddenTitle
		}
	}
	l.Table = &own
	return l, nil
}

func (l layout) checkOwnPositions(all, kept []positionSource) error {
	first := l.title(kept[0].latitude)
	for _, other := range kept[1:] {
		if !l.differ(kept[0], other) {
			continue
		}
		remedy := l.options.hint("or choose with", LatitudeColumn, "TITLE")
		if l.options.Hint != nil && other.latitude == other.longitude {
			remedy = " (or choose with " + l.options.Hint(PositionColumn, "TITLE") + ", or " + l.options.Hint(LatitudeColumn, "TITLE") + ")"
		}
		return l.headerError("both %.60q and %.60q could be the %s's position; which is it? Rename or remove the other%s",
			first, l.title(other.latitude), l.report.Kind, remedy)
	}
	if i := slices.IndexFunc(all, func(s positionSource) bool { return !slices.Contains(kept, s) }); i >= 0 {
		l.assume("%.60q is the %s's own position, and %.60q is not", first, l.report.Kind, l.title(all[i].latitude))
	} else if l.isForeign(kept[0].owner) {
		if other := l.untitledPositions(kept); other != "" {
			return l.headerError(`%.60q does not seem to be the %s's own position; if %.60q is, title it "position"%s`,
				first, l.report.Kind, other, l.options.hint("or use", PositionColumn, other))
		}
		l.warn("%.60q is the only position, but does not seem to be the %s's own", first, l.report.Kind)
	}
	return nil
}

// untitledPositions returns the title of a further column whose every value is a pair of coordinates with decimals.
func (l layout) untitledPositions(known []positionSource) string {
	isPair := func(cell string) bool {
		shape, err := notation.ParseShape(cell)
		return err == nil && len(shape.Pairs) == 1 && decimals(shape.Pairs[0].First) > 0 && decimals(shape.Pairs[0].Second) > 0
	}
	for i, title := range l.Header {
		isKnown := slices.Contains(known, positionSource{column.Owner(title), i, i})
		if !isKnown && l.hasValues(i) && l.everyValue(i, isPair) {
			return title
		}
	}
	return ""
}

// differ reports whether two sources are more than rounding apart in some row, whatever their order and signs.
func (l layout) differ(a, b positionSource) bool {
	const roundingDegrees = 0.006
	return slices.ContainsFunc(l.sample(), func(row table.Row) bool {
		first, okFirst := a.magnitudes(row)
		second, okSecond := b.magnitudes(row)
		return okFirst && okSecond && max(math.Abs(first[0]-second[0]), math.Abs(first[1]-second[1])) > roundingDegrees
	})
}

// magnitudes returns the smaller first. It gives none for whole degrees, whose minutes may stand apart.
func (s positionSource) magnitudes(row table.Row) (degrees [2]float64, ok bool) {
	pair := notation.Pair{First: row.Cell(s.latitude), Second: row.Cell(s.longitude)}
	if s.latitude == s.longitude {
		shape, err := notation.ParseShape(pair.First)
		if err != nil || len(shape.Pairs) != 1 {
			return degrees, false
		}
		pair = shape.Pairs[0]
	}
	for i, text := range []string{pair.First, pair.Second} {
		angle, err := notation.Longitude.Parse(text)
		if err != nil {
			angle, err = notation.Latitude.Parse(text)
		}
		if err != nil {
			return degrees, false
		}
		degrees[i] = math.Abs(angle.Degrees)
	}
	slices.Sort(degrees[:])
	return degrees, !isWhole(pair.First) || !isWhole(pair.Second)
}
