package scene

import (
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

const rippleTime = 1200 * time.Millisecond

// microphoneLayer draws the microphones. One that is moved slides to its new place, and any change sends out a ripple.
type microphoneLayer struct{ looks []microphoneLook }

type microphoneLook struct {
	at scenario.Point
	// age runs from 0, when it appears or is changed, to 1.
	age float64
	mhz float64
}

func (l *microphoneLayer) follow(s *step) {
	microphones := s.scenario.Microphones
	l.looks = carryOver(s, scenario.KindMicrophone, l.looks, func(i int) microphoneLook {
		look := microphoneLook{at: microphones[i].Point, mhz: microphones[i].ChannelMHz}
		if s.first() {
			look.age = 1
		}
		return look
	})
	for i, microphone := range microphones {
		look := &l.looks[i]
		if s.edited() && (look.mhz != microphone.ChannelMHz || look.at != microphone.Point) {
			look.mhz, look.age = microphone.ChannelMHz, 0
		}
		s.ease(&look.at.X, microphone.X, 0.001)
		s.ease(&look.at.Y, microphone.Y, 0.001)
		if look.age < 1 {
			look.age = min(1, look.age+float64(s.elapsed)/float64(rippleTime))
			s.moving = true
		}
	}
}

// onScreen returns where a microphone is drawn, which may be on the way to where it is.
func (l *microphoneLayer) onScreen(p *pass, microphone int) canvas.Point {
	return p.Camera.ToScreen(l.looks[microphone].at)
}

func (l *microphoneLayer) draw(p *pass) {
	t, radius := p.Theme, p.symbolRadius(scenario.KindMicrophone)
	// In a crowd they are faint, unless they are what the map is about.
	faint := len(l.looks) > 12 && p.spacing < 1.3*spacingForPlans && !p.shows(Fans)
	leading, _ := words.LeadingEvent(p.moment.Episode)
	for i, look := range l.looks {
		at := l.onScreen(p, i)
		if !p.near(at, 80) {
			continue
		}
		if look.age < 1 {
			left := 1 - look.age
			spread := 1 - left*left*left
			p.list.Circle(canvas.Stroked(canvas.Fade(t.Microphone, left), 3), at, radius+60*spread)
		}
		colour := FrequencyColour(t, p.scenario, look.mhz)
		if faint && !p.chosen(scenario.KindMicrophone, i) && p.scenario.Microphones[i].ID != subjectOf(leading) {
			p.list.Circle(canvas.Stroked(canvas.Fade(t.Microphone, 0.5), 1), at, 0.85*radius)
			MicrophoneGlyph(p.list, canvas.Fade(colour, 0.8), at, 0.85*radius)
		} else {
			Microphone(p.list, t, colour, at, radius)
		}
		drawHalo(p, scenario.KindMicrophone, i, at)
	}
}
