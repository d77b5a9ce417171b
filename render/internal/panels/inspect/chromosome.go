package inspect

import (
	"fmt"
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

// strip lays chromosomes out in columns, a square for each gene. Every panel draws its plans through one.
type strip struct {
	*frame
	// of is the problem that the genes belong to, which may be older than the frame's.
	of *coexistence.Problem
	// stations names every column, of which first to end are drawn.
	stations   []int
	first, end int
	x, pitch   float64
}

// newStrip returns a layout between two margins, with its window about a column.
func newStrip(f *frame, of *coexistence.Problem, stations []int, about int, left, right float64) strip {
	first := max(0, min(about-mostColumns/2, len(stations)-mostColumns))
	end := min(first+mostColumns, len(stations))
	pitch := min(36, (f.W-left-right)/float64(max(1, end-first)))
	return strip{frame: f, of: of, stations: stations, first: first, end: end, x: f.X + left, pitch: pitch}
}

func (s strip) windowed() bool { return s.end-s.first < len(s.stations) }

func (s strip) windowInWords() string {
	return fmt.Sprintf("These are %d of %s columns.", s.end-s.first, words.Grouped(len(s.stations)))
}

func (s strip) square(column int, y float64) canvas.Rect {
	return canvas.Rect{X: s.x + float64(column-s.first)*s.pitch, Y: y, W: s.pitch - 2, H: geneHeight}
}

// beside returns the part of a row to the right of the genes.
func (s strip) beside(row canvas.Rect) canvas.Rect {
	left := s.square(s.end, 0).X + 3
	return canvas.Rect{X: left, Y: row.Y, W: row.Right() - left, H: geneHeight}
}

// header numbers the columns by their stations, each of which it points out on the map. It underlines the station own.
func (s strip) header(id ui.ID, y float64, own int) {
	sites := s.of.Scenario()
	for column := s.first; column < s.end; column++ {
		station := s.stations[column]
		number := words.StationNumber(sites, station)
		rect := s.square(column, y)
		rect.H = headerHeight - 1
		thing := scene.Thing{ID: sites.Stations[station].ID}
		tip := "This column is a choice for station " + number + "."
		if s.pointer(numbered(id, column-s.first), rect, thing, "Station "+number, tip) {
			s.List.Box(canvas.Filled(s.Theme.Hover), rect, 4)
		}
		font, ink := ui.Small, s.Theme.Muted
		if station == own {
			font, ink = geneFont, s.Theme.Text
			s.List.Box(canvas.Filled(ink), canvas.Rect{X: rect.X + 3, Y: rect.Bottom() - 3, W: rect.W - 6, H: 1.5}, 0)
		}
		s.List.Text(number, rect.Centre().Sub(canvas.Pt(0, 1)), ui.Fitted(number, font, rect.W), ink, canvas.Centre)
	}
}

func (s strip) row(genes []coexistence.Choice, y float64) {
	for column := s.first; column < s.end; column++ {
		s.gene(column, genes[column], s.square(column, y), 1)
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
		text, font, ink = s.geneLabel(option), geneFont, t.On(option.Channel)
	}
	if strength < 0.5 {
		ink = canvas.Fade(t.Text, 2*strength)
	}
	stripes(s.frame, option, rect, strength)
	s.List.Text(text, rect.Centre(), ui.Fitted(text, font, rect.W-2), ink, canvas.Centre)
}

func (s strip) geneLabel(option coexistence.Option) string {
	if !s.preferences.byChannel {
		return words.Round(option.RadiusKm, 2)
	}
	name := channelName(s.of.Scenario(), option.Channel)
	number := strings.TrimSuffix(strings.TrimPrefix(name, "ch "), " MHz")
	return number + strings.Repeat("+", option.Width()-1)
}

// differences marks the columns in which two chromosomes differ, in a row of its own, and counts them.
func (s strip) differences(a, b []coexistence.Choice) (count int) {
	y := s.Take(20).Centre().Y - 1
	for column := s.first; column < s.end; column++ {
		if a[column] != b[column] {
			s.List.Text("≠", canvas.Pt(s.square(column, 0).Centre().X, y), ui.Heading, s.Theme.Text, canvas.Centre)
			count++
		}
	}
	return count
}

// ownChoices draws what each station has decided for itself, and marks where a plan says otherwise.
func (s strip) ownChoices(best, decided []coexistence.Choice, label string) {
	const tip = "Each station adopts only its own column of its own best plan. " +
		"This row is what they would adopt now; it differs from this station's best plan in %s. %s"
	top := s.Y
	row := s.Take(geneHeight)
	differing := s.differences(best, decided)
	s.row(decided, row.Y)
	s.Write(label, s.beside(row), ui.Small, s.Theme.Text, canvas.Left)
	s.ExplainLazily("inspect/decided", canvas.Rect{X: s.X, Y: top, W: s.W, H: s.Y - top}, func() string {
		return fmt.Sprintf(tip, words.Count(differing, "column"), s.inWords(decided))
	})
}

// inWords spells the visible genes out.
func (s strip) inWords(genes []coexistence.Choice) string {
	var parts []string
	for column := s.first; column < s.end; column++ {
		if genes[column] != genetic.Unknown {
			number := words.StationNumber(s.of.Scenario(), s.stations[column])
			parts = append(parts, number+": "+s.optionInWords(column, genes[column]))
		}
	}
	return strings.Join(parts, "; ") + "."
}

func (s strip) optionInWords(column int, choice coexistence.Choice) string {
	return words.Option(s.of.Scenario(), s.of.Option(s.stations[column], choice))
}

// geneKey says how to read a gene, and lets the reader swap its number for the channel's.
func geneKey(f *frame, row canvas.Rect) {
	p := f.preferences
	radius := ui.Button{
		ID: "inspect/numbers/radius", Text: "km", Spoken: "Show radii",
		Tip: "A square's colour is the channel, and its number the radius covered, in km.",
		On:  !p.byChannel, Click: func() { p.byChannel = false },
	}
	channel := ui.Button{
		ID: "inspect/numbers/channel", Text: "channel", Spoken: "Show channels",
		Tip: "Write each square's channel on it, in place of its radius. Each + is one more bonded channel above it.",
		On:  p.byChannel, Click: func() { p.byChannel = true },
	}
	f.Write("Numbers", row, ui.Small, f.Theme.Muted, canvas.Left)
	f.Tabs(canvas.Rect{X: row.X + 56, Y: row.Y, W: 132, H: row.H}, radius, channel)
}
