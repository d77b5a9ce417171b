package coexistence

import (
	"iter"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/propagation"
)

// NoChannel is the channel of the option Off.
const NoChannel = -1

// Option is a run of channels with a power on each, and the coverage radius R0 that those give over level ground.
// Without bonding the run is one channel.
type Option struct {
	// Channel is the lowest in frequency, as an index into the scenario's channels, or NoChannel. EIRPdBm is the power there.
	Channel  int
	RadiusKm float64
	EIRPdBm  float64
	// milliwatts is the EIRP, rounded as portable describes.
	milliwatts float64
	// upper[:bonded] holds the channels above the lowest.
	upper  [links.MaxWidth - 1]carrier
	bonded int
}

type carrier struct {
	channel             int
	eirpDBm, milliwatts float64
}

// On reports whether the station transmits.
func (o Option) On() bool { return o.Channel != NoChannel }

// Milliwatts returns the EIRP on the lowest channel, rounded so that it is the same on every processor.
func (o Option) Milliwatts() float64 { return o.milliwatts }

func (o *Option) eirpDBm(carrier int) float64 {
	if carrier == 0 {
		return o.EIRPdBm
	}
	return o.upper[carrier-1].eirpDBm
}

// Width returns how many channels are in use.
func (o Option) Width() int {
	if !o.On() {
		return 0
	}
	return 1 + o.bonded
}

// Carriers yields each channel in use as an option of its own, lowest frequency first.
func (o Option) Carriers() iter.Seq2[int, Option] {
	return func(yield func(int, Option) bool) {
		c := carrier{o.Channel, o.EIRPdBm, o.milliwatts}
		for i := range o.Width() {
			if i > 0 {
				c = o.upper[i-1]
			}
			if !yield(i, Option{Channel: c.channel, RadiusKm: o.RadiusKm, EIRPdBm: c.eirpDBm, milliwatts: c.milliwatts}) {
				return
			}
		}
	}
}

// Uses reports whether a channel is one of those in use.
func (o Option) Uses(channel int) bool {
	isIt := func(c carrier) bool { return c.channel == channel }
	return o.On() && (o.Channel == channel || slices.ContainsFunc(o.upper[:o.bonded], isIt))
}

// SameChannels reports whether two options differ at most in power.
func (o Option) SameChannels(other Option) bool {
	return o.Channel == other.Channel && o.bonded == other.bonded
}

// Overlaps reports whether two options have a channel in common.
func (o Option) Overlaps(other Option) bool { return o.Uses(other.Channel) || other.Uses(o.Channel) }

// byChannels yields each stretch of a list whose options have the same channels.
func byChannels(options []Option) iter.Seq[[]Option] {
	return func(yield func([]Option) bool) {
		for first, end := 0, 0; first < len(options); first = end {
			for end < len(options) && options[end].SameChannels(options[first]) {
				end++
			}
			if !yield(options[first:end]) {
				return
			}
		}
	}
}

// candidates returns every option of a station of some height, legal or not: by lowest channel, then width, then radius.
func (e *environment) candidates(heightM float64) (options []Option) {
	s := e.scenario
	coverage := make([]*propagation.Curve, len(e.radios))
	for channel, r := range e.radios {
		coverage[channel] = r.coverage.usual
		if heightM != s.Model.StationHeightM {
			coverage[channel] = curve(r.mhz, coveragePercent, heightM, s.Model.CPEHeightM)
		}
	}
	for lowest := range e.radios {
		var run []int
		for next := lowest; next >= 0 && len(run) < s.Model.Bonding(); next = e.channelAbove(next) {
			run = append(run, next)
			options = append(options, e.powerLevels(run, coverage)...)
		}
	}
	return options
}

// channelAbove returns the channel that is one bandwidth above another, or -1.
func (e *environment) channelAbove(channel int) int {
	const roundingMHz = 1e-6
	wanted := e.radios[channel].mhz + e.scenario.Model.BandwidthMHz
	return slices.IndexFunc(e.radios, func(r *radio) bool { return math.Abs(r.mhz-wanted) < roundingMHz })
}

// powerLevels gives each radius the powers that cover it on a run of channels. Radii that need more
// than the cap on any of them give way to one level, with the radius that the cap reaches on all.
func (e *environment) powerLevels(run []int, coverage []*propagation.Curve) (levels []Option) {
	model := &e.scenario.Model
	capDBm := math.Inf(1)
	if model.MaxEIRPW > 0 {
		capDBm = toDB(model.MaxEIRPW * 1000)
	}
	needed := func(channel int, km float64) float64 {
		return eirpOfOneKilowattDBm + model.CoverageFieldDBuVm - coverage[channel].Field(km)
	}
	// The channel named as capped gets exactly the cap, whatever the rounding of km.
	level := func(km float64, capped int) Option {
		var all [links.MaxWidth]carrier
		for i, channel := range run {
			eirpDBm := capDBm
			if channel != capped {
				eirpDBm = min(capDBm, needed(channel, km))
			}
			all[i] = carrier{channel, eirpDBm, portable(fromDB(eirpDBm))}
		}
		return Option{
			Channel: run[0], RadiusKm: km, EIRPdBm: all[0].eirpDBm, milliwatts: all[0].milliwatts,
			upper: [links.MaxWidth - 1]carrier(all[1:]), bonded: len(run) - 1,
		}
	}
	for _, radiusKm := range slices.Compact(slices.Sorted(slices.Values(model.RadiiKm))) {
		if !slices.ContainsFunc(run, func(channel int) bool { return needed(channel, radiusKm) > capDBm }) {
			levels = append(levels, level(radiusKm, NoChannel))
			continue
		}
		reachKm, shortest := math.Inf(1), NoChannel
		for _, channel := range run {
			km := coverage[channel].Distance(model.CoverageFieldDBuVm + eirpOfOneKilowattDBm - capDBm)
			if km < reachKm {
				reachKm, shortest = km, channel
			}
		}
		if reachKm > 0 {
			levels = append(levels, level(portable(reachKm), shortest))
		}
		break
	}
	return levels
}
