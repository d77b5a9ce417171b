package inspect

import (
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/ui"
)

// stationPanel is a station's status, above one of its tabs.
type stationPanel struct {
	heading siteHeading
	state   stationState
	// tabs follows the table of that name.
	tabs []tab
}

// stationState is what a station's tabs share.
type stationState struct {
	subject
	worker  workerCopy
	choices choices
}

func newStationPanel() *stationPanel {
	p := &stationPanel{}
	for _, kind := range tabs {
		p.tabs = append(p.tabs, kind.open())
	}
	return p
}

func (p *stationPanel) draw(f *frame, s subject) {
	p.state.subject = s
	p.state.worker.follow(f.moment, s.index)
	p.state.choices.follow(f.moment, s.index)
	for _, t := range p.tabs {
		if t, follows := t.(follower); follows {
			t.follow(f.moment, s.index)
		}
	}

	p.heading.draw(f, s, "Station "+f.number(s.index), stopButton(f, s))
	stationStatus(f, &p.state)
	shown := tabIndex(f.preferences.section)
	buttons := make([]ui.Button, len(tabs))
	for i, kind := range tabs {
		buttons[i] = ui.Button{ID: "inspect/tab/" + ui.ID(kind.section), Text: kind.text, On: i == shown, Click: func() { p.choose(f, i) }}
		if i != shown {
			buttons[i].Tip = kind.tip // On the open tab it would cover what it describes.
		}
	}
	f.Take(8)
	f.Tabs(f.Take(30), buttons...)
	f.Take(10)
	p.tabs[shown].draw(f, &p.state)
}

func (p *stationPanel) choose(f *frame, i int) {
	f.preferences.section = tabs[i].section
	p.rewind()
	if a, plays := p.tabs[i].(animation); plays {
		a.cue(f, &p.state)
	}
}

func (p *stationPanel) rewind() {
	for _, t := range p.tabs {
		if a, plays := t.(animation); plays {
			a.rewind()
		}
	}
}

func (p *stationPanel) tick(elapsed time.Duration) (moved bool) {
	for _, t := range p.tabs {
		if a, plays := t.(animation); plays {
			moved = a.tick(elapsed) || moved
		}
	}
	return moved
}

func stopButton(f *frame, s subject) ui.Button {
	if f.problem.Stopped(s.index) {
		return ui.Button{
			ID: "inspect/stop", Text: "Start", Spoken: "Start this station", Tip: "Put it back in service.",
			Click: applies(f.actions, scenario.Event{Action: scenario.Start, ID: s.thing.ID}),
		}
	}
	return ui.Button{
		ID: "inspect/stop", Text: "Stop", Spoken: "Stop this station",
		Tip:   "Take it out of service. Its neighbours are not told: they only hear silence.",
		Click: applies(f.actions, scenario.Event{Action: scenario.Stop, ID: s.thing.ID}),
	}
}
