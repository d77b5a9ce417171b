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

const limitsShown = 4

// limitsSection lists the stations whose power a microphone or a transmitter limits.
type limitsSection struct {
	limits memo[*coexistence.Problem, []limit]
	list   entryList
}

// limit is what one station loses.
type limit struct {
	station    int
	distanceKm float64
	// caps holds the most that it may use on each channel that is limited. A zero radius is nothing at all.
	caps []coexistence.Option
}

// draw calls find only when the problem has changed.
func (s *limitsSection) draw(f *frame, kind scenario.Kind, find func() []limit) {
	limits := s.limits.get(f.problem, find)
	tip := "The greatest radius that this " + words.Kind(kind) + " alone leaves each station on each channel, nearest station first. " +
		"Other sites, or bonding, may limit it further."
	f.Section("It limits "+countOrNo(len(limits), "station"), tip)
	s.list.draw(f, "inspect/limited", len(limits), limitsShown, func(i int) entry {
		l := limits[i]
		return entry{
			thing: f.site(scenario.KindStation, l.station), icon: stationIcon(f, l.station), forbidden: kind == scenario.KindMicrophone,
			name: "Station " + f.number(l.station), value: words.Km(l.distanceKm) + " away", detail: capsInWords(f.scenario, l.caps),
		}
	})
}

// prohibition reports whether one site forbids a station an option.
type prohibition func(station int, level coexistence.Option) bool

// limitsOf finds the stations that a site limits, nearest first. It asks only about channels that the site is on or beside.
func limitsOf(problem *coexistence.Problem, at scenario.Point, mhz float64, forbids prohibition) (limits []limit) {
	channels := related(problem.Scenario(), mhz)
	for station, mast := range problem.Scenario().Stations {
		l := limit{station: station, distanceKm: mast.DistanceTo(at)}
		for _, channel := range channels {
			levels := slices.DeleteFunc(slices.Clone(problem.Candidates(station)), func(o coexistence.Option) bool {
				return o.Channel != channel || o.Width() > 1
			})
			// What forbids a power forbids any greater one.
			allowed := sort.Search(len(levels), func(i int) bool { return forbids(station, levels[i]) })
			switch allowed {
			case len(levels):
			case 0:
				l.caps = append(l.caps, coexistence.Option{Channel: channel})
			default:
				l.caps = append(l.caps, levels[allowed-1])
			}
		}
		if len(l.caps) > 0 {
			limits = append(limits, l)
		}
	}
	slices.SortStableFunc(limits, func(a, b limit) int { return cmp.Compare(a.distanceKm, b.distanceKm) })
	return limits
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

// capsInWords gives a station's limits, the tightest first, and names channels with the same limit together.
func capsInWords(s *scenario.Scenario, caps []coexistence.Option) string {
	tighter := func(a, b coexistence.Option) int { return cmp.Compare(a.RadiusKm, b.RadiusKm) }
	caps = slices.SortedStableFunc(slices.Values(caps), tighter)
	var parts, channels []string
	for i, most := range caps {
		name := channelName(s, most.Channel)
		if len(channels) > 0 {
			name = strings.TrimPrefix(name, "ch ")
		}
		channels = append(channels, name)
		if i+1 < len(caps) && caps[i+1].RadiusKm == most.RadiusKm {
			continue
		}
		limit := " barred"
		if most.RadiusKm > 0 {
			limit = " ≤ " + words.Km(most.RadiusKm)
		}
		parts = append(parts, strings.Join(channels, ", ")+limit)
		channels = nil
	}
	return strings.Join(parts, " · ")
}
