//go:build !js

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// mustCopyTheLink presses the Share dialog's button, and then pastes into a text box of the test's own.
func (w *webKit) mustCopyTheLink(press func(id string)) {
	w.t.Helper()
	// Each link differs from the last, which is still on the clipboard.
	w.run(`() => { window.before = location.search.includes("light") }`)
	w.screen.xdotool("key", "d")
	w.waitUntil(`() => location.search.includes("light") !== before`)
	w.run(`() => {
		window.said = ""
		const status = document.getElementById("status")
		new MutationObserver(() => { if (status.textContent.includes("clipboard")) said = status.textContent }).observe(status, {childList: true})
	}`)
	w.click("share")
	press("share/copy")
	w.waitUntil(`() => said`)
	if status := string(w.run(`() => said`)); !strings.Contains(status, "is on the clipboard") {
		w.t.Fatal(status)
	}
	w.run(`() => {
		const box = window.box = document.body.appendChild(document.createElement("textarea"))
		box.style.cssText = "position: fixed; top: 0; left: 0"
		box.focus()
	}`)
	w.screen.xdotool("key", "ctrl+v")
	w.waitUntil(`() => box.value === location.href`)
	w.run(`() => box.remove()`)
	// The notice goes by itself, and may be gone already.
	w.run(`() => document.querySelector("[data-control='notice/close']")?.click()`)
	w.waitUntil(`() => !document.getElementById("status").textContent.includes("clipboard")`)
}

func TestPageUsesTheBrowserInWebKit(t *testing.T) {
	w := newWebKit(t)
	w.visit(serveSite(t) + "?preset=2x2")
	keep(t, "page-webkit", w.screen.screenshot())
	enter := func(id string) { w.pressOn(id, "Return") }
	space := func(id string) { w.pressOn(id, "space") }

	for name, press := range map[string]func(id string){"a click": w.click, "Enter": enter, "the space bar": space} {
		w.step("the file picker, by "+name, func(*testing.T) {
			// Under WebDriver a picker that opens is cancelled at once. One that is refused says nothing.
			w.run(`() => { window.opened = false; document.getElementById("picker").oncancel = () => { opened = true } }`)
			press("open")
			w.waitUntil(`() => opened`)
		})
	}
	w.step("the clipboard, by a click", func(*testing.T) { w.mustCopyTheLink(w.click) })
	w.step("the clipboard, by Enter", func(*testing.T) { w.mustCopyTheLink(enter) })
	w.step("the clipboard, as over plain HTTP", func(*testing.T) {
		w.run(`() => { Object.defineProperty(navigator, "clipboard", {value: undefined}) }`)
		w.mustCopyTheLink(w.click)
	})
	// The rest change the page's size, which would move a control from under the mouse.
	w.step("a download", func(t *testing.T) {
		w.click("share")
		w.click("share/save")
		var saved []byte
		waitFor(t, "the scenario to be downloaded", func() bool {
			saved, _ = os.ReadFile(filepath.Join(w.home, "wransim-2x2-zones.json"))
			return strings.HasSuffix(string(saved), "}\n")
		})
		wransim(t, string(saved), "solve", "-")
	})
	w.step("a video", func(t *testing.T) {
		w.screen.xdotool("key", "greater", "greater", "greater")
		w.waitUntil(`() => location.search.includes("pace=4")`)
		for _, id := range []string{"share", "share/video", "video/360", "video/make"} {
			enter(id)
		}
		// The format depends on the GStreamer plugins that are installed.
		var files []string
		waitFor(t, "the video to be downloaded", func() bool {
			mp4, _ := filepath.Glob(filepath.Join(w.home, "wransim-*.mp4"))
			webm, _ := filepath.Glob(filepath.Join(w.home, "wransim-*.webm"))
			files = append(mp4, webm...)
			return len(files) > 0
		})
		w.check("played by ffmpeg", func(t *testing.T) {
			waitFor(t, "the video to be whole", func() bool { return framesIn(t, files[0]) == "105" })
		})
	})
	w.step("edits too big for a link, through a lost context", func(t *testing.T) {
		w.run(loadTooBigToLink)
		w.run(`async () => { window.before = await (` + scenarioText + `)() }`)
		w.screen.xdotool("key", "Escape", "bracketright", "Delete")
		w.waitUntil(`() => JSON.stringify(wransim.scenario()) !== before`)
		want := string(w.run(scenarioText))
		w.run(loseContext)
		w.waitUntil(`() => !window.old && window.wransim`)
		if got := string(w.run(scenarioText)); got != want {
			t.Errorf("they came back as %.200s", got)
		}
	})
	w.step("full screen", func(*testing.T) {
		w.screen.xdotool("key", "p")
		w.waitUntil(`() => document.fullscreenElement`)
	})
}
