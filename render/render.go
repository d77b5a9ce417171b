// Package render shows the simulator: in a window, or on the page when built for js/wasm.
package render

import (
	"fmt"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/engine/scenario"
)

// Options says what the viewer opens on.
type Options struct {
	// Scenario defaults to the one that the page's address names, or else to the first preset.
	Scenario *scenario.Scenario
}

// Run shows the viewer until its window is closed. Call it once, from the main goroutine.
func Run(options Options) error {
	if options.Scenario != nil {
		if err := options.Scenario.Validate(); err != nil {
			return fmt.Errorf("scenario: %w", err)
		}
	}
	ebiten.SetTPS(ebiten.SyncWithFPS)
	// With the last picture kept, a frame in which nothing changed costs no drawing.
	ebiten.SetScreenClearedEveryFrame(false)
	return run(options)
}
