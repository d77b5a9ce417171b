package inspect

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// limits is what one microphone or transmitter takes away.
type limits struct {
	// stations is nearest first.
	stations []limit
	// blocked holds the homes that a microphone bars from a station using an option, as they are asked for.
	blocked map[use][]int
	// homes counts those that a transmitter bars from some channel.
	homes int
}

// limit is what one station loses.
type limit struct {
	station    int
	distanceKm float64
	// caps holds the most that it may use on each channel that is limited. A zero radius is nothing at all.
	caps []coexistence.Option
}

type use struct {
	station int
	option  coexistence.Option
}

// limitsOf finds the stations that a site limits. forbids is asked only about channels that the site is on or beside.
func limitsOf(problem *coexistence.Problem, at scenario.Point, mhz float64, forbids func(station int, level coexistence.Option) bool) *limits {
	s, found := problem.Scenario(), &limits{blocked: make(map[use][]int)}
	channels := related(s, mhz)
	for station, mast := range s.Stations {
		l := limit{station: station, distanceKm: mast.DistanceTo(at)}
		for _, channel := range channels {
			levels := slices.DeleteFunc(slices.Clone(problem.Candidates(station)), func(o coexistence.Option) bool { return o.Channel != channel || o.Width() > 1 })
			// What forbids a power forbids any greater one.
			switch first := sort.Search(len(levels), func(i int) bool { return forbids(station, levels[i]) }); first {
			case len(levels):
			case 0:
				l.caps = append(l.caps, coexistence.Option{Channel: channel})
			default:
				l.caps = append(l.caps, levels[first-1])
			}
		}
		if len(l.caps) > 0 {
			found.stations = append(found.stations, l)
		}
	}
	slices.SortStableFunc(found.stations, func(a, b limit) int { return cmp.Compare(a.distanceKm, b.distanceKm) })
	return found
}

// related returns the network's channels that a frequency is on or beside.
func related(s *scenario.Scenario, mhz float64) (channels []int) {
	for channel, centre := range s.ChannelsMHz {
		if coexistence.Relate(centre, mhz, s.Model.BandwidthMHz) != coexistence.Apart {
			channels = append(channels, channel)
		}
	}
	return channels
}

// limitedStations lists the stations that a site limits.
func (v *view) limitedStations(found *limits, kind scenario.Kind) {
	v.Section("It limits "+countOrNo(len(found.stations), "station"),
		"The greatest radius that this "+words.Kind(kind)+" alone leaves each station on each channel, nearest station first. Other sites, or bonding, may limit it further.")
	v.entries("inspect/limited", len(found.stations), 4, func(i int) entry {
		l := found.stations[i]
		detail := v.caps(l.caps)
		return entry{
			thing: v.site(scenario.KindStation, l.station), icon: v.stationIcon(l.station), forbidden: kind == scenario.KindMicrophone,
			name: "Station " + v.number(l.station), value: words.Km(l.distanceKm) + " away", detail: detail,
		}
	})
}

// caps words a station's limits, the tightest first, and names channels with the same limit together.
func (v *view) caps(caps []coexistence.Option) string {
	caps = slices.SortedStableFunc(slices.Values(caps), func(a, b coexistence.Option) int { return cmp.Compare(a.RadiusKm, b.RadiusKm) })
	var parts, channels []string
	for i, most := range caps {
		name := v.channel(most.Channel)
		if len(channels) > 0 {
			name = strings.TrimPrefix(name, "ch ")
		}
		if channels = append(channels, name); i+1 < len(caps) && caps[i+1].RadiusKm == most.RadiusKm {
			continue
		}
		limit := " barred"
		if most.RadiusKm > 0 {
			limit = " ≤ " + words.Km(most.RadiusKm)
		}
		parts, channels = append(parts, strings.Join(channels, ", ")+limit), nil
	}
	return strings.Join(parts, " · ")
}
