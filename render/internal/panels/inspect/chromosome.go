package inspect

import (
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	// mostColumns is a station and its six neighbours. Longer chromosomes are seen through a window.
	mostColumns           = scenario.MaxNeighbours + 1
	geneHeight, genePitch = 21, 24
	headerHeight          = 20
)

var geneFont = canvas.Font{Size: 12, Bold: true}

// strip lays chromosomes out in columns. It keeps its problem, since its genes may be from an earlier one.
type strip struct {
	*view
	of *coexistence.Problem
	// stations names every column, of which first to end are drawn.
	stations   []int
	first, end int
	x, pitch   float64
}

// strip returns a layout between two margins, with its window about a column.
func (v *view) strip(of *coexistence.Problem, stations []int, about int, left, right float64) strip {
	first := max(0, min(about-mostColumns/2, len(stations)-mostColumns))
	end := min(first+mostColumns, len(stations))
	return strip{v, of, stations, first, end, v.X + left, min(36, (v.W-left-right)/float64(max(1, end-first)))}
}

func (s strip) windowed() bool { return s.end-s.first < len(s.stations) }

func (s strip) cell(column int, y float64) canvas.Rect {
	return canvas.Rect{X: s.x + float64(column-s.first)*s.pitch, Y: y, W: s.pitch - 2, H: geneHeight}
}

// header numbers the columns by their stations, each of which it points out on the map.
func (s strip) header(id ui.ID, y float64, own int) {
	sites := s.of.Scenario()
	for column := s.first; column < s.end; column++ {
		station, rect := s.stations[column], s.cell(column, y)
		number, font, ink := words.StationNumber(sites, station), ui.Small, s.Theme.Muted
		rect.H = headerHeight - 1
		if s.pointer(numbered(id, column-s.first), rect, scene.Thing{ID: sites.Stations[station].ID}, "Station "+number, "This column is a choice for station "+number+".") {
			s.List.Box(canvas.Filled(s.Theme.Hover), rect, 4)
		}
		if station == own {
			font, ink = geneFont, s.Theme.Text
			s.List.Box(canvas.Filled(ink), canvas.Rect{X: rect.X + 3, Y: rect.Bottom() - 3, W: rect.W - 6, H: 1.5}, 0)
		}
		s.List.Text(number, rect.Centre().Sub(canvas.Pt(0, 1)), fitted(number, font, rect.W), ink, canvas.Centre)
	}
}

func (s strip) row(genes []coexistence.Choice, y float64) {
	for column := s.first; column < s.end; column++ {
		s.gene(column, genes[column], s.cell(column, y), 1)
	}
}

// gene draws a choice in its channel's colour, with its radius. A strength below 1 fades it.
func (s strip) gene(column int, choice coexistence.Choice, rect canvas.Rect, strength float64) {
	t := s.Theme
	if choice == genetic.Unknown {
		s.List.Box(canvas.Style{Stroke: t.Muted, Width: 1, Dash: 2}, rect.Inset(0.5), 4)
		s.List.Text("?", rect.Centre(), geneFont, t.Text, canvas.Centre)
		return
	}
	option := s.of.Option(s.stations[column], choice)
	text, font, ink := "off", ui.Small, t.Muted
	if option.On() {
		text, font, ink = words.Round(option.RadiusKm, 2), geneFont, t.On(option.Channel)
		if sites := s.of.Scenario(); s.panel.byChannel {
			text = strings.TrimSuffix(strings.TrimPrefix(words.Channel(sites, sites.ChannelsMHz[option.Channel]), "ch "), " MHz")
			text += strings.Repeat("+", option.Width()-1)
		}
	}
	if strength < 0.5 {
		ink = canvas.Fade(t.Text, 2*strength)
	}
	s.stripes(option, rect, strength)
	s.List.Text(text, rect.Centre(), fitted(text, font, rect.W-2), ink, canvas.Centre)
}

// differences marks the columns in which two chromosomes differ, in a row of its own, and counts them.
func (s strip) differences(a, b []coexistence.Choice) (count int) {
	row := s.Take(20)
	for column := s.first; column < s.end; column++ {
		if a[column] != b[column] {
			s.List.Text("≠", canvas.Pt(s.cell(column, 0).Centre().X, row.Centre().Y-1), ui.Heading, s.Theme.Text, canvas.Centre)
			count++
		}
	}
	return count
}

// inWords spells the visible genes out.
func (s strip) inWords(genes []coexistence.Choice) string {
	var parts []string
	for column := s.first; column < s.end; column++ {
		if genes[column] != genetic.Unknown {
			parts = append(parts, words.StationNumber(s.of.Scenario(), s.stations[column])+": "+s.optionInWords(column, genes[column]))
		}
	}
	return strings.Join(parts, "; ") + "."
}

func (s strip) optionInWords(column int, choice coexistence.Choice) string {
	return words.Option(s.of.Scenario(), s.of.Option(s.stations[column], choice))
}

// geneKey says how to read a gene, and lets the reader swap its number for the channel's.
func (v *view) geneKey(row canvas.Rect) {
	panel := v.panel
	v.write("Numbers", row, ui.Small, v.Theme.Muted, canvas.Left)
	v.tabs(canvas.Rect{X: row.X + 56, Y: row.Y, W: 132, H: row.H},
		ui.Button{ID: "inspect/numbers/radius", Text: "km", Spoken: "Show radii", On: !panel.byChannel, Click: func() { panel.byChannel = false },
			Tip: "A square's colour is the channel, and its number the radius covered, in km."},
		ui.Button{ID: "inspect/numbers/channel", Text: "channel", Spoken: "Show channels", On: panel.byChannel, Click: func() { panel.byChannel = true },
			Tip: "Write each square's channel on it, in place of its radius. Each + is one more bonded channel above it."})
}
