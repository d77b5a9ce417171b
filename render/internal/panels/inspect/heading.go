package inspect

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

// title writes a panel's first row, with buttons to the left of the viewer's own close button.
func title(c *ui.Column, text string, buttons ...ui.Button) {
	const closeWidth, gap = 32, 4
	row := c.Take(30)
	row.Y -= 2
	row.W -= closeWidth
	for _, b := range buttons {
		row.W -= b.Width() + gap
	}
	short := typeface.Truncate(text, ui.Title, row.W)
	c.Write(short, row, ui.Title, c.Theme.Text, canvas.Left)
	if short != text {
		c.Explain("inspect/title", row, text)
	}
	x := row.Right() + gap
	for _, b := range buttons {
		c.Button(b, canvas.Rect{X: x, Y: row.Y + 1, W: b.Width(), H: 28})
		x += b.Width() + gap
	}
	c.Take(2)
}

// siteHeading is the title of a site's panel, with a button that deletes the site, and any other sites at its spot.
type siteHeading struct{ stack stackMenu }

func (h *siteHeading) draw(f *frame, s subject, text string, buttons ...ui.Button) {
	name := "Delete this " + words.Kind(s.kind)
	remove := ui.Button{ID: "inspect/delete", Icon: ui.EraseIcon, Spoken: name, Tip: name + ", and plan again."}
	remove.Click = applies(f.actions, scenario.Event{Action: scenario.Remove, ID: s.thing.ID})
	title(f.Column, text, append(buttons, remove)...)
	h.stack.draw(f, s)
}

// applies returns a handler that makes an event happen.
func applies(actions Actions, event scenario.Event) func() {
	return func() { actions.Apply(event) }
}
