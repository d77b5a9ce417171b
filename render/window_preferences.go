//go:build !js

package render

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/render/internal/app/desktop"
	"github.com/wransim/wransim/render/internal/app/viewer"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

const (
	windowWidth, windowHeight       = 1440, 900
	minWindowWidth, minWindowHeight = 360, 400
	// monitorShare leaves room for the title bar and the desktop's own panels.
	monitorShare = 0.9
)

// preferences remembers the theme and the window's size whenever the user changes them.
type preferences struct {
	saved  desktop.Preferences
	writes backlog
	// size and dark are the last frame's. The size is zero before the first.
	size canvas.Point
	dark bool
}

// shapeWindow gives the window its remembered size, as far as the monitor allows.
func (p *preferences) shapeWindow(monitor *ebiten.MonitorType) {
	width, height := monitor.Size()
	ebiten.SetWindowSize(
		fitLength(p.saved.Width, windowWidth, minWindowWidth, width),
		fitLength(p.saved.Height, windowHeight, minWindowHeight, height))
	ebiten.SetWindowSizeLimits(minWindowWidth, minWindowHeight, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if p.saved.Maximized {
		ebiten.MaximizeWindow()
	}
}

// fitLength takes the remembered length, unless there is none or it was chosen on a larger monitor.
func fitLength(remembered, usual, least, monitor int) int {
	switch {
	case monitor <= 0:
		return usual
	case remembered >= least && remembered <= monitor:
		return remembered
	}
	return min(max(remembered, usual), int(float64(monitor)*monitorShare))
}

// follow ignores how the window opened, so that one permalink's theme or one small monitor does not become a preference.
func (p *preferences) follow(app *viewer.App, size canvas.Point) {
	wanted, opened := p.saved, p.size != canvas.Point{}
	if opened && app.Dark() != p.dark {
		wanted.Light = !app.Dark()
	}
	if opened && size != p.size && !ebiten.IsFullscreen() && !ebiten.IsWindowMinimized() {
		wanted.Maximized = ebiten.IsWindowMaximized()
		if !wanted.Maximized {
			wanted.Width, wanted.Height = ebiten.WindowSize()
		}
	}
	p.size, p.dark = size, app.Dark()
	if wanted != p.saved {
		p.saved = wanted
		// A preference that cannot be saved is not worth an interruption.
		p.writes.addLatest(func() { _ = wanted.Save() })
	}
}
