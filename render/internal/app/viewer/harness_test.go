package viewer

import (
	"cmp"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/cpu"
	"github.com/wransim/wransim/render/internal/ui"
)

// testHost's clock moves a little each time that it is read, so a frame does the same work on any machine.
type testHost struct {
	now                   time.Time
	page, address, copied string
	saved                 map[string][]byte
	fullScreen, still     bool
	// lag makes the machine slower.
	lag time.Duration
}

func (h *testHost) Now() time.Time {
	h.now = h.now.Add(100*time.Microsecond + h.lag)
	return h.now
}

func (h *testHost) Page() string              { return h.page }
func (h *testHost) SetAddress(address string) { h.address = address }
func (h *testHost) ChooseFile()               {}
func (h *testHost) SetFullScreen(on bool)     { h.fullScreen = on }
func (h *testHost) ReducedMotion() bool       { return h.still }

func (h *testHost) Copy(text string, done func(error)) {
	h.copied = text
	done(nil)
}

func (h *testHost) Save(name string, data []byte, done func(string, error)) {
	h.saved[name], h.saved[filepath.Ext(name)] = data, data
	done("as "+name, nil)
}

var laptop, phone, projector = canvas.Pt(1440, 900), canvas.Pt(390, 844), canvas.Pt(3840, 2160)

// user drives a viewer through its input alone.
type user struct {
	*App
	t    testing.TB
	host *testHost
	size canvas.Point
}

// visit opens an address, or with none the default preset.
func visit(t testing.TB, address string) *user { return arrive(t, cmp.Or(address, "?preset=3x3")) }

// arrive opens an address just as it is.
func arrive(t testing.TB, address string) *user {
	host := &testHost{page: "https://example.org/wransim/", saved: make(map[string][]byte)}
	u := &user{New(host, Start{Address: address}), t, host, laptop}
	u.send()
	return u
}

const frameTime, computesPerFrame = 100 * time.Millisecond, 4

func (u *user) send(events ...ui.Event) bool {
	for range computesPerFrame {
		if !u.Compute() {
			break
		}
	}
	return u.Frame(ui.Input{Size: u.size, Elapsed: frameTime, Events: events})
}

func (u *user) wait(d time.Duration) {
	for ; d > 0; d -= frameTime {
		u.send()
	}
}

// settle waits until nothing on screen changes any more.
func (u *user) settle() {
	u.t.Helper()
	for frames, quiet := 0, 0; quiet < 5; frames++ {
		if quiet++; u.send() || u.playback.Seeking() {
			quiet = 0
		}
		if frames > 3000 {
			u.t.Fatal("the viewer never comes to rest")
		}
	}
}

// finish plays the search to its end.
func (u *user) finish() {
	u.t.Helper()
	usual := u.playback.Pace
	u.playback.Pace = session.Instant
	u.Play()
	u.settle()
	u.playback.Pace = usual
}

func (u *user) control(id ui.ID) ui.Control {
	u.t.Helper()
	controls := u.Controls()
	i := slices.IndexFunc(controls, func(c ui.Control) bool { return c.ID == id })
	if i < 0 {
		u.t.Fatalf("there is no control %q among %v", id, controls)
	}
	return controls[i]
}

// click scrolls to each control, and presses it with the mouse.
func (u *user) click(ids ...ui.ID) {
	u.t.Helper()
	for _, id := range ids {
		u.send(ui.Event{Kind: ui.Focus, Control: id})
		u.drag(u.control(id).Rect.Centre())
		u.finishJobs()
	}
}

func (u *user) finishJobs() {
	for len(u.jobs.running) > 0 {
		u.send()
	}
}

func (u *user) hold(from canvas.Point, through ...canvas.Point) canvas.Point {
	u.send(ui.Event{Kind: ui.PointerMove, At: from}, ui.Event{Kind: ui.PointerDown, At: from})
	for _, from = range through {
		u.send(ui.Event{Kind: ui.PointerMove, At: from})
	}
	return from
}

func (u *user) drag(from canvas.Point, through ...canvas.Point) {
	u.send(ui.Event{Kind: ui.PointerUp, At: u.hold(from, through...)})
}

func (u *user) press(keys ...ui.Key) {
	for _, key := range keys {
		name, command := strings.CutPrefix(string(key), "Ctrl+")
		name, shift := strings.CutPrefix(name, "Shift+")
		u.send(ui.Event{Kind: ui.KeyDown, Key: ui.Key(name), Command: command, Shift: shift})
	}
}

func (u *user) enter(id ui.ID, text string) {
	u.t.Helper()
	u.click(id)
	for _, r := range text {
		u.press(ui.Key(r))
	}
	u.press(ui.KeyEnter)
}

func (u *user) site(id string) scenario.Point {
	u.t.Helper()
	kind, index, exists := u.doc.Sites().Find(id)
	if !exists {
		u.t.Fatalf("there is no site %q", id)
	}
	return u.doc.Sites().Site(kind, index).Point
}

func (u *user) onScreen(p scenario.Point) canvas.Point {
	return u.camera.in(u.maps.panes[0].view).ToScreen(p).Scale(u.Zoom())
}

// text returns all the words on screen.
func (u *user) text() string {
	var lines []string
	for _, layer := range u.Layers() {
		for _, shape := range layer.Shapes {
			if shape.Kind == canvas.Text {
				lines = append(lines, shape.Text)
			}
		}
	}
	return strings.Join(lines, " ")
}

func (u *user) sees(phrases ...string) {
	u.t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(u.text(), phrase) {
			u.t.Errorf("%q is not on screen: %s", phrase, u.text())
		}
	}
}

// keep saves the screen in the directory WRANSIM_SHOTS, if that is set, for a person to look at.
func (u *user) keep(name string) {
	dir := os.Getenv("WRANSIM_SHOTS")
	if dir == "" {
		return
	}
	file, err := os.Create(filepath.Join(dir, name+".png"))
	if err == nil {
		defer file.Close()
		encoder := png.Encoder{CompressionLevel: png.BestSpeed}
		err = encoder.Encode(file, cpu.Paint(u.Layers(), u.screen.size.X, u.screen.size.Y, u.Zoom()))
	}
	if err != nil {
		u.t.Fatal(err)
	}
}
