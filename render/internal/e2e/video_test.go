//go:build !js

package e2e

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/go-rod/rod/lib/proto"
)

// framesIn counts the frames of a video that can be decoded.
func framesIn(t testing.TB, path string) string {
	count, _ := exec.Command(need(t, "ffprobe"), "-v", "quiet", "-count_frames", "-show_entries", "stream=nb_read_frames", "-of", "csv=p=0", path).Output()
	return strings.TrimSpace(string(count))
}

// mustPlay has ffmpeg decode every frame of a 640 by 360 video with no complaint, and in the right colours. It is a subtest, since it needs ffmpeg.
func mustPlay(t *testing.T, data []byte, codec string, frames int) {
	t.Run("played by ffmpeg", func(t *testing.T) {
		const entries = "stream=codec_name,width,height,color_range,color_space,color_transfer,color_primaries,nb_read_frames"
		path := filepath.Join(t.TempDir(), "video")
		must(t, os.WriteFile(path, data, 0o644))
		got, err := exec.Command(need(t, "ffprobe"), "-v", "warning", "-count_frames", "-show_entries", entries, "-of", "csv=p=0", path).CombinedOutput()
		if want := codec + ",640,360,tv,bt709,iec61966-2-1,bt709," + strconv.Itoa(frames); err != nil || strings.TrimSpace(string(got)) != want {
			t.Errorf("the video is %s, and not %s: %v", got, want, err)
		}
		last, err := exec.Command(need(t, "ffmpeg"), "-v", "error", "-sseof", "-0.1", "-i", path, "-frames:v", "1", "-c:v", "png", "-f", "image2pipe", "-").Output()
		must(t, err)
		frame, err := png.Decode(bytes.NewReader(last))
		must(t, err)
		keep(t, "video-"+codec, frame)
		mustHaveGreen(t, frame)
	})
}

// shortTour lasts 24 frames, and ends on a decided network.
const shortTour = `{"version": 1, "steps": [
	{"caption": "They search", "link": "?preset=2x2", "hold_s": 0.39},
	{"caption": "They have decided", "link": "?preset=2x2", "from_s": 2, "hold_s": 0.39}]}`

// mustHaveGreen looks for the third channel's colour, which a wrong colour space shifts the most.
func mustHaveGreen(t testing.TB, frame image.Image) {
	t.Helper()
	near := func(got uint32, want int) bool { return max(int(got>>8)-want, want-int(got>>8)) <= 6 }
	count := 0
	for y := range frame.Bounds().Dy() {
		for x := range frame.Bounds().Dx() {
			if r, g, b, _ := frame.At(x, y).RGBA(); near(r, 0x2f) && near(g, 0xc7) && near(b, 0x9b) {
				count++
			}
		}
	}
	if count < 30 {
		t.Errorf("%d pixels have the third channel's colour", count)
	}
}

// reclaimingEncoder is taken away as Chrome takes an idle one: after every so many frames, and again once it has been flushed.
const reclaimingEncoder = `frames => {
	window.reclaimed = 0
	window.VideoEncoder = class extends RealEncoder {
		given = 0
		constructor(callbacks) { super(callbacks); this.report = callbacks.error }
		get encodeQueueSize() { return this.given < frames ? super.encodeQueueSize : 99 }
		encode(frame, options) {
			if (frames > 0) super.encode(frame, options)
			if (++this.given >= frames) this.flush()
		}
		async flush() {
			await super.flush().catch(() => {})
			if (this.state === "closed") return
			this.close()
			reclaimed++
			this.report(new DOMException("Codec reclaimed due to inactivity.", "QuotaExceededError"))
		}
	}
}`

// encoderUntilHidden holds a video at its trial frame for as long as the tab is in view.
const encoderUntilHidden = `() => {
	const hidden = new Promise(resolve => addEventListener("visibilitychange", resolve, {once: true}))
	window.VideoEncoder = class extends RealEncoder {
		async flush() { await hidden; return super.flush() }
	}
}`

func TestThePageMakesAVideo(t *testing.T) {
	b := openPaused(t, "?preset=2x2")
	b.resize(1100, 400, 1)
	b.drop(map[string]string{"tour.json": shortTour})
	b.waitForStatus("They search")
	b.run(`() => { window.RealEncoder = VideoEncoder }`)
	extension, codec := "mp4", "h264"
	if !ask[bool](b, `async () => (await VideoEncoder.isConfigSupported({codec: "avc1.42e028", width: 640, height: 360})).supported`) {
		t.Log("NOT RUN: MP4, since this Chromium cannot encode H.264")
		extension, codec = "webm", "vp9"
	}
	film := func(t *testing.T, extension, codec string) {
		b.activate("share", "share/video", "video/360")
		name, data := b.download("video/make")
		if name != "wransim-tour."+extension {
			t.Errorf("the file is %s", name)
		}
		mustPlay(t, data, codec, 24)
	}
	b.step("in a hidden tab", func(t *testing.T) {
		b.run(encoderUntilHidden)
		browser, dir := b.page.Browser(), t.TempDir()
		wait := browser.Timeout(patience).WaitDownload(dir)
		b.activate("share", "share/video", "video/360", "video/make")
		cover, err := browser.Page(proto.TargetCreateTarget{})
		must(t, err)
		defer cover.Close()
		began := wait()
		if began == nil || !ask[bool](b, `() => document.hidden`) {
			t.Fatal("no video was saved while the tab was hidden")
		}
		data, err := os.ReadFile(filepath.Join(dir, began.GUID))
		must(t, err)
		mustPlay(t, data, codec, 24)
		_, err = b.page.Activate()
		must(t, err)
	})
	b.step("through encoders that are reclaimed", func(t *testing.T) {
		b.run(reclaimingEncoder, 10)
		film(t, extension, codec)
		// One for the trial frame, and three for the film.
		if reclaimed := ask[int](b, `() => reclaimed`); reclaimed != 4 {
			t.Errorf("%d encoders were reclaimed", reclaimed)
		}
	})
	b.step("with no encoder that lasts", func(*testing.T) {
		b.run(reclaimingEncoder, 0)
		b.activate("share", "share/video", "video/make")
		b.waitForStatus("took its video encoder away")
	})
	b.step("without H.264", func(t *testing.T) {
		b.run(`() => {
			window.VideoEncoder = class extends RealEncoder {
				configure(config) { super.configure({...config, codec: config.codec.replace("avc1", "none")}) }
			}
		}`)
		film(t, "webm", "vp9")
	})
	b.step("without WebCodecs", func(*testing.T) {
		b.run(`() => { delete window.VideoEncoder }`)
		b.activate("share", "share/video", "video/make")
		b.waitForStatus("cannot make a video")
	})
}

// filmer makes a video of 105 frames, and posts it.
const filmer = `<!doctype html><title>Firefox</title><body style="margin: 0">
<iframe src="./?preset=2x2&pace=4" style="width: 1100px; height: 520px; border: 0" onload="(async () => {
	const {wransim, wransimPage, document} = this.contentWindow
	await wransim.ready
	wransimPage.host.download = (name, body) => fetch('report', {method: 'POST', body})
	for (const id of ['share', 'share/video', 'video/360', 'video/make']) {
		const control = () => document.querySelector('[data-control=' + JSON.stringify(id) + ']')
		do await new Promise(requestAnimationFrame); while (!control())
		control().click()
	}
})()"></iframe>`

func TestFirefoxMakesAVideo(t *testing.T) {
	data, _ := askFirefox(t, filmer)
	// It has H.264 only where the system does.
	codec := "vp9"
	if bytes.Contains(data, []byte("ftypisom")) {
		codec = "h264"
	}
	mustPlay(t, data, codec, 105)
}

// startFilming opens the window with no program to be found but those in a folder, so that no dialog asks where to save.
// It makes a tour of one step, and asks for a video of it.
func startFilming(d *display, programs, temporary string) *process {
	window := start(d.t, append(d.env, "PATH="+programs, "TMPDIR="+temporary), desktop(d.t), "?preset=2x2&at=2")
	waitFor(d.t, "the viewer", func() bool { return isDrawn(d.screenshot()) })
	d.press("a")
	waitForStillness(d.t, d.screenshot)
	// From the caption, Video is the last button but the dialog's own. Then come the smallest size, and Make.
	d.press("x", "Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Return", "Tab", "Tab", "Tab", "Return", "Tab", "Tab", "Tab", "Return")
	return window
}

func TestTheWindowMakesAVideoOfATour(t *testing.T) {
	need(t, "xdotool")
	d, programs := newDisplay(t), t.TempDir()
	must(t, os.Symlink(need(t, "ffmpeg"), filepath.Join(programs, "ffmpeg")))
	window := startFilming(d, programs, t.TempDir())
	var data []byte
	waitFor(t, "the video", func() bool {
		window.mustLive()
		data, _ = os.ReadFile(filepath.Join(d.home, "wransim-tour.mp4"))
		return len(data) > 0
	})
	// A step with a caption of one character lasts for two seconds and a fifteenth.
	mustPlay(t, data, "h264", 63)
}

// stuckFFmpeg takes no frames and never ends. It writes its process id beside itself.
const stuckFFmpeg = `#!/bin/sh
case "$*" in *-encoders*) echo libx264; exit;; esac
echo $$ >"$0.pid"
exec /bin/sleep 600
`

func TestClosingTheWindowKeepsATourAndNothingOfItsVideo(t *testing.T) {
	need(t, "xdotool")
	d, programs, temporary := newDisplay(t), t.TempDir(), t.TempDir()
	must(t, os.WriteFile(filepath.Join(programs, "ffmpeg"), []byte(stuckFFmpeg), 0o755))
	window := startFilming(d, programs, temporary)
	var pid int
	waitFor(t, "ffmpeg to start", func() bool {
		window.mustLive()
		told, _ := os.ReadFile(filepath.Join(programs, "ffmpeg.pid"))
		pid, _ = strconv.Atoi(strings.TrimSpace(string(told)))
		return pid != 0
	})
	must(t, window.cmd.Process.Signal(syscall.SIGTERM))
	<-window.ended
	if tour, _ := os.ReadFile(filepath.Join(d.home, "wransim-tour.json")); !bytes.Contains(tour, []byte(`"caption":"x"`)) {
		t.Errorf("the tour was kept as %q: %s", tour, &window.stderr)
	}
	if left, _ := filepath.Glob(filepath.Join(temporary, "wransim-*")); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
	if ffmpeg, err := os.FindProcess(pid); err == nil && ffmpeg.Kill() == nil {
		t.Error("ffmpeg was still running")
	}
}
