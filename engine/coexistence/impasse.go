package coexistence

import (
	"fmt"

	"github.com/wransim/wransim/engine/scenario"
)

// Impasse is why no station can serve any CPE on any channel.
type Impasse struct {
	// TV and Microphone each name one site that bars a link, or are empty. When both
	// are empty there was no link to bar: no running station has a CPE in reach.
	TV, Microphone string
}

// String gives the reason as a sentence without its capital and full stop.
func (i Impasse) String() string {
	const opening = "no channel is usable: "
	switch {
	case i.TV != "" && i.Microphone != "":
		return fmt.Sprintf(opening+"TV transmitters (such as %.40q) and microphones (such as %.40q) bar every link", i.TV, i.Microphone)
	case i.TV != "":
		return fmt.Sprintf(opening+"TV transmitters (such as %.40q) bar every link", i.TV)
	case i.Microphone != "":
		return fmt.Sprintf(opening+"microphones (such as %.40q) bar every link", i.Microphone)
	}
	return opening + "no running station has a CPE in reach"
}

// Impasse reports whether every allocation leaves every CPE without service, and if so, why.
func (p *Problem) Impasse() (Impasse, bool) {
	var impasse Impasse
	blame := func(verdict Verdict) {
		if verdict.Kind == scenario.KindTV && impasse.TV == "" {
			impasse.TV = p.scenario.TV[verdict.Index].ID
		} else if verdict.Kind == scenario.KindMicrophone && impasse.Microphone == "" {
			impasse.Microphone = p.scenario.Microphones[verdict.Index].ID
		}
	}
	for station := range p.Stations() {
		for levels := range byChannels(p.Candidates(station)) {
			if !p.Stopped(station) && p.canServe(station, levels, blame) {
				return Impasse{}, false
			}
		}
	}
	return impasse, true
}

// canServe reports whether a station can serve any CPE with some options on the same channels.
// It calls blame with each verdict that stands in the way.
func (p *Problem) canServe(station int, levels []Option, blame func(Verdict)) bool {
	near := p.surroundings(station)
	widest := Option{Channel: NoChannel}
	for _, level := range levels[p.firstWithACPE(station, levels):] {
		if verdict := near.judge(level); verdict.Rule == Allowed {
			widest = level
		} else {
			blame(verdict)
		}
	}
	for _, verdict := range p.Covered(station, widest) {
		if verdict.Rule == Allowed {
			return true
		}
		blame(verdict)
	}
	return false
}
