package viewer

import (
	"math"
	"time"

	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	beatFadeTime = 350 * time.Millisecond
	// bannerHeight is what the story's figures take from the top of the map.
	bannerHeight = 58
)

// storyPanel draws the story's words: the beats so far beside the map, and a banner over it.
type storyPanel struct {
	story *story
	maps  *mapView
	guide *guide
}

func (p *storyPanel) extent(middle canvas.Rect) float64 {
	if p.story.screen.portrait {
		// The map is about as high as it is wide.
		return min(max(middle.H-middle.W-bannerHeight, 0.42*middle.H), 380)
	}
	return min(max(0.34*middle.W, 320), 500)
}

// lines returns what has been told in this round.
func (p *storyPanel) lines() []caption.Line {
	pane := p.maps.panes[0]
	if !pane.Ready() {
		return caption.Opening()
	}
	return caption.Story(pane.Moment, pane.Impact(), p.story.beat)
}

// status is the latest beat, for a screen reader.
func (p *storyPanel) status() string {
	lines := p.lines()
	text := lines[len(lines)-1].Headline + " " + lines[len(lines)-1].Detail
	if !p.story.playback.Playing {
		text += " Paused."
	}
	return text
}

// beatType is the type of the beats, and the room about them.
type beatType struct {
	headline, detail canvas.Font
	indent, gap      float64
}

const beatLeading = 1.3

func (b beatType) height(line caption.Line, width float64) float64 {
	rows := func(text string, font canvas.Font) float64 {
		if text == "" {
			return 0
		}
		return float64(len(typeface.Wrap(text, font, width-b.indent))) * font.Size * beatLeading
	}
	return max(rows(line.Headline, b.headline)+rows(line.Detail, b.detail), 0.6*b.indent) + 1.25*b.gap
}

// shorten makes lines fit: it takes away the details of the oldest, and then whole lines.
// It returns the index of the first that stays.
func (b beatType) shorten(lines []caption.Line, width, room float64) (first int) {
	for _, line := range lines {
		room -= b.height(line, width)
	}
	for i := 0; room < 0 && i < len(lines)-1; i++ {
		room += b.height(lines[i], width)
		lines[i].Detail = ""
		room -= b.height(lines[i], width)
	}
	for ; room < 0 && first < len(lines)-1; first++ {
		room += b.height(lines[first], width)
	}
	return first
}

func (p *storyPanel) draw(c *ui.Context, area canvas.Rect) {
	size := math.Round(min(area.W/20, max(area.H/32, 15)))
	padding := math.Round(area.W / 17)
	style := beatType{canvas.Font{Size: size, Bold: true}, canvas.Font{Size: max(13, math.Round(0.7*size))}, 2.4 * size, size}
	if p.story.screen.portrait {
		size = min(math.Round(area.W/26), 20)
		padding = mapMargin
		style = beatType{canvas.Font{Size: max(size, 14), Bold: true}, canvas.Font{Size: max(size-2, 13)}, 2.5 * size, size / 2}
	} else if area.H < 480 {
		padding = mapMargin
		style.gap = size / 2
	}
	p.story.screen.drawSideEdge(c)
	inside := area.Inset(padding)
	p.buttons(c, row{canvas.Rect{X: inside.X, Y: inside.Bottom() - ui.ControlHeight, W: inside.W, H: ui.ControlHeight}, 6})

	lines := p.lines()
	first := style.shorten(lines, inside.W, inside.H-ui.ControlHeight)
	y := inside.Y
	for i := first; i < len(lines); i++ {
		p.drawBeat(c, style, caption.Beat(i), lines[i], canvas.Rect{X: inside.X, Y: y, W: inside.W})
		y += style.height(lines[i], inside.W)
	}
}

func (p *storyPanel) drawBeat(c *ui.Context, style beatType, beat caption.Beat, line caption.Line, at canvas.Rect) {
	t, s := c.Theme, p.story
	headline, detail := t.Muted, canvas.Mix(t.Muted, t.Panel, 0.15)
	if beat == s.beat {
		headline, detail = t.Text, t.Text
		if s.playback.Playing && beat != caption.Calm {
			hidden := 1 - min(1, float64(s.shownFor)/float64(beatFadeTime))
			headline, detail = canvas.Mix(headline, t.Panel, hidden), canvas.Mix(detail, t.Panel, hidden)
		}
	}
	radius := 0.34 * style.indent
	p.drawSymbol(c, beat, canvas.Pt(at.X+radius, at.Y+radius), radius)
	write := func(text string, font canvas.Font, ink canvas.Color) {
		for _, row := range typeface.Wrap(text, font, at.W-style.indent) {
			c.List.Text(row, canvas.Pt(at.X+style.indent, at.Y+font.Size*beatLeading/2), font, ink, canvas.Left)
			at.Y += font.Size * beatLeading
		}
	}
	write(line.Headline, style.headline, headline)
	at.Y += style.gap / 4
	write(line.Detail, style.detail, detail)
}

// drawSymbol sets beside each beat the thing on the map that it is about, so the story needs no legend.
func (p *storyPanel) drawSymbol(c *ui.Context, beat caption.Beat, at canvas.Point, radius float64) {
	t, sites := c.Theme, p.story.doc.Sites()
	switch beat {
	case caption.Calm:
		c.List.Circle(canvas.Filled(t.Muted), at, radius)
		scene.TowerGlyph(c.List, t.Ground, at, 0.72*radius)
	case caption.Hit:
		latest := sites.Microphones[len(sites.Microphones)-1]
		scene.Microphone(c.List, t, scene.FrequencyColour(t, sites, latest.ChannelMHz), at, radius)
	case caption.Talk:
		scene.PlanGlyph(c.List, t, len(sites.ChannelsMHz), at, radius/10)
	case caption.Settled:
		scene.House(c.List, scene.HouseStyle(t, true), at, 0.85*radius)
	}
}

func (p *storyPanel) buttons(c *ui.Context, r row) {
	pause := ui.Button{ID: "play", Text: "Play", Quiet: true, Click: p.story.togglePause}
	if p.story.playback.Playing {
		pause.Text = "Pause"
	}
	try := ui.Button{ID: "story/try", Text: "Try it yourself", Tip: "Move the microphone, add your own, and ask any tower why", On: true, Click: p.story.end}
	c.Button(try, r.left(try.Width()))
	how := ui.Button{ID: "story/tour", Text: "How it works", Tip: "A guided walk through the idea", Click: p.guide.toggle}
	c.Button(how, r.left(how.Width()))
	c.Button(pause, r.right(min(64, r.W)))
}

// banner gives the homes that are online, or during a search the time that is left.
func (p *storyPanel) banner(c *ui.Context, area canvas.Rect) {
	t, s, pane := c.Theme, p.story, p.maps.panes[0]
	if !pane.Ready() || s.beat == caption.Calm && !pane.Moment.InForce {
		return
	}
	m, font := pane.Moment, canvas.Font{Size: 24, Bold: true}
	if s.screen.portrait {
		font.Size = 20
	}
	width := min(area.W-2*mapMargin, 440)
	frame := canvas.Rect{X: area.Centre().X - width/2, Y: area.Y + 8, W: width, H: bannerHeight - 12}
	value, note := caption.Online(m.Plan), caption.Median(m.Plan)
	if !m.InForce {
		value = caption.TimeLeft(m)
		switch {
		case s.beat != caption.Talk:
			note = "traffic suspended"
		case s.playback.Pace > 1:
			note = "fast-forward"
		default:
			note = "slow motion"
		}
	}
	y := frame.Y + 16
	c.List.Text(value, canvas.Pt(frame.X, y), font, t.Text, canvas.Left)
	if room := frame.W - typeface.Width(value, font) - 8; typeface.Width(note, ui.Body) <= room {
		c.List.Text(note, canvas.Pt(frame.Right(), y+font.Size/3-4.5), ui.Body, t.Muted, canvas.Right)
	}
	if !m.InForce {
		bar := canvas.Rect{X: frame.X, Y: frame.Bottom() - 10, W: frame.W, H: 6}
		c.List.Box(canvas.Filled(t.Idle), bar, 3)
		bar.W *= 1 - float64(m.Elapsed())/float64(m.Episode.Options.Deadline)
		c.List.Box(canvas.Filled(t.Text), bar, 3)
	}
}
