package inspect

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

const pictureHeight = 168

func (v *view) slowMotion(station int) {
	r := &v.held.replay
	if v.held.worker.seen && v.held.worker.size == 0 {
		*r = replay{}
		v.Note("Nothing is bred here. Only a genetic algorithm breeds, at a running station or in the central computer.")
		return
	}
	r.follow(v.moment, station)
	if r.breeding == nil {
		v.say("unbred", 3, "It is not breeding at this moment. The next generation that it breeds will play here, step by step.", v.Theme.Muted)
		v.Buttons(v.nextGeneration(station))
		return
	}
	var steps [stages]ui.Button
	for i, name := range [stages]string{"Cloning", "Roulette", "Crossover", "Mutation"} {
		steps[i] = ui.Button{ID: "inspect/stage/" + ui.ID(strings.ToLower(name)), Text: name, Switch: true, On: r.stage == stage(i), Click: func() {
			r.stage, r.into, r.playing = stage(i), 0, false
		}}
	}
	v.steps(v.Take(28), steps[:])
	v.Take(8)
	picture := v.Take(pictureHeight)
	var caption string
	switch r.stage {
	case cloning:
		caption = v.cloning(r, picture)
	case roulette:
		caption = v.roulette(r, picture)
	case crossover:
		caption = v.crossover(r, picture, station)
	default:
		caption = v.mutation(r, picture, station)
	}
	v.Take(4)
	play := ui.Button{ID: "inspect/play", Icon: ui.PlayIcon, Spoken: "Play the slow motion", Tip: "Play the four steps.", Click: func() {
		r.stage, r.into, r.playing = cloning, 0, true
	}}
	if r.playing {
		play.Icon, play.Spoken, play.Tip, play.Click = ui.PauseIcon, "Hold this step", "Hold this step.", func() { r.playing = false }
	}
	lines := 4
	if v.W > 350 {
		lines = 3
	}
	v.say("stage", lines, caption, v.Theme.Text)
	v.Buttons(play, ui.Button{ID: "inspect/pair", Text: "Next pair", Tip: "Follow the next two parents of this generation.", Click: func() {
		if r.breeding != nil {
			r.pairShown, r.stage, r.into = (r.pairShown+1)%r.pairs(), max(r.stage, roulette), 0
		}
	}}, v.nextGeneration(station))
}

// steps draws the stages as words on a line, so that they do not read as more tabs.
func (v *view) steps(row canvas.Rect, buttons []ui.Button) {
	t, width := v.Theme, row.W/float64(len(buttons))
	for i, b := range buttons {
		rect, ink, bar := canvas.Rect{X: row.X + float64(i)*width, Y: row.Y, W: width - 2, H: row.H}, t.Muted, t.Border
		if b.On {
			bar = t.Text
		}
		if b.On || v.Hovered(b.ID) {
			ink = t.Text
		}
		v.List.Text(b.Text, rect.Centre().Sub(canvas.Pt(0, 2)), canvas.Font{Size: 12, Bold: b.On}, ink, canvas.Centre)
		v.List.Box(canvas.Filled(bar), canvas.Rect{X: rect.X, Y: rect.Bottom() - 3, W: rect.W, H: 3}, 1.5)
		v.AddButton(b, rect)
	}
}

func (v *view) nextGeneration(station int) ui.Button {
	r := &v.held.replay
	if v.moment.InForce {
		options := v.moment.Episode.Options
		return ui.Button{ID: "inspect/breed", Text: "Search again", Tip: "This search is over. Start another, to watch it breed.", Click: func() {
			r.wantsNext = true
			v.actions.SetOptions(options)
		}}
	}
	return ui.Button{ID: "inspect/breed", Text: "Next generation", Tip: "Run the search to this station's next generation, and play that.", Click: func() {
		r.wantsNext = true
		v.actions.Step(generationOf(station))
	}}
}

// cloning draws each plan as a bar as tall as its fitness. The best slide down into the new generation.
func (v *view) cloning(r *replay, area canvas.Rect) (caption string) {
	const labelHeight, barHeight = 18, 58
	t, pitch, best := v.Theme, area.W/float64(len(r.parents)), r.parents[0].Fitness
	label := canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: labelHeight}
	v.write("Generation "+words.Grouped(r.generation-1), label, ui.Small, t.Text, canvas.Left)
	v.write("best fitness "+fitnessInWords(best)+" "+v.fitnessUnit(), label, ui.Small, t.Muted, canvas.Right)
	v.Explain("inspect/fitness", area, "Each bar is a plan, as tall as its fitness. "+fitnessTip)
	label.Y = area.Bottom() - labelHeight
	v.write("Generation "+words.Grouped(r.generation), label, ui.Small, t.Text, canvas.Left)

	oldFloor, newFloor := area.Y+labelHeight+barHeight, label.Y-2
	bar := func(i int, floor float64, ink canvas.Color) {
		height := 1 + (barHeight-1)*r.parents[i].Fitness/max(best, 1e-9)
		v.List.Box(canvas.Filled(ink), canvas.Rect{X: area.X + float64(i)*pitch, Y: floor - height, W: max(pitch-1, 0.7*pitch), H: height}, 0)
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
	v.List.Box(canvas.Style{Stroke: t.Muted, Width: 1, Dash: 3}, places.Inset(0.5), 4)
	if text := words.Count(len(r.children), "place") + " to fill"; typeface.Width(text, ui.Small) < places.W {
		v.write(text, places, ui.Small, t.Muted, canvas.Centre)
	}
	return fmt.Sprintf("The best %d of the %d plans are copied unchanged, so the best so far is never lost. Children will fill the rest.", r.kept, len(r.parents))
}

var parentNames = [2]string{"A", "B"}

// roulette draws the wheel, with a tick for every pick of the generation, and spins it for one pair.
func (v *view) roulette(r *replay, area canvas.Rect) (caption string) {
	const inner, outer, top = 26, 62, -math.Pi / 2
	t, shares, picked := v.Theme, r.shares(), r.pair(r.pairShown)[0].Origin.Parents
	centre := canvas.Pt(area.X+outer+18, area.Centre().Y)
	picks := make([]int, len(shares))
	for i := range r.pairs() {
		for _, parent := range r.pair(i)[0].Origin.Parents {
			picks[parent]++
		}
	}
	starts, mostPicks := make([]float64, len(shares)), float64(max(4, slices.Max(picks)))
	middle := func(i int) float64 { return starts[i] + math.Pi*shares[i] }
	v.List.Sector(canvas.Filled(canvas.Mix(t.Panel, t.Muted, 0.3)), centre, inner, outer, 0, 2*math.Pi)
	angle := top
	for i, share := range shares {
		starts[i], angle = angle, angle+2*math.Pi*share
		if share*2*math.Pi*outer > 2 {
			v.List.Line(canvas.Stroked(t.Panel, 1), centre.Polar(inner, starts[i]), centre.Polar(outer, starts[i]))
		}
		if picks[i] > 0 {
			v.List.Line(canvas.Stroked(t.Muted, 2), centre.Polar(outer+2, middle(i)), centre.Polar(outer+2+16*float64(picks[i])/mostPicks, middle(i)))
		}
	}
	needle, text := float64(top), canvas.Rect{X: centre.X + outer + 24, Y: area.Y + 4, H: 18}
	text.W = area.Right() - text.X
	v.write(fmt.Sprintf("Pair %d of %d", r.pairShown+1, r.pairs()), text, ui.Small, t.Muted, canvas.Left)
	for i, parent := range picked {
		spun := r.eased(0.52*float64(i), 0.52*float64(i)+0.44)
		needle += spun * (2*math.Pi + math.Mod(middle(parent)-needle+8*math.Pi, 2*math.Pi))
		text.Y = area.Y + 32 + 68*float64(i)
		v.write("Parent "+parentNames[i], text, ui.Heading, t.Text, canvas.Left)
		lines := []string{"…"}
		if spun == 1 {
			v.List.Sector(canvas.Filled(t.Text), centre, inner, outer, starts[parent], max(2*math.Pi*shares[parent], 0.02))
			at := centre.Polar(outer-3-18*float64(i), middle(parent))
			v.List.Circle(canvas.Style{Fill: t.Text, Stroke: t.Panel, Width: 1}, at, 8.5)
			v.List.Text(parentNames[i], at, geneFont, t.Ground, canvas.Centre)
			lines = []string{fmt.Sprintf("rank %d of %d", parent+1, len(shares)), percent(shares[parent]) + " chance"}
		}
		for _, line := range lines {
			text.Y += 18
			v.write(line, text, ui.Small, t.Muted, canvas.Left)
		}
	}
	v.List.Polygon(canvas.Filled(t.Text), centre.Polar(inner+4, needle), centre.Polar(5, needle+math.Pi/2), centre.Polar(5, needle-math.Pi/2))
	v.List.Circle(canvas.Filled(t.Text), centre, 5)
	if r.parents[0].Fitness == 0 {
		return "A wheel picks two parents. No plan has any fitness yet, so all have the same chance. The ticks count this generation's picks."
	}
	return "A wheel picks two parents. Each plan's slice is as wide as its fitness, so fitter plans are picked more often. The ticks count this generation's picks."
}
