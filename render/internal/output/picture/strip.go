package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

const (
	stripHeight  = 64
	stripPadding = 16
	// leastTitleWidth is kept for the title, at the cost of the later figures.
	leastTitleWidth = 200
)

var (
	titleFont  = canvas.Font{Size: 19, Bold: true}
	figureFont = canvas.Font{Size: 20, Bold: true}
	noteFont   = canvas.Font{Size: 13}
)

// figure is a headline number. Its room is that of the widest value, so that it holds still in an animation.
type figure struct{ name, value, widest string }

func figures(m engine.Moment) []figure {
	plan := m.Plan
	share := func(name string, part, whole int) figure {
		return figure{name, fmt.Sprintf("%d/%d", part, whole), fmt.Sprintf("%d/%[1]d", whole)}
	}
	const ampleMbpsPerHome = 100
	ampleSumMbps := max(plan.SumRateMbps, ampleMbpsPerHome*float64(len(plan.Services)))
	return []figure{
		share("Served", plan.Online, len(plan.Services)),
		{"Median home", words.Mbps(plan.MedianThroughputMbps), "00.0 Mb/s"},
		{"Sum rate", words.Grouped(plan.SumRateMbps) + " Mb/s", words.Grouped(ampleSumMbps) + " Mb/s"},
		share("On air", scene.OnAir(plan), len(plan.Options)),
	}
}

func (s Setup) title(m engine.Moment) string {
	title := cmp.Or(s.Title, m.Problem.Scenario().Name, "Untitled network")
	if s.Side != nil {
		return s.Side(m) + " · " + title
	}
	return title
}

// method says how the allocation was found, and after what.
func method(m engine.Moment) string {
	algorithm := m.Episode.Algorithm()
	switch seeded := fmt.Sprintf("%s · seed %d", algorithm.Title, m.Episode.Options.Seed); {
	case m.Progress.Proven:
		return algorithm.Title + " · proven optimal"
	case algorithm.Exhaustive:
		return algorithm.Title + " · best found, not proven"
	case len(m.Episode.Events) > 0:
		return seeded + " · " + words.Cause(m.Episode)
	default:
		return seeded
	}
}

// summary puts the strip into words.
func (s Setup) summary(m engine.Moment) string {
	parts := []string{s.title(m), method(m)}
	for _, f := range figures(m) {
		parts = append(parts, f.name+" "+f.value)
	}
	return strings.Join(parts, ". ") + "."
}

// drawStrip draws the title and the headline numbers. Unless pace is empty, it adds the clock, with pace as its label.
func (p *pane) drawStrip(m engine.Moment, pace string) {
	t, width := p.setup.Theme, p.frame.W
	list := &p.strip.List
	list.Reset()
	p.strip.Bounds, p.strip.Background = canvas.Rect{X: p.frame.X, W: width, H: stripHeight}, t.Panel
	shown := figures(m)
	if pace != "" {
		clock := fmt.Sprintf("%.2f s", m.At.Seconds())
		shown = slices.Insert(shown, 0, figure{pace, clock, strings.Repeat("0", max(8, len(clock)))})
		used := 1.0
		if !m.InForce {
			used = float64(m.Elapsed()) / float64(m.Episode.Options.Deadline)
		}
		list.Box(canvas.Filled(t.Muted), canvas.Rect{X: p.frame.X, Y: stripHeight - 3, W: used * width, H: 3}, 0)
	}
	left := width
	var rooms []float64
	for _, f := range shown {
		room := max(typeface.Width(f.widest, figureFont), typeface.Width(f.name, noteFont))*(1+p.setup.slack) + 22
		if left-room < leastTitleWidth {
			break
		}
		left -= room
		rooms = append(rooms, room)
	}
	free := (left - 2*stripPadding) / (1 + p.setup.slack)
	x := p.frame.X
	list.Text(typeface.Truncate(p.setup.title(m), titleFont, free), canvas.Pt(x+stripPadding, 22), titleFont, t.Text, canvas.Left)
	list.Text(typeface.Truncate(method(m), noteFont, free), canvas.Pt(x+stripPadding, 45), noteFont, t.Muted, canvas.Left)
	for i, room := range rooms {
		list.Text(shown[i].name, canvas.Pt(x+left, 18), noteFont, t.Muted, canvas.Left)
		list.Text(shown[i].value, canvas.Pt(x+left, 41), figureFont, t.Text, canvas.Left)
		left += room
	}
}
