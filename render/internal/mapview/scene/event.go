package scene

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// eventLayer points out the microphone whose change began the search, for as long as that lasts.
type eventLayer struct {
	microphones *microphoneLayer
	places      *layout
}

var actionWords = map[scenario.Action]string{scenario.Add: "new", scenario.Move: "moved", scenario.Tune: "retuned"}

// microphoneWord tells a newcomer what the symbol is.
const microphoneWord = "microphone"

func microphoneWordFont(p *pass) canvas.Font { return canvas.Font{Size: labelFont(p).Size, Bold: true} }

// subjectOf returns the id of the microphone that an event adds, or of the site that it changes.
func subjectOf(event scenario.Event) string {
	if event.Microphone != nil {
		return event.Microphone.ID
	}
	return event.ID
}

func (l eventLayer) draw(p *pass) {
	event, single := words.LeadingEvent(p.moment.Episode)
	if !single || p.moment.InForce && !p.Plain || p.Ghost.Kind != 0 {
		return
	}
	kind, microphone, _ := p.scenario.Find(subjectOf(event))
	if kind != scenario.KindMicrophone {
		return
	}
	at, radius := l.microphones.onScreen(p, microphone), p.symbolRadius(kind)
	if !p.near(at, 0) {
		return
	}
	if p.Plain {
		l.drawWord(p, at, radius)
		return
	}
	p.list.Circle(canvas.Stroked(p.Theme.Microphone, 2.5), at, radius+5)
	drawCallout(p, actionWords[event.Action], at, -radius-18, radius+18)
}

func (l eventLayer) drawWord(p *pass, microphone canvas.Point, radius float64) {
	word, red := l.places.word, p.Theme.Microphone
	if word.offset == noRoom {
		return
	}
	at := microphone.Add(word.offset)
	p.list.Line(canvas.Stroked(red, 1.5), microphone.Towards(at, radius/word.offset.Length()), at)
	p.list.Box(canvas.Filled(red), centred(at, word.size), 5)
	p.list.Text(microphoneWord, at, microphoneWordFont(p), p.Theme.Ground, canvas.Centre)
}
