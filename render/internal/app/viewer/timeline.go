package viewer

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// stretch is one episode's part of the timeline.
type stretch struct {
	episode  *engine.Episode
	end      time.Duration
	x, width float64
}

// xAt spaces times as the chart does.
func (s stretch) xAt(at time.Duration) float64 {
	return s.x + s.width*ui.Spread(float64(at-s.episode.Start)/float64(max(1, s.end-s.episode.Start)))
}

// stretches gives the latest episode more than half of a track, and shares the rest evenly.
func (bar *bottomBar) stretches(track canvas.Rect) []stretch {
	episodes := bar.doc.Episodes()
	earlier := float64(len(episodes) - 1)
	width := track.W * min(0.2, 0.45/max(earlier, 1))
	stretches := make([]stretch, len(episodes))
	for i, e := range episodes {
		stretches[i] = stretch{e, bar.doc.End(), track.X + float64(i)*width, track.W - earlier*width}
		if i+1 < len(episodes) {
			stretches[i].end, stretches[i].width = episodes[i+1].Start, width
		}
	}
	return stretches
}

// timeAt returns the time at a place on the track. It snaps to a sample, so that a moment can be found again.
func timeAt(stretches []stretch, x float64) time.Duration {
	s := stretches[0]
	for _, next := range stretches[1:] {
		if x >= next.x {
			s = next
		}
	}
	after := time.Duration(ui.Unspread((x-s.x)/s.width) * float64(s.end-s.episode.Start))
	if start := s.episode.Start; start+after < s.end {
		return start + after.Truncate(s.episode.Options.Deadline/400)
	}
	return s.end
}

func (bar *bottomBar) timeline(area canvas.Rect) {
	t, list, y := bar.ui.Theme, bar.ui.List, area.Centre().Y
	stretches, thumb := bar.stretches(area), area.X
	at := bar.doc.Now() // Paused, the thumb stays under the hand that drags it.
	if bar.playback.Playing {
		at = bar.doc.Shown()
	}
	for _, s := range stretches {
		if s.episode == bar.doc.Episode() {
			thumb = s.xAt(at)
		}
	}
	for _, s := range stretches {
		// A search is a thick bar, and the traffic that follows it a thin one.
		deadline := s.xAt(s.episode.Deadline())
		list.Box(canvas.Filled(t.Idle), canvas.Rect{X: s.x, Y: y - 1, W: s.width, H: 2}, 0)
		list.Box(canvas.Filled(t.Idle), canvas.Rect{X: s.x, Y: y - 3, W: deadline - s.x, H: 6}, 3)
		if thumb > s.x {
			list.Box(canvas.Filled(t.Text), canvas.Rect{X: s.x, Y: y - 3, W: min(thumb, deadline) - s.x, H: 6}, 3)
		}
		bar.marks(s, y)
	}
	list.Circle(canvas.Style{Fill: t.Text, Stroke: t.Panel, Width: 2}, canvas.Pt(thumb, y), 9)
	const tip = "Drag to go back in time. The start of a search gets the most room. " +
		"Ticks are exchanges, and diamonds are changes. A change made in the past starts a new history."
	slider := ui.Control{
		ID: "timeline", Role: ui.RoleSlider, Label: "Timeline", Value: caption.Clock(bar.doc.Run),
		Share: (thumb - area.X) / area.W, Rect: canvas.Around(area.Centre(), area.W+20, area.H),
	}
	bar.ui.Add(ui.Region{
		Control: slider, Tip: tip,
		Cursor: ui.CursorPointer, Key: bar.timelineKey,
		Pointer: func(e ui.Event) {
			if e.Kind == ui.PointerDown || e.Kind == ui.PointerMove {
				bar.playback.Seek(timeAt(stretches, e.At.X))
			}
		},
	})
}

func (bar *bottomBar) marks(s stretch, y float64) {
	t, list := bar.ui.Theme, bar.ui.List
	last, exchanges := s.x, 0
	for _, sample := range s.episode.Samples {
		at := s.episode.Start + sample.After
		if x := s.xAt(at); sample.Progress.Exchange > exchanges && x-last >= 4 && at <= s.end {
			list.Box(canvas.Filled(t.Muted), canvas.Rect{X: x - 0.5, Y: y + 8, W: 1, H: 6}, 0)
			last = x
		}
		exchanges = sample.Progress.Exchange
	}
	if s.episode.Deadline() <= s.end && s.width > 40 {
		list.Box(canvas.Filled(t.Muted), canvas.Around(canvas.Pt(s.xAt(s.episode.Deadline()), y), 2, 22), 1)
	}
	if s.episode.Start > 0 {
		ink, at := t.Text, canvas.Pt(s.x, y-11)
		ofMicrophone := func(e scenario.Event) bool { return words.KindOf(s.episode, e) == scenario.KindMicrophone }
		if slices.ContainsFunc(s.episode.Events, ofMicrophone) {
			ink = t.Microphone
		}
		list.Polygon(canvas.Filled(ink), at.Add(canvas.Pt(0, -5)), at.Add(canvas.Pt(4, 0)), at.Add(canvas.Pt(0, 5)), at.Add(canvas.Pt(-4, 0)))
	}
}

func (bar *bottomBar) timelineKey(e ui.Event) bool {
	stride := bar.doc.Options().Deadline / 100
	if e.Shift {
		stride *= 10
	}
	switch e.Key {
	case ui.KeyLeft:
		bar.playback.Seek(bar.doc.Now() - stride)
	case ui.KeyRight:
		bar.playback.Seek(bar.doc.Now() + stride)
	case ui.KeyHome:
		bar.playback.Seek(0)
	case ui.KeyEnd:
		bar.playback.Seek(bar.doc.End())
	default:
		return false
	}
	return true
}

// countdown shows the search against its deadline, and whether traffic flows.
func (bar *bottomBar) countdown(area canvas.Rect) {
	t := bar.ui.Theme
	bar.ui.List.Text(caption.Clock(bar.doc.Run), canvas.Pt(area.Right()-4, area.Y+9), ui.Heading, t.Text, canvas.Right)
	state := caption.Traffic(bar.doc.Run)
	if bar.playback.FastForwarding() {
		state = "fast-forward"
	}
	bar.ui.List.Text(state, canvas.Pt(area.Right()-4, area.Y+27), ui.Small, t.Muted, canvas.Right)
	const tip = "IEEE 802.22 gives a network 2 s to make way for a microphone. " +
		"Traffic is suspended while it searches. The time is simulated."
	bar.ui.Explain("countdown", area, tip)
}
