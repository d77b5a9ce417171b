//go:build !js

package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
)

func TestTabReachesTheControlsInOrder(t *testing.T) {
	b := openPaused(t, "?seed=7")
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

	b.run(`() => { window.cancelled = []; addEventListener("keydown", e => { if (e.defaultPrevented) cancelled.push(e.key); e.preventDefault() }) }`)
	b.press(input.F5, input.F11, input.Tab)
	must(t, b.page.KeyActions().Press(input.ControlLeft).Type(input.KeyL, input.KeyR, input.Equal).Do())
	must(t, b.page.KeyActions().Press(input.AltLeft).Type(input.ArrowLeft).Do())
	b.press(input.ArrowLeft)
	if got := ask[[]string](b, `() => cancelled`); !slices.Equal(got, []string{"ArrowLeft"}) {
		t.Errorf("the viewer should take the plain arrow and leave the browser's keys, but took %q", got)
	}
}

func TestAClickPausesTheViewer(t *testing.T) {
	b := newSmallTab(t)
	b.visitCleanly(serveSite(t))
	b.run(`() => wransim.ready`)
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
