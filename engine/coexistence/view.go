package coexistence

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/wransim/wransim/engine/scenario"
)

// maxKeptGains bounds a view's tables at 128 MB. Past it, gains are worked out at each use.
const maxKeptGains = 16 << 20

// view is some stations and some CPEs, with the links between them tabulated on first use.
// Its stations are called columns, as they are a chromosome's.
type view struct {
	problem        *Problem
	stations, cpes []int
	// reaches holds an entry for each column and channel.
	reaches []atomic.Pointer[reach]
	kept    atomic.Int64
}

// reach is what one station can do for a view's CPEs on one channel.
type reach struct {
	// gains holds each CPE's signal-to-noise ratio per milliwatt of EIRP, or is nil if not kept.
	gains []float64
	// links holds the CPEs that may join at the greatest legal power, nearest first.
	links []link
}

type link struct {
	cpe        int
	distanceKm float64
	gain       float64
}

func (p *Problem) newView(stations, cpes []int) *view {
	return &view{problem: p, stations: stations, cpes: cpes, reaches: make([]atomic.Pointer[reach], len(stations)*len(p.channels))}
}

// gain returns the signal-to-noise ratio at a place per milliwatt of a station's EIRP.
func (p *Problem) gain(station, channel int, at scenario.Point) float64 {
	model := &p.scenario.Model
	lossDB := p.channels[channel].signal.Loss(p.scenario.Stations[station].DistanceTo(at))
	return portable(fromDB(model.CPEGainDBi-lossDB-model.NoiseDBmHz) / (model.BandwidthMHz * 1e6))
}

func (v *view) fillGains(gains []float64, column, channel int) {
	for i, cpe := range v.cpes {
		gains[i] = v.problem.gain(v.stations[column], channel, v.problem.scenario.CPEs[cpe].Point)
	}
}

func (v *view) reach(column, channel int) *reach {
	slot := &v.reaches[column*len(v.problem.channels)+channel]
	r := slot.Load()
	if r == nil {
		r = v.tabulate(column, channel)
		slot.Store(r) // Two goroutines may both get here; they store equal tables.
	}
	return r
}

func (v *view) tabulate(column, channel int) *reach {
	p, station := v.problem, v.stations[column]
	r := &reach{}
	if v.kept.Add(int64(len(v.cpes))) <= maxKeptGains {
		r.gains = make([]float64, len(v.cpes))
		v.fillGains(r.gains, column, channel)
	}
	var widest Option
	for _, option := range p.options[station] {
		if option.Channel == channel {
			widest = option
		}
	}
	blockers := p.Blockers(station, widest)
	for i, cpe := range v.cpes {
		if p.admit(station, widest, cpe, blockers).Rule == Allowed {
			home := p.scenario.CPEs[cpe].Point
			r.links = append(r.links, link{i, p.scenario.Stations[station].DistanceTo(home), p.gain(station, channel, home)})
		}
	}
	slices.SortStableFunc(r.links, func(a, b link) int { return cmp.Compare(a.distanceKm, b.distanceKm) })
	return r
}

// Prepare tabulates a station's links to every CPE now, which the first evaluation would
// otherwise do for all stations at once. A caller that must not block calls it for each in turn.
func (p *Problem) Prepare(station int) {
	for _, option := range p.options[station][1:] {
		p.whole.reach(station, option.Channel)
	}
}

// joinable returns the links of the CPEs that may join a column's station under an option.
func (v *view) joinable(column int, option *Option) []link {
	links := v.reach(column, option.Channel).links
	for i := range links {
		if links[i].distanceKm > option.RadiusKm {
			return links[:i]
		}
	}
	return links
}
