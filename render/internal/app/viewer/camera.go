package viewer

import (
	"math"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

const cameraEaseTime = 130 * time.Millisecond

// camera is where every pane looks. The zero value fits the network at the next frame.
type camera struct {
	now, goal scene.Camera
	// framing, if set, chooses the goal again when the view changes. Panning or zooming ends it.
	framing func(view canvas.Rect) scene.Camera
	// asked is the place that framing shows, or nil if that is the whole network.
	asked *preset.Look
	// covered is how many pixels at the view's left the legend hides.
	covered float64
	// tight fits the sites, and lets the rim of their cells run off the screen.
	tight bool
	// steady keeps the map where it is on screen through the next change of view, and eases from there.
	steady bool
}

// frame tells the camera the size of a pane.
func (c *camera) frame(view canvas.Rect, covered float64, s *scenario.Scenario) {
	c.covered = covered
	if c.now.Zoom == 0 && c.framing == nil {
		c.fit(s)
	}
	c.goal.View = view
	if c.framing != nil {
		c.goal = c.framing(view)
	}
	if c.now.Zoom == 0 {
		c.now = c.goal
	}
	if c.steady {
		c.now.Centre = c.now.ToMap(view.Centre())
		c.steady = false
	}
	c.now.View = view
}

// fit frames a scenario as it is now, so that later edits do not move the map under the pointer.
func (c *camera) fit(s *scenario.Scenario) {
	c.asked = nil
	// The fit is kept until the view, the legend or the tightness changes.
	var fitted scene.Camera
	var covered float64
	var tight bool
	c.framing = func(view canvas.Rect) scene.Camera {
		if fitted.View != view || covered != c.covered || tight != c.tight {
			covered, tight = c.covered, c.tight
			if tight && covered == 0 {
				fitted = scene.FitSites(view, s)
			} else {
				fitted = scene.FitBeside(view, covered, s)
			}
		}
		return fitted
	}
}

// look frames a place, if one is given.
func (c *camera) look(at *preset.Look) {
	if at != nil {
		c.asked = at
		c.framing = func(view canvas.Rect) scene.Camera { return scene.Frame(view, at.Point, at.Km, at.Km) }
	}
}

// reveal goes to a place that is out of view.
func (c *camera) reveal(place scenario.Point) {
	if goal := c.goal; !goal.View.Inset(20).Contains(goal.ToScreen(place)) {
		goal.Centre = place
		c.glide(goal)
	}
}

// in returns the camera as one pane has it.
func (c *camera) in(view canvas.Rect) scene.Camera {
	placed := c.now
	placed.View = view
	return placed
}

// jump moves at once, as a hand on the map expects.
func (c *camera) jump(to scene.Camera) {
	to.View = c.now.View
	c.now = to
	c.glide(to)
}

func (c *camera) glide(to scene.Camera) { c.goal, c.framing = to, nil }

func (c *camera) zoomBy(factor float64) { c.glide(c.goal.Zoomed(factor, c.goal.View.Centre())) }

func (c *camera) ease(elapsed time.Duration) bool {
	if c.now == c.goal {
		return false
	}
	c.now = c.now.Towards(c.goal, 1-math.Exp(-float64(elapsed)/float64(cameraEaseTime)))
	if c.now.Centre.DistanceTo(c.goal.Centre)*c.goal.Zoom < 0.3 && math.Abs(c.now.Zoom/c.goal.Zoom-1) < 1e-3 {
		c.now = c.goal
	}
	return true
}
