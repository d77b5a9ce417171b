//go:build !js

package e2e

import (
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
)

// control is what a stand-in says of its control.
type control struct {
	ID, Role, Label string
	Centre          proto.Point
	On, Focused     bool
}

// controls lists the viewer's controls in tab order.
func (b *tab) controls() []control {
	b.t.Helper()
	return ask[[]control](b, `() => [...document.querySelectorAll("[data-control]")].map(e => {
		const box = e.getBoundingClientRect()
		return {
			id: e.dataset.control, role: e.role, label: e.ariaLabel,
			centre: {x: box.x + box.width / 2, y: box.y + box.height / 2},
			on: e.ariaChecked === "true" || e.ariaCurrent === "true", focused: e === document.activeElement,
		}
	})`)
}

// control waits for a control to be on screen.
func (b *tab) control(id string) (found control) {
	b.t.Helper()
	waitFor(b.t, "the control "+id, func() bool {
		for _, found = range b.controls() {
			if found.ID == id {
				return true
			}
		}
		return false
	})
	return found
}

// click presses a control with the real mouse.
func (b *tab) click(id string) {
	b.t.Helper()
	b.drag(b.control(id).Centre)
}

// drag presses the mouse at the first point, moves it through any others, and lets go.
func (b *tab) drag(from proto.Point, through ...proto.Point) {
	b.t.Helper()
	mouse := b.page.Mouse
	must(b.t, mouse.MoveTo(from))
	must(b.t, mouse.Down(proto.InputMouseButtonLeft, 1))
	for _, point := range through {
		must(b.t, mouse.MoveTo(point))
	}
	must(b.t, mouse.Up(proto.InputMouseButtonLeft, 1))
	b.frames()
}

// press types keys, one after another, on the real keyboard.
func (b *tab) press(keys ...input.Key) {
	b.t.Helper()
	must(b.t, b.page.Keyboard.Type(keys...))
	b.frames()
}
