package inspect

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

func (v *view) microphone(index int) {
	microphone := v.scenario.Microphones[index]
	v.title("Microphone "+microphone.ID, v.deleteButton(scenario.KindMicrophone))
	v.line("inspect/channel", "On "+words.ChannelInFull(v.scenario, microphone.ChannelMHz), v.Theme.Text,
		"A wireless microphone has first claim on its channel. The network must keep quiet enough near it, there and on the channels to either side.")
	v.tuner(microphone.ChannelMHz)
	v.held.audit.follow(v.problem, v.moment.Plan, microphone)
	v.sum(index)
	v.audit()
	v.microphoneGround(index)

	found := v.held.limits.get(v.problem, func() *limits {
		return limitsOf(v.problem, microphone.Point, microphone.ChannelMHz, func(station int, level coexistence.Option) bool {
			return v.problem.Forbids(microphone, station, level) != coexistence.Allowed
		})
	})
	v.limitedStations(found, scenario.KindMicrophone)
	v.blockedLinks(index, found)
}

// blockedLinks lists the links of the present plan that a microphone rules out.
func (v *view) blockedLinks(index int, found *limits) {
	type link struct{ station, cpe int }
	var links []link
	microphone := v.scenario.Microphones[index]
	for station, option := range v.moment.Plan.Options {
		if v.problem.Relation(microphone, option) == coexistence.Apart {
			continue
		}
		homes, known := found.blocked[use{station, option}]
		if !known {
			if slices.Contains(v.problem.Blockers(station, option), index) {
				for cpe := range v.problem.Covered(station, option) {
					if v.problem.Blocks(microphone, station, option, cpe) != coexistence.Allowed {
						homes = append(homes, cpe)
					}
				}
			}
			found.blocked[use{station, option}] = homes
		}
		for _, cpe := range homes {
			links = append(links, link{station, cpe})
		}
	}
	v.Section("It blocks "+countOrNo(len(links), "link"), "Homes that lie within a station's coverage in the present plan, but may not join it because of this microphone.")
	v.entries("inspect/blocked", len(links), 4, func(i int) entry {
		l := links[i]
		option := v.moment.Plan.Options[l.station]
		rule := v.problem.Blocks(microphone, l.station, option, l.cpe)
		detail, why := v.refusal(option, coexistence.Verdict{Rule: rule, Kind: scenario.KindMicrophone, Index: index}, l.cpe)
		return entry{
			thing: v.site(scenario.KindCPE, l.cpe), icon: v.homeIcon(l.cpe), forbidden: true,
			name: v.scenario.CPEs[l.cpe].ID, value: "to station " + v.number(l.station), detail: detail, tip: why,
		}
	})
}
