//go:build !js

package e2e

import (
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
)

// slides is a long page that holds the viewer, and counts the clicker's keys as a slide show would.
const slides = `<!doctype html><title>Slides</title><link rel="icon" href="data:,">
<body style="margin: 0; height: 5000px">
<iframe src="./?embed=1" style="display: block; width: 700px; height: 450px; border: 0"></iframe>
<input id="notes" style="caret-color: transparent">
<script>
	notes.focus()
	var slide = 1
	document.addEventListener("keydown", e => { if (e.keyCode === 34) { slide++; e.preventDefault() } })
</script>`

// hostPage serves a page of the test's own beside the site, and returns its address.
func hostPage(t *testing.T, html string, other http.HandlerFunc) string {
	t.Helper()
	return staticHost(t, site(t), func(w http.ResponseWriter, r *http.Request) bool {
		switch {
		case other != nil && (r.Method != http.MethodGet || r.URL.IsAbs()):
			other(w, r)
		case strings.HasSuffix(r.URL.Path, "/outer.html"):
			_, _ = io.WriteString(w, html)
		default:
			return false
		}
		return true
	}) + "outer.html"
}

func TestEmbeddedPageStealsNeitherFocusNorScrolling(t *testing.T) {
	b := newSmallTab(t)
	b.visitCleanly(hostPage(t, slides, nil))
	b.run(`() => { frames[0].wransim.pause(); return frames[0].wransim.ready }`)
	before := waitForStillness(t, b.screenshot)
	keep(t, "page-embedded", before)
	if !ask[bool](b, `() => document.activeElement === notes && scrollY === 0`) {
		t.Error("the viewer took focus or scrolled on loading")
	}

	onMap := proto.Point{X: 350, Y: 200}
	wheel := func(modifiers int) {
		must(t, proto.InputDispatchMouseEvent{
			Type: proto.InputDispatchMouseEventTypeMouseWheel, X: onMap.X, Y: onMap.Y, DeltaY: 100, Modifiers: modifiers,
		}.Call(b.page))
	}
	wheel(input.ModifierControl)
	waitFor(t, "Ctrl and the wheel to zoom", func() bool { return differingPixels(before, b.screenshot()) > 10000 })
	if ask[float64](b, `() => scrollY`) != 0 {
		t.Error("zooming scrolled the slides")
	}
	wheel(0)
	b.waitUntil(`() => scrollY === 100`)

	b.drag(onMap)
	b.waitUntil(`() => document.activeElement.tagName === "IFRAME"`)
	b.press(input.PageDown, input.PageDown)
	if slide := ask[int](b, `() => slide`); slide != 3 {
		t.Errorf("after a click on the map, two presses of the clicker led to slide %d", slide)
	}

	must(t, proto.EmulationSetTouchEmulationEnabled{Enabled: true}.Call(b.page))
	for y := 300.0; y >= 100; y -= 25 {
		kind := proto.InputDispatchTouchEventTypeTouchMove
		if y == 300 {
			kind = proto.InputDispatchTouchEventTypeTouchStart
		}
		must(t, proto.InputDispatchTouchEvent{Type: kind, TouchPoints: []*proto.InputTouchPoint{{X: onMap.X, Y: y - 50}}}.Call(b.page))
	}
	b.waitUntil(`() => scrollY > 200`)
}
