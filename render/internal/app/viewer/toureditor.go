package viewer

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/wransim/wransim/render/internal/app/tour"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

const captionID ui.ID = "author/caption"

// tourEditor is the dialog in which the user makes a tour of their own, or changes one that they have opened.
type tourEditor struct {
	ui          *ui.Context
	guide       *guide
	sharer      *sharer
	videoDialog *videoDialog
	// caption returns the sentence under the map.
	caption func() string

	// editing is the index of the step that is unfolded.
	editing int
	// deleted, if not nil, is the last step to have been deleted, and deletedAt its index then.
	deleted   *tour.Step
	deletedAt int
}

func (e *tourEditor) open() {
	e.sharer.screen.dialog = e.dialog
	if e.guide.own && e.sharer.screen.touring() {
		e.editing = e.sharer.screen.Tour - 1
	}
}

// steps returns a copy of the steps of the user's own tour.
func (e *tourEditor) steps() []tour.Step {
	if !e.guide.own {
		return nil
	}
	return slices.Clone(e.guide.tour.Steps)
}

func (e *tourEditor) change(index int, edit func(*tour.Step)) {
	if steps := e.steps(); index < len(steps) {
		edit(&steps[index])
		e.guide.revise(steps)
	}
}

// rearrange leaves any tour that is on, since its step may have another number now.
func (e *tourEditor) rearrange(steps []tour.Step, editing int) {
	e.guide.leave()
	e.guide.revise(steps)
	e.editing = editing
}

// capture makes a step with no words of what is on screen. Packing a large network takes several frames.
func (e *tourEditor) capture(take func(tour.Step)) {
	sh := e.sharer
	l := sh.doc.Permalink()
	l.Pace = sh.playback.AskedPace()
	l.View = sh.maps.exactViewpoint()
	l.Paused = !sh.playback.Playing || sh.doc.Finished()
	// A tour's default layers and panel differ from a permalink's.
	l.Layers = sh.maps.shown
	if sh.maps.selection.isStation() {
		l.Panel = string(sh.maps.selection.inspector.Section())
	}
	sh.jobs.start("Taking this view", func(j *timeslice.Job) (err error) {
		var step tour.Step
		j.Offload(func() { step, err = tour.StepOf(l) })
		if err != nil {
			return fmt.Errorf("this view cannot be a step: %w", err)
		}
		take(step)
		return nil
	})
}

// add appends this view, and offers its caption to be written over.
func (e *tourEditor) add() {
	if len(e.steps()) >= tour.MostSteps {
		e.sharer.notice.tell(fmt.Sprintf("A tour has at most %d steps.", tour.MostSteps))
		return
	}
	caption := e.caption()
	e.capture(func(step tour.Step) {
		if len([]rune(caption)) <= tour.LongestCaption {
			step.Caption = caption
		}
		steps := append(e.steps(), step)
		if !e.guide.own {
			e.guide.leave()
		}
		e.guide.revise(steps)
		e.sharer.screen.dialog = e.dialog
		e.unfold(len(steps) - 1)
	})
}

func (e *tourEditor) dialog(c *ui.Context) {
	steps, sh := e.steps(), e.sharer
	sh.address.refresh()
	c.Dialog("author", "Your tour", 620, sh.screen.closeDialog, func(c *ui.Column) {
		c.Note("Set the map up as you want it shown, and add that view as a step. " +
			"A step keeps the network, the camera, the layers, the selection and the time.")
		for i, step := range steps {
			if i == e.editing {
				e.unfolded(c, i, step, len(steps))
			} else {
				c.Take(4)
				id := ui.ID(fmt.Sprint("author/step/", i+1))
				text := fmt.Sprintf("%d. %s", i+1, cmp.Or(step.Title, step.Caption))
				c.RowButton(ui.Button{ID: id, Text: text, Click: func() { e.unfold(i) }}, c.Take(ui.ControlHeight))
			}
		}
		c.Take(8)
		e.tourButtons(c, len(steps))
		if sh.address.tourTooBig {
			c.Take(8)
			c.Paragraph("This tour is too big for a link, so a reload would lose it. Save it as a file.", ui.Heading, c.Theme.Text)
		}
	})
}

func (e *tourEditor) unfold(index int) {
	e.editing = index
	e.ui.SelectText(captionID)
}

func (e *tourEditor) tourButtons(c *ui.Column, steps int) {
	sh := e.sharer
	buttons := []ui.Button{{ID: "author/add", Text: "Add this view", Tip: "A does this from the map", On: true, Click: e.add}}
	if steps > 0 {
		buttons = append(buttons,
			ui.Button{ID: "author/play", Text: "Play", Spoken: "Play your tour", Click: func() { e.show(1) }},
			ui.Button{ID: "author/save", Text: "Save", Spoken: "Save your tour as a file", Tip: "As a file, which Open reads", Click: e.save},
			ui.Button{ID: "author/copy", Text: "Copy a link", Tip: "It opens at the first step", Disabled: sh.address.tourTooBig, Click: func() {
				sh.copy(sh.host.Page()+sh.address.ofTour(), "The link to your tour is on the clipboard.")
			}},
			ui.Button{ID: "author/video", Text: "Video…", Spoken: "Make a video of your tour", Click: func() { e.videoDialog.open(true) }})
	}
	if e.deleted != nil && steps < tour.MostSteps {
		buttons = append(buttons, ui.Button{ID: "author/restore", Text: "Undo the deletion", Click: func() {
			at := min(e.deletedAt, steps)
			e.rearrange(slices.Insert(e.steps(), at, *e.deleted), at)
			e.deleted = nil
		}})
	}
	if g := e.guide; g.displaced != nil {
		buttons = append(buttons, ui.Button{ID: "author/swap", Text: "Swap with your other tour", Click: func() {
			other := g.displaced
			g.displaced = nil
			if g.own {
				g.displaced = g.tour
			}
			e.rearrange(other.Steps, 0)
		}})
	}
	c.Buttons(buttons...)
}

func (e *tourEditor) show(number int) {
	e.sharer.screen.closeDialog()
	e.guide.goToStep(number)
}

func (e *tourEditor) save() {
	t := e.guide.tour
	write := func(_ *timeslice.Job, w io.Writer) error { return t.Write(w) }
	e.sharer.write(fileName("tour", "json"), write, func() { e.guide.saved = t })
}

func (e *tourEditor) unfolded(c *ui.Column, i int, step tour.Step, steps int) {
	rule := func() {
		c.List.Box(canvas.Filled(c.Theme.Border), canvas.Rect{X: c.X, Y: c.Take(15).Centre().Y, W: c.W, H: 1}, 0)
	}
	rule()
	heading := row{c.Take(ui.ControlHeight), 2}
	move := func(to int) func() {
		return func() {
			moved := e.steps()
			moved[i], moved[to] = moved[to], moved[i]
			e.rearrange(moved, to)
		}
	}
	name := heading.left(heading.W - 4*(ui.ControlHeight+heading.gap))
	c.List.Text(fmt.Sprint("Step ", i+1), canvas.Pt(name.X, name.Centre().Y), ui.Heading, c.Theme.Text, canvas.Left)
	for _, b := range []ui.Button{
		{ID: "author/show", Spoken: "Show the step", Icon: ui.PlayIcon, Click: func() { e.show(i + 1) }},
		{ID: "author/up", Spoken: "Move the step earlier", Icon: ui.UpIcon, Disabled: i == 0, Click: move(i - 1)},
		{ID: "author/down", Spoken: "Move the step later", Icon: ui.DownIcon, Disabled: i == steps-1, Click: move(i + 1)},
		{ID: "author/delete", Spoken: "Delete the step", Icon: ui.EraseIcon, Click: func() {
			e.deleted, e.deletedAt = &step, i
			e.rearrange(slices.Delete(e.steps(), i, i+1), min(i, steps-2))
		}},
	} {
		b.Tip, b.Quiet = b.Spoken, true
		c.Button(b, heading.left(ui.ControlHeight))
	}
	c.Take(6)
	setTitle := func(text string) { e.change(i, func(s *tour.Step) { s.Title = text }) }
	c.TextBox(ui.TextBox{ID: "author/title", Label: "Title", Text: step.Title, Longest: 80, Change: setTitle})
	c.Take(6)
	setCaption := func(text string) { e.change(i, func(s *tour.Step) { s.Caption = text }) }
	c.TextBox(ui.TextBox{ID: captionID, Label: "Caption", Text: step.Caption, Longest: tour.LongestCaption, Change: setCaption})
	c.Take(6)
	foot := row{c.Take(30), 6}
	retake := ui.Button{ID: "author/retake", Text: "Use this view", Tip: "Keep the step's words, and show what is now on screen", Click: func() {
		e.capture(func(taken tour.Step) {
			e.change(i, func(s *tour.Step) {
				taken.Title, taken.Caption, taken.HoldS = s.Title, s.Caption, s.HoldS
				*s = taken
			})
			e.sharer.notice.inform(fmt.Sprintf("Step %d now shows this view.", i+1))
		})
	}}
	timing := ui.Button{ID: "author/timing", Text: stepTiming(step.FromS, step.UntilS), Tip: "What the clock does in this step"}
	width := min(ui.MenuWidth(timing), foot.W-retake.Width()-foot.gap)
	c.Menu(timing, foot.left(width), func() []ui.Item { return e.timings(i, step) })
	c.Button(retake, foot.left(retake.Width()))
	rule()
}

// stepTiming says what the clock does in a step.
func stepTiming(fromS float64, untilS *float64) string {
	from := words.Duration(seconds(fromS))
	switch {
	case untilS == nil:
		return "Plays on from " + from
	case *untilS == fromS:
		return "Holds still at " + from
	}
	return "Plays from " + from + " to " + words.Duration(seconds(*untilS))
}

func (e *tourEditor) timings(i int, step tour.Step) (items []ui.Item) {
	at := *cmp.Or(step.UntilS, &step.FromS)
	offer := func(key string, fromS float64, untilS *float64) {
		text := stepTiming(fromS, untilS)
		items = append(items, ui.Item{Key: key, Text: text, Chosen: text == stepTiming(step.FromS, step.UntilS), Pick: func() {
			e.change(i, func(s *tour.Step) { s.FromS, s.UntilS = fromS, untilS })
		}})
	}
	offer("still", at, &at)
	offer("on", at, nil)
	if at > 0 {
		offer("until", 0, &at)
	}
	return items
}
