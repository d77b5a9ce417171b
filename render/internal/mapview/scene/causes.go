package scene

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// causeLayer joins each silenced station to the microphone that bars it.
type causeLayer struct{ microphones *microphoneLayer }

func (l causeLayer) draw(p *pass) {
	if p.moment.InForce || p.crowded() {
		return
	}
	style := canvas.Style{Stroke: p.Theme.Microphone, Width: max(1.5, 2.2*p.scale), Dash: 4}
	for _, station := range p.change.Barred {
		if why := p.change.Why(station); why.Kind == scenario.KindMicrophone {
			p.list.Line(style, l.microphones.onScreen(p, why.Index), p.mast(station))
		}
	}
}
