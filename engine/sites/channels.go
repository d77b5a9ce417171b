package sites

import (
	"fmt"
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// channelColumns are those of channel and of frequency. A file may have either, or both.
type channelColumns struct {
	channel, frequency    int
	channels, frequencies notation.Channels
}

func (l layout) findChannels() (c *channelColumns, err error) {
	c = &channelColumns{frequency: column.None}
	if c.channel, err = l.find(ChannelColumn, column.Channel); err != nil {
		return nil, err
	}
	if l.options.Settings[ChannelColumn] == "" {
		// Beside a channel column, several of frequency are likely to be its edges.
		if c.frequency, err = l.find(ChannelColumn, column.Frequency); err != nil && c.channel == column.None {
			return nil, err
		}
	}
	if c.frequency == c.channel {
		c.frequency = column.None
	}
	if c.channel == column.None && c.frequency == column.None {
		return nil, l.headerError(`%ss need a column or property named "channel" or "frequency"%s`,
			l.report.Kind, l.options.hint("or name it with", ChannelColumn, "TITLE"))
	}
	c.channels, c.frequencies = l.notationOf(c.channel), l.notationOf(c.frequency)
	l.use("channels", c.channel)
	l.use("frequencies", c.frequency)
	return c, nil
}

func (l layout) notationOf(index int) notation.Channels {
	c := notation.Channels{Plan: l.options.Plan, Unit: l.unitOf(index, notation.Megahertz)}
	if c.Unit == "" && column.Frequency.Fits(l.title(index)) && !column.Channel.Fits(l.title(index)) {
		c.Unit = "mhz"
	}
	return c
}

// read returns a row's frequencies in MHz. It prefers the column of them, which needs no plan.
func (c *channelColumns) read(f *File, row table.Row, decimalMark string) ([]float64, error) {
	var channels []float64
	var numbered bool
	var err error
	if cell := row.Cell(c.channel); !notation.Missing(cell) {
		channels, numbered, err = c.channels.Cell(cell, decimalMark == ",")
	}
	if cell := row.Cell(c.frequency); !notation.Missing(cell) {
		frequencies, _, err := c.frequencies.Cell(cell, decimalMark == ",")
		// Lists of TV transmitters often give a channel's lower edge, or its pilot.
		if f.report.Kind == scenario.KindTV && len(channels) == 1 && len(frequencies) == 1 &&
			math.Abs(channels[0]-frequencies[0]) <= f.options.Plan.WidthMHz()/2 {
			return channels, nil
		}
		if err != nil || len(frequencies) > 0 {
			return frequencies, err
		}
	}
	if err == nil && len(channels) == 0 {
		// Skipping it would leave it unprotected.
		err = fmt.Errorf("the %s has no channel", f.report.Kind)
	}
	f.numbered = f.numbered || numbered
	return channels, err
}
