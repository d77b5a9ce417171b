package inspect

import (
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

const pictureHeight = 168

// slowMotionTab plays the breeding of one generation, a stage at a time.
type slowMotionTab struct {
	replay
	placeholder, caption ui.Steady
}

// stageViews names each stage, and draws its picture.
var stageViews = [stages]struct {
	name string
	draw func(f *frame, r *replay, area canvas.Rect) (caption string)
}{
	cloning:   {"Cloning", drawCloning},
	roulette:  {"Roulette", drawRoulette},
	crossover: {"Crossover", drawCrossover},
	mutation:  {"Mutation", drawMutation},
}

func (t *slowMotionTab) rewind() { t.replay = replay{} }

// cue holds the search at a generation that is being bred, or else runs it on to the next.
func (*slowMotionTab) cue(f *frame, st *stationState) {
	if st.worker.size == 0 || f.moment.InForce {
		return
	}
	if st.worker.breeding {
		f.actions.Pause()
	} else {
		f.actions.Step(generationOf(st.index))
	}
}

func generationOf(station int) func(solver.Search) int {
	return func(search solver.Search) int {
		if worker, _ := (engine.Moment{Search: search}).Worker(station); worker.Pool != nil {
			return worker.Pool.Generation()
		}
		return 0
	}
}

func (t *slowMotionTab) draw(f *frame, st *stationState) {
	if st.worker.seen && st.worker.size == 0 {
		t.rewind()
		f.Note("Nothing is bred here. Only a genetic algorithm breeds, at a running station or in the central computer.")
		return
	}
	t.capture(f.moment, st.index)
	if t.breeding == nil {
		const text = "It is not breeding at this moment. The next generation that it breeds will play here, step by step."
		t.placeholder.Paragraph(f.Column, 3, text, f.Theme.Muted)
		f.Buttons(t.breedButton(f, st.index))
		return
	}
	var steps [stages]ui.Button
	for i, view := range stageViews {
		id := "inspect/stage/" + ui.ID(strings.ToLower(view.name))
		steps[i] = ui.Button{ID: id, Text: view.name, On: t.stage == stage(i), Click: func() {
			t.start(stage(i))
			t.playing = false
		}}
	}
	f.Steps(f.Take(28), steps[:]...)
	f.Take(8)
	caption := stageViews[t.stage].draw(f, &t.replay, f.Take(pictureHeight))
	f.Take(4)
	lines := 4
	if f.W > 350 {
		lines = 3
	}
	t.caption.Paragraph(f.Column, lines, caption, f.Theme.Text)
	pair := ui.Button{ID: "inspect/pair", Text: "Next pair", Tip: "Follow the next two parents of this generation.", Click: t.nextPair}
	f.Buttons(t.playButton(), pair, t.breedButton(f, st.index))
}

func (t *slowMotionTab) playButton() ui.Button {
	if t.playing {
		hold := func() { t.playing = false }
		return ui.Button{ID: "inspect/play", Icon: ui.PauseIcon, Spoken: "Hold this step", Tip: "Hold this step.", Click: hold}
	}
	play := func() {
		t.start(cloning)
		t.playing = true
	}
	return ui.Button{ID: "inspect/play", Icon: ui.PlayIcon, Spoken: "Play the slow motion", Tip: "Play the four steps.", Click: play}
}

// breedButton brings another generation to play.
func (t *slowMotionTab) breedButton(f *frame, station int) ui.Button {
	if f.moment.InForce {
		const tip = "This search is over. Start another, to watch it breed."
		options := f.moment.Episode.Options
		return ui.Button{ID: "inspect/breed", Text: "Search again", Tip: tip, Click: func() {
			t.wantsNext = true
			f.actions.SetOptions(options)
		}}
	}
	const tip = "Run the search to this station's next generation, and play that."
	return ui.Button{ID: "inspect/breed", Text: "Next generation", Tip: tip, Click: func() {
		t.wantsNext = true
		f.actions.Step(generationOf(station))
	}}
}
