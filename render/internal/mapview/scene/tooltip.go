package scene

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// tooltipLayer names the site under the pointer, as the panels and the exports do.
type tooltipLayer struct{}

func (tooltipLayer) draw(p *pass) {
	kind, index := p.pointed.kind, p.pointed.index
	if kind == 0 || p.Plain || !p.near(p.site(kind, index), 0) {
		return
	}
	id, font := p.scenario.Site(kind, index).ID, canvas.Font{Size: 13}
	name := words.Capital(words.Kind(kind)) + " " + id
	if kind == scenario.KindStation {
		name = "Station " + words.StationNumber(p.scenario, index) + " · " + id
	}
	name = typeface.Truncate(name, font, 2*widestName)
	size := canvas.Pt(typeface.Width(name, font)+14, 22)
	at := p.Camera.keepInView(p.site(kind, index).Sub(canvas.Pt(0, p.symbolRadius(kind)+20)), size)
	p.list.Box(canvas.Filled(p.Theme.Text), centred(at, size), 6)
	p.list.Text(name, at, font, p.Theme.Ground, canvas.Centre)
}
