package sites

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// Heights says whether stations, CPEs and microphones get heights of their own. Those of wransim's exports always do.
type Heights uint8

// The ways to treat heights.
const (
	// LeaveHeights gives every site the model's height. The report mentions a column that was left.
	LeaveHeights Heights = iota
	// FindHeights reads the HeightColumn if the file has it, and otherwise any column of heights above the ground.
	FindHeights
	// NamedHeights reads the HeightColumn, which the file must have.
	NamedHeights
)

// heightColumn reads the heights of antennas above the ground, and counts the rows that lack one.
type heightColumn struct {
	measure
	kind          scenario.Kind
	title         string
	guessedMetres bool
	missing       int
}

// findHeights returns nil if no heights are to be read.
func (l layout) findHeights() (*heightColumn, error) {
	index, err := l.heightIndex()
	if l.options.Heights == LeaveHeights && !l.exported {
		if index != column.None && l.hasValues(index) {
			l.skip("the heights in %.60q, so each site has the model's%s", l.title(index), l.options.hint("to read them, use", HeightColumn, l.title(index)))
		}
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	if index == column.None || !l.hasValues(index) {
		if i := slices.IndexFunc(l.Header, column.AboveSea); i >= 0 && l.hasValues(i) {
			l.skip("the heights in %.60q, which are not above the ground, so each site has the model's", l.title(i))
		}
		return nil, nil
	}
	if column.AboveSea(l.title(index)) {
		l.warn("%.60q seems to be above the sea, and was read as above the ground", l.title(index))
	}
	c := &heightColumn{measure: l.measure(index, notation.Metres, column.Height), kind: l.report.Kind, title: l.title(index)}
	l.useMeasure("heights", c.measure)
	return c, nil
}

// heightIndex returns the first of two rivals along with its error. An antenna's height beats that of what carries it.
func (l layout) heightIndex() (int, error) {
	named := l.options.Settings[HeightColumn]
	if l.options.Heights == NamedHeights || named != "" && column.Named(l.Header, named) != column.None {
		return l.named(HeightColumn)
	}
	var found []int
	for i, title := range l.Header {
		if (column.AboveGround.Fits(title) || column.Height.Fits(title)) && !column.NotAnAntenna.In(title) && l.hasValues(i) {
			found = append(found, i)
		}
	}
	found = prefer(found, func(i int) bool { return !l.isForeign(l.title(i)) })
	found = prefer(found, func(i int) bool { return column.Antenna.In(l.title(i)) })
	found = prefer(found, func(i int) bool { return column.AboveGround.Fits(l.title(i)) })
	switch {
	case len(found) == 0:
		return column.None, nil
	// In a list that also places each customer's tower, a tower's height is not the customer's.
	case l.report.Kind == scenario.KindCPE && l.isForeign(l.title(found[0])) && len(l.positionSources()) > 1:
		return column.None, nil
	case len(found) > 1:
		return found[0], l.ambiguous(l.title(found[0]), l.title(found[1]), "height", HeightColumn)
	}
	return found[0], nil
}

// read returns zero, which means the model's height, for a row with none.
func (c *heightColumn) read(row table.Row, decimalMark string) (float64, error) {
	height, guessed, err := c.measure.read(row, decimalMark, "m")
	if err != nil {
		return 0, fmt.Errorf("height: %w", err)
	}
	if height == 0 {
		c.missing++
		return 0, nil
	}
	c.guessedMetres = c.guessedMetres || guessed
	if err := c.kind.HeightRange().Check("the height above the ground", height); err != nil {
		return 0, err
	}
	return tidyNumber(height), nil
}

func (c *heightColumn) describe(f *File) {
	if c.guessedMetres {
		f.assume(`%.60q is in metres above the ground; if it is in feet, put "ft" in its title`, c.title)
	}
	if c.missing > 0 && !f.exported {
		f.assume("the model's height for %s with none", count(c.missing, "row"))
	}
}
