package sites

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// channelColumn is a column that may hold channels or frequencies.
type channelColumn struct {
	measure
	title    string
	notation notation.Channels
	// titledFrequency means that no value is a channel number.
	titledFrequency bool
	// numbers and frequencies count the sampled cells that hold each.
	numbers, frequencies int
}

func (l layout) channelColumn(index int) channelColumn {
	title := l.title(index)
	c := channelColumn{measure: l.measure(index, notation.Megahertz, column.Frequency), title: title}
	c.titledFrequency = column.Frequency.Fits(title) && !column.Channel.Fits(title)
	c.notation = notation.Channels{Plan: l.options.Plan, Ranges: true}
	for _, row := range l.sample() {
		switch found, err := c.read(row, ","); {
		case err != nil || len(found.mhz) == 0:
		case found.numbered:
			c.numbers++
		default:
			c.frequencies++
		}
	}
	return c
}

// holdsFrequencies goes by the values, since a column titled "channel" may hold either.
func (c channelColumn) holdsFrequencies() bool {
	return c.titledFrequency || c.frequencies > c.numbers
}

// findChannels chooses among all the columns that could say what is on the air.
func (l layout) findChannels() (*channelColumns, error) {
	c := &channelColumns{width: measure{index: column.None}}
	all, decoys := l.channelCandidates()
	if l.options.Settings[ChannelColumn] != "" {
		index, err := l.named(ChannelColumn)
		if err != nil {
			return nil, err
		}
		chosen := l.channelColumn(index)
		if column.Virtual.In(chosen.title) {
			l.warn("%.60q seems to be the number that viewers see, which need not be the channel on the air", chosen.title)
		}
		// One end of a range stands for the whole of it.
		c.takeRange(all)
		all = nil
		if !slices.ContainsFunc(c.ends, func(end channelColumn) bool { return end.index == index }) {
			c.ends = nil
			all = []channelColumn{chosen}
		}
	} else {
		all = c.takeRange(all)
	}
	for _, candidate := range all {
		if candidate.holdsFrequencies() {
			c.frequencies = append(c.frequencies, candidate)
		} else {
			c.channels = append(c.channels, candidate)
		}
	}
	if err := l.narrowChannels(c, decoys); err != nil {
		return nil, err
	}
	if l.report.Kind == scenario.KindMicrophone && len(c.frequencies) > 0 {
		index, _ := column.Bandwidth.Find(l.Header)
		c.width = l.measure(index, notation.Megahertz, column.Bandwidth)
	}
	useAll := func(what string, columns []channelColumn) {
		for _, used := range columns {
			l.useMeasure(what, used.measure)
		}
	}
	useAll("channels", c.channels)
	useAll("frequencies", c.frequencies)
	useAll("an end of a range", c.ends)
	return c, nil
}

// channelCandidates also returns the titles of the decoys: numbers that are called channels, and are not on the air.
func (l layout) channelCandidates() (found []channelColumn, decoys []string) {
	for i, title := range l.Header {
		titled := column.Channel.Fits(title) || column.Frequency.Fits(title)
		if !titled && !column.SuggestsChannel(title) || !column.Channel.Fits(title) && !l.hasValues(i) {
			continue
		}
		c := l.channelColumn(i)
		onlyText := c.numbers+c.frequencies == 0
		namesBand := column.Band.In(title) && !column.Upper.In(title)
		offAir := column.Virtual.In(title) || column.Slot.In(title) && !column.Broadcast.In(title)
		switch {
		case onlyText && (column.Label.In(title) || namesBand):
		case !titled && !l.bearsOut(c), column.Label.In(title) && !c.holdsFrequencies():
		case column.Former.In(title), offAir && !c.holdsFrequencies():
			decoys = append(decoys, title)
		default:
			found = append(found, c)
		}
	}
	return found, decoys
}

// bearsOut reports whether the values confirm a loose title, such as "RF", "Band" or "To".
func (l layout) bearsOut(c channelColumn) bool {
	if !c.holdsFrequencies() {
		return c.numbers > 0 && column.OnAir.In(c.title)
	}
	return slices.ContainsFunc(l.sample(), func(row table.Row) bool {
		found, _ := c.read(row, ",")
		return slices.ContainsFunc(found.mhz, func(mhz float64) bool {
			_, inPlan := l.options.Plan.Number(mhz)
			return inPlan || isUHF(mhz)
		})
	})
}

func isUHF(mhz float64) bool { return mhz >= 470 && mhz <= 960 }

// takeRange sets the two columns that hold the ends of a range, if there are such, and returns the others.
func (c *channelColumns) takeRange(all []channelColumn) []channelColumn {
	upper := slices.IndexFunc(all, func(c channelColumn) bool { return column.Upper.In(c.title) && !column.Lower.In(c.title) })
	if upper < 0 {
		return all
	}
	pairs := func(c channelColumn) bool {
		return c.index != all[upper].index && c.holdsFrequencies() == all[upper].holdsFrequencies()
	}
	lower := slices.IndexFunc(all, func(c channelColumn) bool { return pairs(c) && column.Lower.In(c.title) })
	if lower < 0 {
		lower = slices.IndexFunc(all, pairs)
	}
	if lower < 0 {
		return all
	}
	c.ends = []channelColumn{all[lower], all[upper]}
	return slices.DeleteFunc(slices.Clone(all), func(c channelColumn) bool { return c.index == all[lower].index || c.index == all[upper].index })
}

// narrowChannels leaves the columns that are meant, or asks.
func (l layout) narrowChannels(c *channelColumns, decoys []string) (err error) {
	c.frequencies, err = l.narrow(c.frequencies)
	if err != nil {
		return err
	}
	exact := len(c.frequencies)+len(c.ends) > 0
	c.channels, err = l.narrow(c.channels)
	if err != nil && !exact {
		return err
	}
	if exact || l.options.Settings[ChannelColumn] != "" {
		return nil
	}
	switch untitled := l.untitledFrequencies(); {
	case untitled != "":
		return l.headerError(`%.60q seems to hold frequencies; if so title it "frequency"%s, and if not remove it`,
			untitled, l.options.hint("or use", ChannelColumn, untitled))
	case len(c.channels) > 0:
		return nil
	case len(decoys) > 0:
		return l.headerError(`%.60q is not the channel on the air; add a column named "RF channel" or "frequency"`, decoys[0])
	}
	return l.headerError(`%ss need a column or property named "channel" or "frequency"%s`,
		l.report.Kind, l.options.hint("or name it with", ChannelColumn, "TITLE"))
}

// narrow chooses among columns of one sort. It keeps several only for a microphone, which may use them all.
func (l layout) narrow(all []channelColumn) ([]channelColumn, error) {
	kept := prefer(all, func(c channelColumn) bool { return !column.Band.In(c.title) })
	kept = prefer(kept, func(c channelColumn) bool { return !column.Slot.In(c.title) })
	onAir := func(c channelColumn) bool { return column.Broadcast.In(c.title) }
	if slices.ContainsFunc(kept, onAir) {
		kept = prefer(kept, func(c channelColumn) bool {
			return onAir(c) || l.report.Kind == scenario.KindMicrophone && column.Spare.In(c.title)
		})
	}
	kept = prefer(kept, func(c channelColumn) bool { return c.numbers+c.frequencies > 0 })
	if len(kept) < 2 {
		if len(all) > 1 {
			other := all[slices.IndexFunc(all, func(c channelColumn) bool { return c.index != kept[0].index })]
			l.assume("%.60q is likelier than %.60q to be what is on the air", kept[0].title, other.title)
		}
		return kept, nil
	}
	stem := func(c channelColumn) string { return strings.Join(column.Without(c.title, column.Spare), " ") }
	for _, other := range kept[1:] {
		differs := func(row table.Row) bool { return row.Skip == "" && row.Cell(other.index) != row.Cell(kept[0].index) }
		usesBoth := l.report.Kind != scenario.KindTV && (other.holdsFrequencies() || stem(other) == stem(kept[0]))
		if !usesBoth && slices.ContainsFunc(l.Rows, differs) {
			return nil, l.ambiguous(kept[0].title, other.title, "channel", ChannelColumn)
		}
	}
	return kept, nil
}

// prefer returns the items that pass a test, or all of them if none does.
func prefer[T any](all []T, passes func(T) bool) []T {
	if !slices.ContainsFunc(all, passes) {
		return all
	}
	return slices.DeleteFunc(slices.Clone(all), func(item T) bool { return !passes(item) })
}

// untitledFrequencies returns the title of a column whose every value is written as a frequency is: 533.125 or 533 MHz.
func (l layout) untitledFrequencies() string {
	for i, title := range l.Header {
		if l.report.Kind != scenario.KindMicrophone || !l.hasValues(i) || column.Channel.Fits(title) || column.Former.In(title) ||
			column.X.Fits(title) || column.Y.Fits(title) || column.Longitude.Fits(title) || column.Latitude.Fits(title) {
			continue
		}
		// A unit or three decimals must set some value apart from any other number.
		marked := false
		isFrequency := func(cell string) bool {
			q, err := notation.Megahertz.Parse(strings.Replace(cell, ",", ".", 1), ".")
			const keepZeros = "1"
			marked = marked || q.Unit != "" || decimals(cell+keepZeros) == 3+len(keepZeros)
			// Microphones tune in steps of 25 kHz, or of 5.
			return err == nil && isUHF(q.Value) && strings.ContainsAny(fmt.Sprintf("%.3f", q.Value)[6:], "05")
		}
		if l.everyValue(i, isFrequency) && marked {
			return title
		}
	}
	return ""
}
