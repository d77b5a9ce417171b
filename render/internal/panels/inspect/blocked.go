package inspect

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

const blockedShown = 4

// blockedSection lists the links of the present plan that a microphone rules out.
type blockedSection struct {
	// homes is filled as the search tries options, and holds those that the microphone bars from each.
	homes memo[*coexistence.Problem, map[stationOption][]int]
	list  entryList
}

type stationOption struct {
	station int
	option  coexistence.Option
}

type blockedLink struct{ station, cpe int }

func (b *blockedSection) draw(f *frame, microphone int) {
	const tip = "Homes that lie within a station's coverage in the present plan, but may not join it because of this microphone."
	links := b.links(f.problem, f.moment.Plan, microphone)
	f.Section("It blocks "+countOrNo(len(links), "link"), tip)
	b.list.draw(f, "inspect/blocked", len(links), blockedShown, func(i int) entry {
		l := links[i]
		option := f.moment.Plan.Options[l.station]
		rule := f.problem.Blocks(f.scenario.Microphones[microphone], l.station, option, l.cpe)
		verdict := coexistence.Verdict{Rule: rule, Kind: scenario.KindMicrophone, Index: microphone}
		detail, why := whyRefused(f.problem, option, verdict, l.cpe)
		return entry{
			thing: f.site(scenario.KindCPE, l.cpe), icon: homeIcon(f, l.cpe), forbidden: true,
			name: f.scenario.CPEs[l.cpe].ID, value: "to station " + f.number(l.station), detail: detail, tip: why,
		}
	})
}

func (b *blockedSection) links(problem *coexistence.Problem, plan *engine.Plan, index int) (links []blockedLink) {
	microphone := problem.Scenario().Microphones[index]
	known := b.homes.get(problem, func() map[stationOption][]int { return make(map[stationOption][]int) })
	for station, option := range plan.Options {
		if problem.Relation(microphone, option) == coexistence.Apart {
			continue
		}
		key := stationOption{station, option}
		homes, found := known[key]
		if !found {
			homes = blockedHomes(problem, index, station, option)
			known[key] = homes
		}
		for _, cpe := range homes {
			links = append(links, blockedLink{station, cpe})
		}
	}
	return links
}

func blockedHomes(problem *coexistence.Problem, microphone, station int, option coexistence.Option) (homes []int) {
	if !slices.Contains(problem.Blockers(station, option), microphone) {
		return nil
	}
	for cpe := range problem.Covered(station, option) {
		if problem.Blocks(problem.Scenario().Microphones[microphone], station, option, cpe) != coexistence.Allowed {
			homes = append(homes, cpe)
		}
	}
	return homes
}
