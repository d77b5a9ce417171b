//go:build !js

package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
)

func TestTabReachesTheControlsInOrder(t *testing.T) {
	b := openViewer(t, "?seed=7")
	b.run(`() => wransim.pause()`)
	b.frames()
	controls := b.controls()
	if len(controls) == 0 {
		t.Fatal("the page has no controls")
	}
	for _, c := range controls[:min(5, len(controls))] {
		b.press(input.Tab)
		if got := b.control(c.ID); !got.Focused || got.Label == "" {
			t.Fatalf("Tab should have reached a labelled control: %+v", got)
		}
	}
}

func TestAClickPausesTheViewer(t *testing.T) {
	b := openViewer(t, "")
	controls := b.controls()
	pause := slices.IndexFunc(controls, func(c control) bool { return strings.HasPrefix(c.Label, "Pause") })
	if pause < 0 {
		t.Fatalf("no control is labelled Pause: %+v", controls)
	}
	b.click(controls[pause].ID)
	waitForStillness(t, b.screenshot)
	b.click(controls[pause].ID)
	waitForMotion(t, b.screenshot)
}
