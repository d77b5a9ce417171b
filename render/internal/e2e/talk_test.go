//go:build !js

package e2e

import (
	"bytes"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
)

// tap presses controls with a finger.
func (b *tab) tap(ids ...string) {
	b.t.Helper()
	for _, id := range ids {
		at := b.control(id).Centre
		must(b.t, b.page.Touch.Tap(at.X, at.Y))
		b.frames()
	}
}

// activate presses controls as one does who has reached them with Tab.
func (b *tab) activate(ids ...string) {
	b.t.Helper()
	for _, id := range ids {
		b.control(id)
		b.run(`id => document.querySelector("[data-control='" + id + "']").focus()`, id)
		b.press(input.Enter)
	}
}

// write types on the real keyboard.
func (b *tab) write(text string) {
	b.t.Helper()
	b.press([]input.Key(text)...)
}

func (b *tab) waitForAddress(part string) {
	b.t.Helper()
	b.waitUntil(`part => location.href.includes(part)`, part)
}

func (b *tab) reopen() {
	b.t.Helper()
	must(b.t, b.patient().Reload())
	b.waitUntil(`() => window.wransim?.ready.then(() => true)`)
}

func TestASpeakerPreparesATalk(t *testing.T) {
	b := openPaused(t, "?preset=2x2")
	b.resize(1100, 640, 1)
	b.step("the theme switch, and a link to the view", func(t *testing.T) {
		b.run(`() => wransim.seek(0.25)`)
		b.click("theme")
		b.press(input.BracketRight, input.Equal)
		b.waitUntil(`() => /look=.*select=BS1&at=0.25&theme=light/.test(location.search)`)
		address := ask[string](b, `() => location.href`)
		b.reopen()
		b.control("inspect/stop")
		b.waitUntil(`address => wransim.state().time_s === 0.25 && location.href === address`, address)
	})
	b.step("the chart", func(t *testing.T) {
		b.click("share")
		if name, data := b.download("chart/csv"); name != "wransim-chart-2x2-zones.csv" || !bytes.Contains(data, []byte("Distributed GA,0.25,")) {
			t.Errorf("%s holds %s", name, data)
		}
	})
	b.step("a step by keyboard", func(*testing.T) {
		b.press(input.KeyA)
		b.waitUntil(`() => document.activeElement.matches("[data-control='author/caption']")`)
		b.write("one mast")
		b.press(input.Home)
		// A paste goes where the viewer's caret is.
		must(b.t, proto.InputInsertText{Text: "Just "}.Call(b.page))
		b.waitUntil(`() => document.activeElement.value === "Just one mast"`)
		b.mustPassAxe()
		b.press(input.Escape)
	})
	b.step("an empty map and a second step by touch", func(*testing.T) {
		b.resize(390, 844, 1)
		must(b.t, proto.EmulationSetTouchEmulationEnabled{Enabled: true}.Call(b.page))
		b.frames()
		b.tap("preset", "preset/empty", "empty/name")
		must(b.t, proto.InputInsertText{Text: "Strath"}.Call(b.page))
		b.tap("empty/start")
		b.waitForStatus("Strath, with 0 stations")
		b.tap("more", "more/share", "share/tour", "author/add", "author/caption")
		for _, text := range []string{"N", "Noth"} {
			must(b.t, proto.InputImeSetComposition{Text: text, SelectionStart: len(text), SelectionEnd: len(text)}.Call(b.page))
			b.frames()
		}
		must(b.t, proto.InputInsertText{Text: "Nothing yet"}.Call(b.page))
		b.tap("author/up")
		if b.control("author/title").Focused {
			b.t.Error("the box that moved under the finger has taken the keyboard")
		}
		keep(b.t, "page-tour-editor", b.screenshot())
		b.tap("author/play")
	})
	b.step("the tour after a reload", func(*testing.T) {
		b.waitForAddress("tour=1#2.")
		b.reopen()
		b.waitForStatus("step 1 of 2. Nothing yet")
		b.press(input.PageDown)
		b.waitForStatus("Just one mast")
	})
}
