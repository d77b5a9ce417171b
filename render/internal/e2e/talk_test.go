//go:build !js

package e2e

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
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

// framesIn counts the frames of a video that can be decoded.
func framesIn(t testing.TB, path string) string {
	count, _ := exec.Command(need(t, "ffprobe"), "-v", "quiet", "-count_frames", "-show_entries", "stream=nb_read_frames", "-of", "csv=p=0", path).Output()
	return strings.TrimSpace(string(count))
}

// mustBeVideo has ffmpeg decode every frame, and returns the last. What is its codec, size and number of frames.
func mustBeVideo(t testing.TB, data []byte, what string) image.Image {
	t.Helper()
	path := filepath.Join(t.TempDir(), "video")
	must(t, os.WriteFile(path, data, 0o644))
	got, err := exec.Command(need(t, "ffprobe"), "-v", "warning", "-count_frames", "-show_entries", "stream=codec_name,width,height,nb_read_frames", "-of", "csv=p=0", path).CombinedOutput()
	if err != nil || strings.TrimSpace(string(got)) != what {
		t.Errorf("the video is %s, and not %s: %v", got, what, err)
	}
	last, err := exec.Command(need(t, "ffmpeg"), "-v", "error", "-sseof", "-0.1", "-i", path, "-frames:v", "1", "-c:v", "png", "-f", "image2pipe", "-").Output()
	must(t, err)
	frame, err := png.Decode(bytes.NewReader(last))
	must(t, err)
	return frame
}

// shortTour lasts 24 frames, and ends on a decided network.
const shortTour = `{"version": 1, "steps": [
	{"caption": "They search", "link": "?preset=2x2", "hold_s": 0.39},
	{"caption": "They have decided", "link": "?preset=2x2", "from_s": 2, "hold_s": 0.39}]}`

// mustHaveSkyBlue looks for the first channel's colour, which a wrong colour space would shift.
func mustHaveSkyBlue(t testing.TB, frame image.Image) {
	t.Helper()
	near := func(got uint32, want int) bool { return max(int(got>>8)-want, want-int(got>>8)) <= 4 }
	count := 0
	for y := range frame.Bounds().Dy() {
		for x := range frame.Bounds().Dx() {
			if r, g, b, _ := frame.At(x, y).RGBA(); near(r, 0x56) && near(g, 0xb4) && near(b, 0xe9) {
				count++
			}
		}
	}
	if count < 10 {
		t.Errorf("%d pixels have the first channel's colour", count)
	}
}

func TestThePageMakesAVideo(t *testing.T) {
	b := openPaused(t, "?preset=2x2")
	b.resize(1100, 400, 1)
	b.drop(map[string]string{"tour.json": shortTour})
	b.waitForStatus("They search")
	film := func(extension, codec string) {
		b.activate("share", "share/video", "video/360")
		name, data := b.download("video/make")
		if name != "wransim-tour."+extension {
			t.Errorf("the file is %s", name)
		}
		frame := mustBeVideo(t, data, codec+",640,360,24")
		keep(t, "page-video-"+extension, frame)
		mustHaveSkyBlue(t, frame)
	}
	if ask[bool](b, `async () => (await VideoEncoder.isConfigSupported({codec: "avc1.42e028", width: 640, height: 360})).supported`) {
		film("mp4", "h264")
	} else {
		t.Log("this Chromium cannot encode H.264")
	}
	b.run(`() => {
		const configure = VideoEncoder.prototype.configure
		VideoEncoder.prototype.configure = function (config) { configure.call(this, {...config, codec: config.codec.replace("avc1", "none")}) }
	}`)
	film("webm", "vp9")
	b.run(`() => { delete window.VideoEncoder }`)
	b.activate("share", "share/video", "video/make")
	b.waitForStatus("cannot make a video")
}

func TestTheWindowMakesAVideoOfATourAndKeepsThatTour(t *testing.T) {
	need(t, "xdotool")
	d := newDisplay(t)
	// With no other program to be found, no dialog asks where to save.
	tools := t.TempDir()
	must(t, os.Symlink(need(t, "ffmpeg"), filepath.Join(tools, "ffmpeg")))
	window := start(t, append(d.env, "PATH="+tools), desktop(t), "?preset=2x2&at=2")
	waitFor(t, "the viewer", func() bool { return isDrawn(d.screenshot()) })
	d.press("a")
	waitForStillness(t, d.screenshot)
	// From the caption, Video is the last button but the dialog's own. Then come the smallest size, and Make.
	d.press("x", "Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Return", "Tab", "Tab", "Tab", "Return", "Tab", "Tab", "Tab", "Return")
	var data []byte
	waitFor(t, "the video", func() bool {
		window.mustLive()
		data, _ = os.ReadFile(filepath.Join(d.home, "wransim-tour.mp4"))
		return len(data) > 0
	})
	// A step with a caption of one character lasts for two seconds and a fifteenth.
	mustHaveSkyBlue(t, mustBeVideo(t, data, "h264,640,360,63"))
	must(t, window.cmd.Process.Signal(os.Interrupt))
	waitFor(t, "the tour to be kept", func() bool {
		data, _ = os.ReadFile(filepath.Join(d.home, "wransim-tour.json"))
		return bytes.Contains(data, []byte(`"caption":"x"`))
	})
}
