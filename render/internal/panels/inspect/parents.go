package inspect

import (
	"fmt"
	"math"
	"slices"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

var parentNames = [2]string{"A", "B"}

// drawCloning draws each plan as a bar as tall as its fitness. The best slide down into the new generation.
func drawCloning(f *frame, r *replay, area canvas.Rect) (caption string) {
	const labelHeight, barHeight = 18, 58
	t := f.Theme
	best := r.parents[0].Fitness
	label := canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: labelHeight}
	f.Write("Generation "+words.Grouped(r.generation-1), label, ui.Small, t.Text, canvas.Left)
	f.Write("best fitness "+fitnessInWords(best)+" "+fitnessUnit(f.scenario), label, ui.Small, t.Muted, canvas.Right)
	f.Explain("inspect/fitness", area, "Each bar is a plan, as tall as its fitness. "+fitnessTip)
	label.Y = area.Bottom() - labelHeight
	f.Write("Generation "+words.Grouped(r.generation), label, ui.Small, t.Text, canvas.Left)

	pitch := area.W / float64(len(r.parents))
	oldFloor, newFloor := area.Y+labelHeight+barHeight, label.Y-2
	bar := func(i int, floor float64, ink canvas.Color) {
		height := 1 + (barHeight-1)*r.parents[i].Fitness/max(best, 1e-9)
		rect := canvas.Rect{X: area.X + float64(i)*pitch, Y: floor - height, W: max(pitch-1, 0.7*pitch), H: height}
		f.List.Box(canvas.Filled(ink), rect, 0)
	}
	for i := range r.parents {
		bar(i, oldFloor, canvas.Fade(t.Muted, 0.45))
	}
	for i := range r.kept {
		start := 0.15 + 0.4*float64(i)/float64(r.kept)
		bar(i, oldFloor+(newFloor-oldFloor)*r.eased(start, start+0.4), t.Text)
	}
	places := canvas.Rect{X: area.X + float64(r.kept)*pitch + 2, Y: newFloor - barHeight, H: barHeight}
	places.W = area.Right() - places.X
	f.List.Box(canvas.Style{Stroke: t.Muted, Width: 1, Dash: 3}, places.Inset(0.5), 4)
	if text := words.Count(len(r.children), "place") + " to fill"; typeface.Width(text, ui.Small) < places.W {
		f.Write(text, places, ui.Small, t.Muted, canvas.Centre)
	}
	const text = "The best %d of the %d plans are copied unchanged, so the best so far is never lost. Children will fill the rest."
	return fmt.Sprintf(text, r.kept, len(r.parents))
}

// The radii of the roulette wheel's ring, and the angle of its top.
const wheelInner, wheelOuter, wheelTop = 26, 62, -math.Pi / 2

// wheel is the roulette wheel, with a slice for each parent.
type wheel struct {
	centre canvas.Point
	// shares are the parents' chances, and starts the angles at which their slices begin.
	shares, starts []float64
}

func newWheel(centre canvas.Point, shares []float64) wheel {
	w := wheel{centre, shares, make([]float64, len(shares))}
	angle := wheelTop
	for i, share := range shares {
		w.starts[i] = angle
		angle += 2 * math.Pi * share
	}
	return w
}

// middle returns the angle of the middle of a parent's slice.
func (w wheel) middle(parent int) float64 { return w.starts[parent] + math.Pi*w.shares[parent] }

// draw draws the slices, each with a tick as long as the number of times that it was picked.
func (w wheel) draw(f *frame, picks []int) {
	t := f.Theme
	mostPicks := float64(max(4, slices.Max(picks)))
	f.List.Sector(canvas.Filled(canvas.Mix(t.Panel, t.Muted, 0.3)), w.centre, wheelInner, wheelOuter, 0, 2*math.Pi)
	for i, start := range w.starts {
		if arc := w.shares[i] * 2 * math.Pi * wheelOuter; arc > 2 {
			f.List.Line(canvas.Stroked(t.Panel, 1), w.centre.Polar(wheelInner, start), w.centre.Polar(wheelOuter, start))
		}
		if picks[i] > 0 {
			const foot = wheelOuter + 2
			tip := foot + 16*float64(picks[i])/mostPicks
			f.List.Line(canvas.Stroked(t.Muted, 2), w.centre.Polar(foot, w.middle(i)), w.centre.Polar(tip, w.middle(i)))
		}
	}
}

// mark lights the slice that was picked as parent A or B, which are 0 and 1.
func (w wheel) mark(f *frame, parent, which int) {
	t := f.Theme
	sweep := max(2*math.Pi*w.shares[parent], 0.02)
	f.List.Sector(canvas.Filled(t.Text), w.centre, wheelInner, wheelOuter, w.starts[parent], sweep)
	at := w.centre.Polar(wheelOuter-3-18*float64(which), w.middle(parent))
	f.List.Circle(canvas.Style{Fill: t.Text, Stroke: t.Panel, Width: 1}, at, 8.5)
	f.List.Text(parentNames[which], at, geneFont, t.Ground, canvas.Centre)
}

func (w wheel) needle(f *frame, angle float64) {
	c, fill := w.centre, canvas.Filled(f.Theme.Text)
	f.List.Polygon(fill, c.Polar(wheelInner+4, angle), c.Polar(5, angle+math.Pi/2), c.Polar(5, angle-math.Pi/2))
	f.List.Circle(fill, c, 5)
}

// drawRoulette spins the wheel twice, for the parents of one pair.
func drawRoulette(f *frame, r *replay, area canvas.Rect) (caption string) {
	t := f.Theme
	w := newWheel(canvas.Pt(area.X+wheelOuter+18, area.Centre().Y), r.shares())
	w.draw(f, r.picks())
	text := canvas.Rect{X: w.centre.X + wheelOuter + 24, Y: area.Y + 4, H: 18}
	text.W = area.Right() - text.X
	f.Write(fmt.Sprintf("Pair %d of %d", r.pairShown+1, r.pairs()), text, ui.Small, t.Muted, canvas.Left)
	angle := wheelTop
	for i, parent := range r.pair(r.pairShown)[0].Origin.Parents {
		// The needle makes one whole turn, and goes on to the parent's slice.
		onwards := math.Mod(w.middle(parent)-angle+8*math.Pi, 2*math.Pi)
		spun := r.eased(0.52*float64(i), 0.52*float64(i)+0.44)
		angle += spun * (2*math.Pi + onwards)

		text.Y = area.Y + 32 + 68*float64(i)
		f.Write("Parent "+parentNames[i], text, ui.Heading, t.Text, canvas.Left)
		lines := []string{"…"}
		if spun == 1 {
			w.mark(f, parent, i)
			lines = []string{fmt.Sprintf("rank %d of %d", parent+1, len(w.shares)), percent(w.shares[parent]) + " chance"}
		}
		for _, line := range lines {
			text.Y += 18
			f.Write(line, text, ui.Small, t.Muted, canvas.Left)
		}
	}
	w.needle(f, angle)
	chances := "Each plan's slice is as wide as its fitness, so fitter plans are picked more often."
	if r.parents[0].Fitness == 0 {
		chances = "No plan has any fitness yet, so all have the same chance."
	}
	return "A wheel picks two parents. " + chances + " The ticks count this generation's picks."
}
