// Package inspect draws the panels that say why: one for each kind of thing on the map.
package inspect

import (
	"cmp"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// Actions is what a panel may ask of the viewer. A change that fails is reported to the user there.
type Actions interface {
	Select(scene.Thing)
	// Point picks a thing out on the map for this frame. Call it while drawing.
	Point(scene.Thing)
	// Apply and SetOptions start a new search, and can be undone.
	Apply(...scenario.Event)
	SetOptions(engine.Options)
	// SetHeight does too. A height of zero is the model's.
	SetHeight(id string, heightM float64) error
	Drop(solver.Message)
	Pause()
	// Step pauses, and runs the search on until a count changes.
	Step(count func(solver.Search) int)
}

// Section is a tab of the station's panel, by the key in its control's id.
type Section string

// The sections.
const (
	Why        Section = "why"
	Population Section = "population"
	Options    Section = "options"
	// Generation plays one generation in slow motion.
	Generation Section = "generation"
)

// Sections lists the tabs in order.
func Sections() []Section { return []Section{Why, Population, Options, Generation} }

// Panel is what lasts between frames. The zero value is ready.
type Panel struct {
	section Section
	// byChannel writes a gene's channel on it, for those who cannot tell the colours apart.
	byChannel bool
	held      held
}

// held is what is known of the thing on show. It holds copies of the search's state, which
// is missing while history is replayed, and whatever is too dear to work out for each frame.
type held struct {
	thing   scene.Thing
	pages   map[ui.ID]int
	heights map[string]float64

	worker   workerCopy
	replay   replay
	message  heldMessage
	dialogue dialogue
	audit    audit
	// claimants is what the stations with the greatest claims on a microphone were last seen to plan.
	claimants [claimantsAsked]part

	grid         memo[*coexistence.Problem, optionGrid]
	localArea    memo[*coexistence.Problem, int]
	prospects    memo[*engine.Plan, prospects]
	tunings      memo[*scenario.Scenario, []float64]
	stack        memo[*scenario.Scenario, []stackedSite]
	impact       memo[*engine.Episode, impact.Impact]
	alternatives memo[*engine.Plan, []alternative]
	shortfalls   memo[*engine.Plan, []coexistence.Shortfall]
	path         memo[pathKey, groundPath]
	loudest      memo[*engine.Plan, int]
	claims       memo[*coexistence.Problem, []coexistence.Claim]
	overloads    memo[*engine.Plan, []int]
	limits       memo[*coexistence.Problem, *limits]
}

// Show chooses the section of the station's panel, for this station and those selected later.
// Generation starts afresh, with the first generation that the station is seen to breed.
func (p *Panel) Show(section Section) { p.section, p.held.replay = section, replay{} }

// Section returns the section on show.
func (p *Panel) Section() Section { return cmp.Or(p.section, Why) }

// Tick passes real time, and reports whether the panel needs drawing again.
func (p *Panel) Tick(elapsed time.Duration) bool {
	moved, due := p.held.replay.tick(elapsed), p.held.audit.tick(elapsed)
	return moved || due
}

// Draw lays out the panel for a thing.
func (p *Panel) Draw(c *ui.Column, moment engine.Moment, thing scene.Thing, actions Actions) {
	if moment.Problem == nil {
		return
	}
	if thing != p.held.thing || p.held.pages == nil {
		p.held = held{thing: thing, pages: make(map[ui.ID]int), heights: make(map[string]float64)}
	}
	v := &view{c, p, &p.held, moment, moment.Problem, moment.Problem.Scenario(), actions}
	kind, index, _ := v.scenario.Find(thing.ID)
	if thing.To != "" {
		otherKind, other, _ := v.scenario.Find(thing.To)
		switch {
		case kind != scenario.KindStation || otherKind != kind:
			v.gone()
		case thing.Message:
			v.message(index, other, thing.Serial)
		default:
			v.link(index, other)
		}
		return
	}
	switch kind {
	case scenario.KindStation:
		v.station(index)
	case scenario.KindCPE:
		v.home(index)
		v.heightField(kind, index)
	case scenario.KindMicrophone:
		v.microphone(index)
		v.heightField(kind, index)
	case scenario.KindTV:
		v.transmitter(index)
	default:
		v.gone()
	}
}

func (v *view) gone() {
	v.title(v.held.thing.ID)
	v.Note("It is not on the map at this time.")
}
