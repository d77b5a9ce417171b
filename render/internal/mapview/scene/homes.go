package scene

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// homeLayer draws the CPEs.
type homeLayer struct {
	// dark eases to 1 for each home while it is cut off.
	dark []float64
}

func (l *homeLayer) follow(s *step) {
	l.dark = carryOver(s, scenario.KindCPE, l.dark, func(int) float64 { return 0 })
	for cpe := range l.dark {
		s.fade(&l.dark[cpe], s.change.cutOff(cpe))
	}
}

func (l *homeLayer) draw(p *pass) {
	radius := p.symbolRadius(scenario.KindCPE)
	for cpe, site := range p.scenario.CPEs {
		if at := p.Camera.ToScreen(site.Point); p.near(at, 20) {
			House(p.list, l.style(p, cpe), at, radius)
			drawHalo(p, scenario.KindCPE, cpe, at)
		}
	}
}

func (l *homeLayer) style(p *pass, cpe int) canvas.Style {
	style := HouseStyle(p.Theme, p.moment.Plan.Services[cpe].ThroughputMbps > 0)
	style.Width *= min(1, 0.3+p.scale)
	if dark := l.dark[cpe]; dark > 0 {
		// Red is kept for what a microphone does.
		cutOff := p.Theme.Muted
		if p.change.byMicrophone() {
			cutOff = p.Theme.Microphone
		}
		style.Fill = canvas.Mix(style.Fill, p.Theme.Ground, dark)
		style.Stroke = canvas.Mix(style.Stroke, cutOff, dark)
		style.Width = max(1, 2*min(p.scale, 1.2))
	}
	return style
}
