package scene

import (
	"math"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// Options say how to draw a map.
type Options struct {
	Camera Camera
	Theme  *theme.Theme
	Layers Layers
	// Withheld layers are not drawn even for the selected site.
	Withheld Layers
	// Selected and Pointed are picked out; the selected one also shows its overlays.
	Selected, Pointed Thing
	Ghost             Ghost
	// ChannelMHz, if not zero, is the channel whose TV contours are shown.
	ChannelMHz float64
	// Still means that this is the only frame, so no work may be put off.
	Still bool
	// Rest, if not nil, is called every few milliseconds while a Still map is drawn. The moment's search must not move meanwhile.
	Rest func()
	// Plain draws for a newcomer: large symbols, stations as towers, and short labels.
	Plain bool
	// Hurried leaves out the messages, which would only flicker. Unstarted leaves out the plans of a search that has yet to take a step.
	Hurried, Unstarted bool
}

// pass is what every layer is handed while a map is drawn once: what to show, how, and the list to add it to.
// Whatever must outlast the frame belongs to a layer.
type pass struct {
	Options
	list     *canvas.List
	moment   engine.Moment
	problem  *coexistence.Problem
	scenario *scenario.Scenario
	change   *change
	// selected and pointed are the options' things, as found in this scenario.
	selected, pointed found
	// spacing is spacingKm on screen, and scale sizes symbols to suit it.
	spacingKm, spacing, scale float64
	// A layer sets unsettled if it puts work off to a later frame.
	unsettled bool
	// points is scratch space.
	points []canvas.Point
}

// The spacings from which more detail is drawn.
const (
	spacingForNumbers = 44
	spacingForLabels  = 95
	spacingForPlans   = 150
)

func symbolScale(spacing float64) float64 { return min(max(math.Pow(spacing/190, 0.55), 0.26), 1.2) }

func (m *Map) newPass(list *canvas.List, options Options) *pass {
	p := &pass{
		Options: options, list: list,
		moment: m.moment, problem: m.moment.Problem, scenario: m.scenario, change: &m.change,
		selected: options.Selected.in(m.scenario), pointed: options.Pointed.in(m.scenario),
		spacingKm: m.spacingKm, spacing: m.spacingKm * options.Camera.Zoom,
	}
	p.scale = symbolScale(p.spacing)
	if options.Plain {
		p.scale = min(max(math.Pow(p.spacing/130, 0.55), 0.6), 1.6)
	}
	return p
}

func (p *pass) rest() {
	if p.Rest != nil {
		p.Rest()
	}
}

// shows reports whether any of some layers is switched on.
func (p *pass) shows(layers Layers) bool { return p.Layers&layers != 0 }

func (p *pass) withholds(layers Layers) bool { return p.Withheld&layers != 0 }

// chosen reports whether a site is selected or pointed at.
func (p *pass) chosen(kind scenario.Kind, index int) bool {
	return p.selected.is(kind, index) || p.pointed.is(kind, index)
}

// crowded reports whether so many stations are in view that their circles and fans would only be a tangle.
func (p *pass) crowded() bool { return len(p.scenario.Stations) > 60 && p.spacing < spacingForLabels }

// overview reports whether a crowd is seen from so far that its beams and links would only be a haze.
func (p *pass) overview() bool { return p.crowded() && p.spacing < spacingForNumbers }

// talking reports whether the map shows stations exchanging plans.
func (p *pass) talking() bool {
	return p.shows(Messages) && !p.moment.InForce && !p.Unstarted && p.moment.Episode.Algorithm().Distributed
}

// mast returns where a station is on screen.
func (p *pass) mast(station int) canvas.Point {
	return p.Camera.ToScreen(p.scenario.Stations[station].Point)
}

// site returns where any site is on screen.
func (p *pass) site(kind scenario.Kind, index int) canvas.Point {
	return p.Camera.ToScreen(p.scenario.Site(kind, index).Point)
}

// near reports whether anything within a distance of a point could be in view.
func (p *pass) near(at canvas.Point, distance float64) bool {
	return p.Camera.View.Inset(-distance).Contains(at)
}

func (p *pass) symbolRadius(kind scenario.Kind) float64 {
	switch kind {
	case scenario.KindStation:
		return 14 * p.scale
	case scenario.KindCPE:
		return 7 * max(p.scale, 0.4)
	}
	// A few must stand out at any zoom. Many would hide the network.
	if p.scenario.Count(kind) > 20 {
		return 9.5 * max(p.scale, 0.4)
	}
	return 9.5 * max(p.scale, 0.62)
}
