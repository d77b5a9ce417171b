//go:build !js

package e2e

import (
	"path/filepath"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
)

// waitQuietly polls an expression. Unlike run, it does not count as an action of the user's.
func (b *tab) waitQuietly(expression string) {
	b.t.Helper()
	waitFor(b.t, expression, func() bool {
		reply, err := proto.RuntimeEvaluate{Expression: "Boolean(" + expression + ")"}.Call(b.patient())
		must(b.t, err)
		return reply.Result.Value.Bool()
	})
}

// clickAfresh clicks a control once the browser has forgotten all earlier actions, so that
// whatever it allows next is allowed because of this click.
func (b *tab) clickAfresh(id string) {
	b.t.Helper()
	must(b.t, b.page.Mouse.MoveTo(b.control(id).Centre))
	b.waitQuietly(`!navigator.userActivation.isActive`)
	must(b.t, b.page.Mouse.Click(proto.InputMouseButtonLeft, 1))
}

func TestPageUsesTheBrowser(t *testing.T) {
	b := openPaused(t, "?preset=2x2")
	b.resize(1280, 560, 1)
	b.frames()
	step := func(name string, run func(t *testing.T)) {
		b.step(name, run)
		b.waitPaused()
	}

	step("a link that differs after its #", func(*testing.T) {
		b.run(`() => { location.hash = "damaged" }`)
		b.waitForStatus("This link cannot be opened")
	})
	step("the file picker", func(t *testing.T) {
		choose, err := b.patient().HandleFileDialog()
		must(t, err)
		b.clickAfresh("open")
		path, err := filepath.Abs(valleyFile)
		must(t, err)
		must(t, choose([]string{path}))
		b.waitUntil(`() => wransim.scenario().name.startsWith("Valley")`)
	})
	step("dropped files", func(*testing.T) {
		const drop = `files => {
			const dataTransfer = new DataTransfer()
			for (const file of files) dataTransfer.items.add(file)
			document.querySelector("canvas").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))
		}`
		b.run(`() => (` + drop + `)(["First", "Second"].map(name => new File([JSON.stringify({...wransim.scenario(), name})], name + ".json")))`)
		b.waitUntil(`() => wransim.scenario().name === "Second"`)
		b.run(`() => (` + drop + `)([new File(Array(65).fill(new Blob([new Uint8Array(1 << 20)])), "huge.csv")])`)
		b.waitForStatus("huge.csv: it is larger than the limit")
	})
	step("the clipboard, where there is only the old way", func(*testing.T) {
		b.click("share")
		b.run(`() => {
			Object.defineProperty(navigator, "clipboard", {value: undefined})
			document.addEventListener("copy", e => addEventListener("copy", () => { window.copied = e.clipboardData.getData("text/plain") }))
		}`)
		b.clickAfresh("share/copy")
		b.waitQuietly(`window.copied === location.href`)
		b.press(input.Escape)
	})
	step("a phone's keyboard", func(t *testing.T) {
		b.click("tune")
		b.resize(390, 844, 1)
		defer b.resize(1280, 560, 1)
		must(t, proto.EmulationSetTouchEmulationEnabled{Enabled: true}.Call(b.page))
		b.frames()
		// Focus scrolls the box into view.
		b.control("tune/seed")
		b.run(`() => { const box = document.querySelector("[data-control='tune/seed']"); box.focus(); box.blur() }`)
		b.frames()
		box := b.control("tune/seed").Centre
		must(t, b.page.Touch.Tap(box.X, box.Y))
		b.frames()
		if !ask[bool](b, `() => document.activeElement.matches("input[data-control='tune/seed']")`) {
			t.Fatal("a tap did not focus a real text box")
		}
		// Such a keyboard sends no keys: it composes a word, and may rewrite it.
		for _, text := range []string{"4", "49"} {
			must(t, proto.InputImeSetComposition{Text: text, SelectionStart: len(text), SelectionEnd: len(text)}.Call(b.page))
			b.frames()
		}
		must(t, proto.InputInsertText{Text: "42"}.Call(b.page))
		b.press(input.Digit7, input.Enter)
		b.waitUntil(`() => new URLSearchParams(location.search).get("seed") === "427"`)
		keep(t, "page-phone-typing", b.screenshot())
		b.run(`() => document.activeElement.blur()`)
	})
	step("a tap, which asks for the picker within its own event", func(t *testing.T) {
		// WebKit insists on this, but cannot be given a touch here.
		b.press(input.Escape)
		b.run(`() => {
			document.addEventListener("touchend", () => { window.askedBy ??= "nothing" }, {capture: true, once: true})
			document.getElementById("picker").addEventListener("click", e => { e.preventDefault(); window.askedBy ??= "the tap" }, {once: true})
		}`)
		open := b.control("open").Centre
		must(t, b.page.Touch.Tap(open.X, open.Y))
		b.waitUntil(`() => window.askedBy`)
		if got := ask[string](b, `() => askedBy`); got != "the tap" {
			t.Error("the picker was not asked for until the touch had ended")
		}
	})
	step("the light theme", func(*testing.T) {
		b.press(input.Escape, input.KeyD)
		b.waitUntil(`() => { const style = getComputedStyle(document.body); return style.colorScheme === "light" && style.backgroundColor === "rgb(252, 252, 250)" }`)
	})
	step("full screen", func(*testing.T) {
		b.clickAfresh("present")
		b.waitQuietly(`document.fullscreenElement`)
		b.press(input.KeyP)
		b.waitQuietly(`!document.fullscreenElement`)
	})
	step("a warning on leaving, only for edits that the address cannot hold", func(t *testing.T) {
		b.press(input.BracketRight, input.Delete)
		if ask[bool](b, warnsOnLeave) {
			t.Error("it warns of an edit that is in the address")
		}
		b.run(loadTooBigToLink)
		b.waitPaused()
		b.press(input.BracketRight, input.Delete)
		if !ask[bool](b, warnsOnLeave) {
			t.Error("it does not warn of an edit that is nowhere else")
		}
	})
}
