package sites

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// channelColumns reads what each row has on the air. A file may have any of these columns.
type channelColumns struct {
	channels, frequencies []channelColumn
	// ends are the lower and the upper end of a range.
	ends []channelColumn
	// width is that of the band about a microphone's frequency.
	width measure
	// conflict is the first row whose frequency is not in its channel, and unchecked the first with only a channel.
	conflict, unchecked table.Place
	guessedUnit         string
	ranges              int
}

// tuning is the content of a cell of channels or frequencies.
type tuning struct {
	mhz []float64
	// numbered means that a channel was given by its number.
	numbered bool
	// guessedUnit is set if only the size of the value gave its unit.
	guessedUnit string
}

func (c channelColumn) read(row table.Row, decimalMark string) (t tuning, err error) {
	cell := row.Cell(c.index)
	if notation.Missing(cell) {
		return t, nil
	}
	stated, err := c.unitIn(row)
	if err != nil {
		return t, err
	}
	c.notation.Unit = stated
	if stated == "" && c.titledFrequency {
		c.notation.Unit = "mhz"
	}
	t.mhz, t.numbered, err = c.notation.Cell(cell, decimalMark == ",")
	if err == nil || stated != "" || strings.Count(cell, ",") == 1 {
		return t, err
	}
	// Within these limits no value fits two units, and one that has lost its decimal mark fits none or reads rightly.
	unlikely := func(mhz float64) bool { return mhz < 150 || mhz > 1000 }
	for _, unit := range []string{"kHz", "Hz", "GHz"} {
		c.notation.Unit = notation.UnitName(unit)
		if mhz, _, err := c.notation.Cell(cell, decimalMark == ","); err == nil && !slices.ContainsFunc(mhz, unlikely) {
			return tuning{mhz: mhz, guessedUnit: unit}, nil
		}
	}
	return t, err
}

func (c *channelColumns) readAll(columns []channelColumn, row table.Row, decimalMark string) (all tuning, err error) {
	for _, from := range columns {
		t, err := from.read(row, decimalMark)
		if err != nil {
			return tuning{}, err
		}
		all.numbered = all.numbered || t.numbered
		c.guessedUnit = cmp.Or(c.guessedUnit, t.guessedUnit)
		known := all.mhz
		all.mhz = append(all.mhz, slices.DeleteFunc(t.mhz, func(mhz float64) bool { return slices.Contains(known, mhz) })...)
	}
	return all, nil
}

// read returns a row's frequencies in MHz. It prefers a column of them, which needs no plan.
func (c *channelColumns) read(f *File, row table.Row, decimalMark string) ([]float64, error) {
	channels, errChannels := c.readAll(c.channels, row, decimalMark)
	exact, err := c.readFrequencies(f, row, decimalMark)
	if err != nil {
		return nil, err
	}
	if len(exact) > 0 {
		near := func(centre float64) bool {
			return slices.ContainsFunc(exact, func(mhz float64) bool { return math.Abs(centre-mhz) <= f.options.Plan.WidthMHz()/2 })
		}
		switch agrees := slices.ContainsFunc(channels.mhz, near); {
		// Lists of TV transmitters often give a channel's lower edge, or its pilot.
		case agrees && f.report.Kind == scenario.KindTV && len(channels.mhz) == 1 && len(exact) == 1:
			return channels.mhz, nil
		case !agrees && (errChannels != nil || len(channels.mhz) > 0):
			c.conflict = cmp.Or(c.conflict, row.Place)
		}
		return exact, nil
	}
	switch {
	case errChannels != nil && f.report.Kind == scenario.KindTV && isSubchannel(row.Cell(c.channels[0].index)):
		return nil, fmt.Errorf("%w; it looks like the number that viewers see, so give the RF channel", errChannels)
	case errChannels != nil:
		return nil, errChannels
	case len(channels.mhz) == 0:
		// Skipping it would leave it unprotected.
		return nil, fmt.Errorf("the %s has no channel", f.report.Kind)
	}
	c.unchecked = cmp.Or(c.unchecked, row.Place)
	f.numbered = f.numbered || channels.numbered
	return channels.mhz, nil
}

// givenIn reports whether a row has a channel or a frequency that can be read.
func (c *channelColumns) givenIn(row table.Row) bool {
	return slices.ContainsFunc(slices.Concat(c.channels, c.frequencies, c.ends), func(from channelColumn) bool {
		t, _ := from.read(row, ",")
		return len(t.mhz) > 0
	})
}

// isSubchannel knows "7.1" and "7-1".
func isSubchannel(cell string) bool {
	major, minor, _ := strings.Cut(strings.Replace(cell, "-", ".", 1), ".")
	return isWhole(major) && isWhole(minor) && len(major) <= 2
}

// readFrequencies takes a range to be only what a microphone could tune to, if the row has a frequency off its centre.
func (c *channelColumns) readFrequencies(f *File, row table.Row, decimalMark string) ([]float64, error) {
	tuned, errTuned := c.readAll(c.frequencies, row, decimalMark)
	ends, errEnds := c.readAll(c.ends, row, decimalMark)
	f.numbered = f.numbered || tuned.numbered
	if errTuned != nil || errEnds != nil && len(tuned.mhz) == 0 {
		return nil, cmp.Or(errTuned, errEnds)
	}
	plan := notation.Channels{Plan: f.options.Plan}
	if len(tuned.mhz) == 1 && len(ends.mhz) == 0 {
		// A microphone takes 200 kHz, so a bare number may be in kHz. Only a stated unit makes a range of it.
		const widestMHz = 1000
		width, guessed, err := c.width.read(row, decimalMark, "khz")
		if err == nil && !guessed && width > 1 && width < widestMHz {
			ends.mhz = []float64{tuned.mhz[0] - width/2, tuned.mhz[0] + width/2}
		}
	}
	switch {
	case len(tuned.mhz) > 0 && !isBandAbout(tuned.mhz, ends.mhz):
		return tuned.mhz, nil
	case len(ends.mhz) > 2:
		return nil, errors.New("each end of a range must be one frequency")
	case len(ends.mhz) == 2 && ends.mhz[0] > ends.mhz[1]:
		return nil, fmt.Errorf("the range from %g to %g MHz runs backwards", ends.mhz[0], ends.mhz[1])
	}
	f.numbered = f.numbered || ends.numbered
	if len(ends.mhz) < 2 {
		return ends.mhz, nil
	}
	c.ranges++
	return plan.Span(ends.mhz[0], ends.mhz[1]), nil
}

// isBandAbout reports whether two ends are over 1 MHz apart, with the one tuned frequency midway between them.
func isBandAbout(tuned, ends []float64) bool {
	return len(tuned) == 1 && len(ends) == 2 && ends[1]-ends[0] > 1 && math.Abs(ends[0]+ends[1]-2*tuned[0]) <= 0.001
}

// finish reports what was assumed. It refuses a row that has only a channel, if other rows show those to be something else.
func (c *channelColumns) finish(f *File) error {
	if c.conflict != (table.Place{}) {
		if c.unchecked != (table.Place{}) {
			return c.unchecked.Errorf("the %s has no frequency, and %.60q is not a %v TV channel on %v; fill in the frequency",
				f.report.Kind, c.channels[0].title, f.options.Plan, c.conflict)
		}
		f.assume("the frequencies are right, and %.60q is not a %v TV channel, as they differ on %v", c.channels[0].title, f.options.Plan, c.conflict)
	}
	if c.guessedUnit != "" {
		f.assume("frequencies with no unit are in %s where their size shows it", c.guessedUnit)
	}
	if c.ranges > 0 {
		f.assume("a range stands for every channel that it overlaps, in %s", count(c.ranges, "row"))
	}
	return nil
}
