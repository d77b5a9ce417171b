package viewer

import (
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/link"
	"github.com/wransim/wransim/render/internal/theme"
	"github.com/wransim/wransim/render/internal/ui"
)

// show takes a link's way of showing its run.
func (a *App) show(d link.Display) {
	step := d.Tour
	d.Tour = 0
	if a.display, a.stale = d, true; step > 0 || d.Loop {
		a.goToStep(step)
	}
}

// Dark reports whether the theme is the dark one.
func (a *App) Dark() bool { return !a.display.Light }

// Embedded reports whether the viewer is a part of somebody else's page.
func (a *App) Embedded() bool { return a.display.Embed }

func (a *App) theme() *theme.Theme {
	if a.display.Light {
		return theme.Light
	}
	return theme.Dark
}

func (a *App) toggleTheme() { a.display.Light = !a.display.Light }

func (a *App) togglePresenting() {
	a.display.Present, a.tool, a.tuning, a.dialog = !a.display.Present, tool{}, false, nil
	a.host.SetFullScreen(a.display.Present)
}

// StopPresenting leaves presenter mode, if it is on.
func (a *App) StopPresenting() { a.display.Present, a.stale = false, true }

func (a *App) toggleLoop() {
	if a.display.Loop = !a.display.Loop; a.display.Loop {
		if a.dialog = nil; !a.touring() {
			a.goToStep(1)
		}
		a.inform("The tour now loops by itself. L stops it.")
	}
}

// presenterOverlay draws the pointer's highlight, and the way out for those without a keyboard.
func (a *App) presenterOverlay(window canvas.Rect) {
	t := a.ui.Theme
	a.ui.Button(ui.Button{ID: "present/leave", Spoken: "Leave presenter mode", Tip: "Leave presenter mode (P)", Icon: ui.CloseIcon, Quiet: true, Click: a.togglePresenting},
		canvas.Rect{X: a.screen.maps.Bounds.Right() - 38, Y: window.Y + 4, W: ui.ControlHeight, H: ui.ControlHeight})
	if at, inside := a.ui.Mouse(); inside {
		a.ui.List.Circle(canvas.Style{Fill: canvas.Fade(t.Text, 0.16), Stroke: t.Text, Width: 2.5}, at, 22)
	}
}

// blankScreen hides everything until the next key or click.
func (a *App) blankScreen(window canvas.Rect) {
	a.ui.List.Box(canvas.Filled(canvas.Color{A: 255}), window.Inset(-2), 0)
	a.ui.Modal(func() { a.blank = false })
}
