package scene

import (
	"slices"
	"strings"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// newsTime is how long a station's circle stays in view after it has changed.
const newsTime = 2200 * time.Millisecond

// followChange notes whom the episode's change has hit, and once its search is over, who has changed.
func (m *Map) followChange(e *easer, elapsed time.Duration, wasInForce bool) {
	moment := m.moment
	if moment.Episode != m.episode {
		m.episode, m.impact, wasInForce = moment.Episode, impact.Of(moment), false
	}
	if moment.InForce != wasInForce || !moment.InForce {
		for i := range m.stations {
			m.stations[i].retuned = false
		}
	}
	if moment.InForce && !wasInForce {
		for _, station := range m.impact.Changes(moment.Plan).All() {
			m.stations[station].retuned = true
			if was, _ := m.impact.Was(station); was.RadiusKm != moment.Plan.Options[station].RadiusKm {
				m.stations[station].news = 1
			}
		}
	}
	// A search's first guesses change all the time, and are no news.
	guessing := moment.Elapsed() < moment.Episode.Options.Deadline/20
	for i := range m.stations {
		look, option := &m.stations[i], moment.Plan.Options[i]
		if option.RadiusKm != look.option.RadiusKm && !guessing && e.share < 1 {
			look.news = 1
		}
		if look.option = option; look.news > 0 {
			look.news, e.moving = max(0, look.news-float64(elapsed)/float64(newsTime)), true
		}
		e.ease(&look.dark, share(m.silenced(i)), 0.01)
	}
	for i := range m.beams {
		e.ease(&m.beams[i].dark, share(m.cutOff(i)), 0.01)
	}
}

func share(whole bool) float64 {
	if whole {
		return 1
	}
	return 0
}

// silenced reports whether a station has lost its option and has yet to adopt another, and cutOff the same of a home and its station.
func (m *Map) silenced(station int) bool { return !m.moment.InForce && m.impact.Bars(station) }
func (m *Map) cutOff(cpe int) bool       { return !m.moment.InForce && m.impact.Cuts(cpe) }

// microphoneToBlame reports whether it was a microphone that began the episode.
func (m *Map) microphoneToBlame() bool {
	return slices.ContainsFunc(m.episode.Events, func(e scenario.Event) bool { return words.KindOf(m.episode, e) == scenario.KindMicrophone })
}

// causes joins each silenced station to the microphone that bars it.
func (d *drawing) causes() {
	if d.moment.InForce || d.crowded() {
		return
	}
	for _, station := range d.impact.Barred {
		if why := d.impact.Why(station); why.Kind == scenario.KindMicrophone {
			d.list.Line(canvas.Style{Stroke: d.Theme.Microphone, Width: max(1.5, 2.2*d.size), Dash: 4}, d.Camera.ToScreen(d.microphones[why.Index].at), d.mast(station))
		}
	}
}

// changeRing marks a station that must change, or has.
func (d *drawing) changeRing(station int, at canvas.Point, radius float64) {
	switch {
	case d.stations[station].retuned:
		d.list.Circle(canvas.Stroked(d.Theme.Text, max(1, 2*d.size)), at, radius+2*d.size)
	case d.silenced(station) && d.impact.Why(station).Kind == scenario.KindMicrophone:
		d.list.Circle(canvas.Stroked(d.Theme.Microphone, max(1, 2*d.size)), at, radius+d.size)
	}
}

// changeLabel writes what a station did before the change and what it does now, if that is news.
func (d *drawing) changeLabel(station int) (text string, news bool) {
	was, before := d.impact.Was(station)
	is := d.moment.Plan.Options[station]
	if before == nil || !d.silenced(station) && !d.stations[station].retuned {
		return "", false
	}
	from, to := words.Channels(before, was), words.Channels(d.scenario, is)
	switch {
	case !d.moment.InForce:
		to = "?"
	case from == to:
		from, to = words.Round(was.RadiusKm, 3), words.Km(is.RadiusKm)
	case was.On():
		to = strings.TrimPrefix(to, "ch ")
		from = strings.TrimSuffix(from, " MHz")
	}
	return from + " → " + to, true
}
