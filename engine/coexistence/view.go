package coexistence

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/wransim/wransim/engine/scenario"
)

// maxKeptGains bounds a view's tables at 128 MB. Past it, gains are worked out at each use.
const maxKeptGains = 32 << 20

// seat is a CPE's place in a view.
type seat = uint16

const _ seat = scenario.MaxCPEs

// view is some stations and some CPEs, with the links between them tabulated on first use.
// Its stations are called columns, as they are a chromosome's.
type view struct {
	problem        *Problem
	stations, cpes []int
	// options holds each column's.
	options [][]Option
	// orders keeps each column's answer from nearest. Only a local view, which has one user, has any.
	orders [][]scenario.Nearby
	// reaches holds an entry for each column and channel.
	reaches []atomic.Pointer[reach]
	kept    atomic.Int64
}

// reach is what one station can do for a view's CPEs on one channel.
type reach struct {
	// gains holds each CPE's signal-to-noise ratio per milliwatt of EIRP, or is nil if not kept.
	gains []float32
	// links holds the CPEs that may join at the greatest legal power, nearest first.
	links []seat
	// ends counts the links within each option's radius, from the channel's first option on.
	ends  []seat
	first Choice
}

// joinable returns the CPEs that may join under one of the channel's options.
func (r *reach) joinable(choice Choice) []seat { return r.links[:r.ends[choice-r.first]] }

func (p *Problem) newView(stations, cpes []int) *view {
	v := &view{problem: p, stations: stations, cpes: cpes, options: make([][]Option, len(stations))}
	v.reaches = make([]atomic.Pointer[reach], len(stations)*len(p.channels))
	for column, station := range stations {
		v.options[column] = p.options[station]
	}
	return v
}

// gain returns the signal-to-noise ratio at a place per milliwatt of a station's EIRP.
func (p *Problem) gain(station, channel int, at scenario.Point) float64 {
	model := &p.scenario.Model
	lossDB := p.channels[channel].signal.Loss(p.scenario.Stations[station].DistanceTo(at))
	return portable(fromDB(model.CPEGainDBi-lossDB-model.NoiseDBmHz) / (model.BandwidthMHz * 1e6))
}

func (v *view) gain(column, channel, cpe int) float32 {
	return float32(v.problem.gain(v.stations[column], channel, v.problem.scenario.CPEs[v.cpes[cpe]].Point))
}

func (v *view) slot(column, channel int) *atomic.Pointer[reach] {
	return &v.reaches[column*len(v.problem.channels)+channel]
}

func (v *view) reach(column, channel int) *reach {
	if r := v.slot(column, channel).Load(); r != nil {
		return r
	}
	return v.tabulate(column, channel)
}

func (v *view) tabulate(column, channel int) *reach {
	r, options := &reach{}, v.options[column]
	if v.kept.Add(int64(len(v.cpes))) <= maxKeptGains {
		r.gains = make([]float32, len(v.cpes))
		for cpe := range r.gains {
			r.gains[cpe] = v.gain(column, channel, cpe)
		}
	}
	first, _ := slices.BinarySearchFunc(options, channel, byChannel)
	end, _ := slices.BinarySearchFunc(options, channel+1, byChannel)
	var room [128]scenario.Nearby
	near := v.admitted(room[:0], column, options[end-1])
	table := make([]seat, len(near)+end-first)
	r.links, r.ends, r.first = table[:len(near)], table[len(near):], Choice(first)
	for i, cpe := range near {
		r.links[i] = seat(cpe.Index)
	}
	within := 0
	for i, option := range options[first:end] {
		for within < len(near) && near[within].DistanceKm <= option.RadiusKm {
			within++
		}
		r.ends[i] = seat(within)
	}
	v.slot(column, channel).Store(r) // Two goroutines may both get here; they store equal tables.
	return r
}

func byChannel(option Option, channel int) int { return cmp.Compare(option.Channel, channel) }

// admitted appends the seats of the CPEs that may join a column's station under an option, nearest first.
func (v *view) admitted(to []scenario.Nearby, column int, option Option) []scenario.Nearby {
	p, station := v.problem, v.stations[column]
	blockers := p.Blockers(station, option)
	for _, cpe := range v.nearest(column, option.RadiusKm) {
		if cpe.DistanceKm > option.RadiusKm {
			break
		}
		if p.admit(station, option, v.cpes[cpe.Index], blockers).Rule == Allowed {
			to = append(to, cpe)
		}
	}
	return to
}

// nearest returns seats in order of their distance from a column's station, at least as far as a radius.
func (v *view) nearest(column int, radiusKm float64) []scenario.Nearby {
	s := v.problem.scenario
	mast := s.Stations[v.stations[column]].Point
	if v.orders == nil {
		return v.problem.cpes.Within(mast, radiusKm)
	}
	if v.orders[column] == nil {
		order := make([]scenario.Nearby, len(v.cpes))
		for i, cpe := range v.cpes {
			order[i] = scenario.Nearby{Index: i, DistanceKm: mast.DistanceTo(s.CPEs[cpe].Point)}
		}
		slices.SortFunc(order, func(a, b scenario.Nearby) int { return cmp.Compare(a.DistanceKm, b.DistanceKm) })
		v.orders[column] = order
	}
	return v.orders[column]
}

// Prepare tabulates a station's links to every CPE now, which the first evaluation would
// otherwise do for all stations at once. A caller that must not block calls it for each in turn.
func (p *Problem) Prepare(station int) {
	for _, option := range p.options[station][1:] {
		p.whole.reach(station, option.Channel)
	}
}
