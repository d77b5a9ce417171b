package session

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine"
)

// fastForwardPace is how fast the clock runs by itself through a part of a search in which nothing happens.
const fastForwardPace Pace = 0.5

// mostFastForwarded is the most stations that a browser can search at that pace and still draw smoothly.
const mostFastForwarded = 100

// OpeningShare is the first part of a search. It is never fast-forwarded, so that its captions can be read.
const OpeningShare = 0.32

// Auto reports whether the clock picks its own pace, because nobody has chosen one.
func (p *Playback) Auto() bool { return p.Pace == DefaultPace && p.asked != DefaultPace }

// AskAuto leaves the pace to the clock again.
func (p *Playback) AskAuto() { p.Pace, p.asked = DefaultPace, 0 }

// FastForwarding reports whether the clock has sped up by itself.
func (p *Playback) FastForwarding() bool {
	return p.Playing && !p.doc.Decided() && p.SearchPace() != p.Pace
}

// SearchPace returns how fast the present search plays at this moment.
func (p *Playback) SearchPace() Pace {
	if !p.Auto() || p.NoFastForward || len(p.doc.Sites().Stations) > mostFastForwarded {
		return p.Pace
	}
	for _, pane := range p.doc.Run {
		if !pane.UpToDate() || !onPlateau(pane.Moment) {
			return p.Pace
		}
	}
	return fastForwardPace
}

// onPlateau reports whether a search's score has barely moved for a tenth of its time, which is more than an exchange takes.
func onPlateau(m engine.Moment) bool {
	const barely = 0.01
	if float64(m.Elapsed()) < OpeningShare*float64(m.Episode.Options.Deadline) {
		return false
	}
	since := m.Elapsed() - m.Episode.Options.Deadline/10
	for _, sample := range slices.Backward(m.Episode.SamplesUntil(m.At)) {
		if math.Abs(sample.Fitness-m.Plan.Fitness) > barely*m.Plan.Fitness {
			break
		}
		if sample.After <= since {
			return true
		}
	}
	return false
}
