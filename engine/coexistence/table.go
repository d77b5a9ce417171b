package coexistence

import (
	"cmp"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/scenario"
)

// LinkTable returns the problem as the engine's own searches see it.
//
// Deprecated: its types are internal, and change between releases. Use Options, Evaluator and Moves.
func (p *Problem) LinkTable() (*links.Network, objective.Objective) { return p.network, p.objective }

// Prepare tabulates a station's links to every CPE now, which the first evaluation would
// otherwise do for all stations at once. A caller that must not block calls it for each in turn.
func (p *Problem) Prepare(station int) { p.network.Prepare(station) }

// radioModel fills the link table. Nothing beyond it knows where a site is.
type radioModel struct{ *Problem }

func (p *Problem) newNetwork() *links.Network {
	options := make([][]links.Option, len(p.options))
	for station, own := range p.options {
		options[station] = make([]links.Option, len(own))
		for choice, option := range own {
			entry := &options[station][choice]
			for i, c := range option.Carriers() {
				entry.Width, entry.Channel[i], entry.Milliwatts[i] = uint8(i+1), uint8(c.Channel), c.milliwatts
			}
		}
	}
	network := links.NewNetwork(radioModel{p}, options, len(p.scenario.CPEs), len(p.channels))
	if p.scenario.Model.Coexistence == scenario.Summed {
		network.LimitSums(len(p.scenario.Microphones))
	}
	return network
}

func (m radioModel) Gains(into []float32, station, channel int, cpes, needed []links.CPE) {
	var downlink path
	for _, i := range needed {
		m.traceDownlink(&downlink, station, &m.scenario.CPEs[cpes[i]])
		into[i] = float32(m.gain(channel, &downlink))
	}
}

func (m radioModel) Servable(station, channel int, cpes []links.CPE) (lists [][]links.CPE) {
	for levels := range byChannels(m.options[station]) {
		if levels[0].Channel == channel {
			lists = append(lists, m.servable(station, levels, cpes)...)
		}
	}
	return lists
}

// servable sorts the CPEs by the power that they need, so that the lists of options on the same channels can share their memory.
func (m radioModel) servable(station int, levels []Option, cpes []links.CPE) [][]links.CPE {
	// Each entry is the first option that covers a CPE, and the CPE.
	admitted, admission := make([]uint32, 0, 64), m.admission(station, levels[len(levels)-1])
	mast, reachKm := m.scenario.Stations[station].Point, m.ReachKm(admission.option)
	for i, cpe := range cpes {
		home := &m.scenario.CPEs[cpe]
		if mast.DistanceTo(home.Point) > reachKm {
			continue
		}
		if first := m.firstCovering(station, levels, home); first < len(levels) && admission.judge(int(cpe)).Rule == Allowed {
			admitted = append(admitted, uint32(first)<<16|uint32(i))
		}
	}
	slices.Sort(admitted)
	all, lists := make([]links.CPE, len(admitted)), make([][]links.CPE, len(levels))
	for i, entry := range admitted {
		all[i] = links.CPE(entry)
	}
	for i := range lists {
		count, _ := slices.BinarySearch(admitted, uint32(i+1)<<16)
		lists[i] = all[:count]
	}
	return lists
}

func (m radioModel) Fractions(station int, visit func(microphone int, byChoice []float64)) {
	options := m.options[station]
	fractions, fields := make([]float64, len(options)), make([]float64, len(m.channels))
	var along path
	for i := 0; i < len(m.scenario.Microphones) && len(options) > 1; i++ {
		microphone, traced := &m.scenario.Microphones[i], false
		for channel, r := range m.radios {
			if m.relate(channel, microphone.ChannelMHz) == Apart {
				continue
			}
			if !traced {
				m.traceProtection(&along, station, microphone)
			}
			fields[channel], traced = r.protection.field(&along), true
		}
		for choice, option := range options {
			fractions[choice] = portable(fromDB(-m.marginDB(microphone, option, func(_ int, c Option) float64 {
				return c.EIRPdBm - eirpOfOneKilowattDBm + fields[c.Channel]
			})))
		}
		visit(i, fractions)
	}
}

func (m radioModel) NearStations(station, most int, radiusKm float64) []int {
	near := nearest[int](m.stations(), m.scenario.Stations[station].Point, most, radiusKm)
	near = slices.Insert(slices.DeleteFunc(near, func(other int) bool { return other == station }), 0, station)
	return near[:min(len(near), most)]
}

func (m radioModel) NearCPEs(station, most int, radiusKm float64) []links.CPE {
	return nearest[links.CPE](m.cpes, m.scenario.Stations[station].Point, most, radiusKm)
}

func (m radioModel) DistanceKm(station int, cpe links.CPE) float64 {
	return m.scenario.Stations[station].DistanceTo(m.scenario.CPEs[cpe].Point)
}

// nearest looks close by first if only a few are wanted, so that a crowded map costs no more than an empty one.
func nearest[T ~int | ~uint16](index scenario.Index, to scenario.Point, most int, radiusKm float64) []T {
	km := radiusKm
	if most < scenario.MaxCPEs {
		km /= 16
	}
	near := index.Within(to, km)
	for ; len(near) < most && km < radiusKm; near = index.Within(to, km) {
		km *= 2
	}
	sites := make([]T, min(len(near), most))
	for i := range sites {
		sites[i] = T(near[i].Index)
	}
	return sites
}

func (m radioModel) Sweeps(stations []int, count int) (orders [][]int) {
	sweep := func(x, y float64) (order []int, length float64) {
		along := func(station int) float64 {
			return float64(x*m.scenario.Stations[station].X) + float64(y*m.scenario.Stations[station].Y)
		}
		across := func(station int) float64 {
			return float64(y*m.scenario.Stations[station].X) + float64(x*m.scenario.Stations[station].Y)
		}
		order = slices.SortedFunc(slices.Values(stations), func(a, b int) int {
			return cmp.Or(cmp.Compare(along(a), along(b)), cmp.Compare(across(a), across(b)), a-b)
		})
		return order, along(order[len(order)-1]) - along(order[0])
	}
	east, wide := sweep(1, 0)
	north, high := sweep(0, 1)
	orders = [][]int{north, east}
	if wide > high {
		slices.Reverse(orders)
	}
	for _, x := range []float64{1, -1}[:max(0, count-2)] {
		diagonal, _ := sweep(x, 1)
		orders = append(orders, diagonal)
	}
	return orders[:count]
}
