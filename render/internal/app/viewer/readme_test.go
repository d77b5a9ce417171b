package viewer

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/cpu"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/output/gifwriter"
)

// This makes docs/wransim.gif and docs/viewer.png, from the story's first round.
func TestTheReadmesPicturesAreSmall(t *testing.T) {
	const mostBytes = 1 << 20
	dir := os.Getenv("WRANSIM_SHOTS")
	if dir == "" {
		t.Skip("WRANSIM_SHOTS names no directory to save them in")
	}
	u, dark := arrive(t, "?story=1&embed=1"), theme.Dark
	u.size = canvas.Pt(860, 520)
	u.wait(300 * time.Millisecond)
	exact := []canvas.Color{dark.Ground, dark.Panel, dark.Text, dark.Muted, dark.Microphone}
	for _, ink := range dark.Channels[:len(u.doc.Sites().ChannelsMHz)] {
		exact = append(exact, ink, canvas.Mix(dark.Ground, ink, dark.Tint))
	}
	book := gifwriter.New(int(u.size.X), int(u.size.Y), exact, func() {})
	for ; u.story.beat != caption.Settled || u.story.shownFor < 5*time.Second; u.send() {
		book.Add(cpu.Paint(u.Layers(), u.size.X, u.size.Y, 1), frameTime)
	}
	film := book.Bytes()
	if err := os.WriteFile(filepath.Join(dir, "wransim.gif"), film, 0o644); err != nil || len(film) > mostBytes {
		t.Errorf("the animation takes %d bytes (%v)", len(film), err)
	}

	u = arrive(t, "")
	u.wait(10 * time.Second)
	u.drag(u.onScreen(u.site("BS4")))
	u.settle()
	u.sees("It had to give up")
	u.keep("viewer")
}
