package inspect

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// groundSection shows the terrain between a station and a home or a microphone.
type groundSection struct {
	profile memo[pathKey, coexistence.Profile]
}

// pathKey is a path from a station to the site on show.
type pathKey struct {
	scenario         *scenario.Scenario
	station, channel int
}

// draw takes the nearest station in place of NoStation. Without terrain it draws nothing.
func (g *groundSection) draw(f *frame, s subject, station int) {
	if f.scenario.Terrain == nil || len(f.scenario.Stations) == 0 {
		return
	}
	if station == coexistence.NoStation {
		station = nearestStation(f.scenario, f.scenario.Site(s.kind, s.index).Point)
	}
	option := f.moment.Plan.Options[station]
	channel := max(option.Channel, 0) // A station that is off has no channel of its own.
	profile := g.profile.get(pathKey{f.scenario, station, channel}, func() coexistence.Profile {
		return f.problem.Profile(station, channel, s.kind, s.index)
	})

	const tip = "The dashed line runs straight between the antennas, and sags because the Earth is round. Heights are stretched. " +
		"The method reads the ground only within 15 km of the station and 16 km of the other end; the rest is drawn faint."
	f.Section("The ground from station "+f.number(station), tip)
	cost := costInWords(profile.CostDB)
	frequency := words.MHz(f.scenario.ChannelsMHz[channel])
	costTip := "Against level ground, with the same antennas and at " + frequency + ". Each 3 dB halves or doubles the signal."
	f.Status("inspect/ground", cost, f.Theme.Text, costTip)
	chart := f.Take(104)
	drawProfile(f, chart, profile, s.kind, f.Theme.Channel(option.Channel))
	label := "The path's profile. " + cost + ". Select station " + f.number(station)
	f.pointer("inspect/profile", chart, f.site(scenario.KindStation, station), label, "")
}

func nearestStation(s *scenario.Scenario, to scenario.Point) (nearest int) {
	for i, station := range s.Stations {
		if station.DistanceTo(to) < s.Stations[nearest].DistanceTo(to) {
			nearest = i
		}
	}
	return nearest
}

func costInWords(costDB float64) string {
	switch {
	case math.Abs(costDB) < 0.5:
		return "The ground costs next to nothing"
	case costDB < 0:
		return "The ground gains " + words.Round(-costDB, 2) + " dB"
	}
	return "The ground costs " + words.Round(costDB, 2) + " dB"
}

// drawProfile draws a path from a station on the left to a site on the right.
func drawProfile(f *frame, area canvas.Rect, profile coexistence.Profile, kind scenario.Kind, stationInk canvas.Color) {
	const axisWidth, leastSpanM = 52, 60
	t, points := f.Theme, profile.Points
	last := len(points) - 1
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		lowest = min(lowest, p.GroundM, p.SightM)
		highest = max(highest, p.GroundM, p.SightM)
	}
	highest = max(highest, lowest+leastSpanM)
	plot := canvas.Rect{X: area.X + axisWidth, Y: area.Y + 12, W: area.W - axisWidth - 8, H: area.H - 38}
	place := func(i int, m float64) canvas.Point {
		return canvas.Pt(plot.X+plot.W*float64(i)/float64(last), plot.Bottom()-plot.H*(m-lowest)/(highest-lowest))
	}
	skyline, sight := make([]canvas.Point, len(points)), make([]canvas.Point, len(points))
	for i, p := range points {
		skyline[i], sight[i] = place(i, p.GroundM), place(i, p.SightM)
	}

	floor := plot.Bottom() + 6
	for i := 1; i <= last; i++ {
		fill := t.Idle
		if !points[i].Read {
			fill = canvas.Mix(t.Panel, t.Idle, 0.4)
		}
		from, to := skyline[i-1], skyline[i]
		right := min(to.X+1, plot.Right()) // Each slice reaches under the next, so that no seam shows.
		f.List.Polygon(canvas.Filled(fill), from, to, canvas.Pt(right, to.Y+2), canvas.Pt(right, floor), canvas.Pt(from.X, floor))
	}
	f.List.Line(canvas.Stroked(t.Muted, 1.2), skyline...)
	f.List.Line(canvas.Style{Stroke: t.Text, Width: 1.3, Dash: 4}, sight...)
	for _, end := range []int{0, last} {
		f.List.Line(canvas.Stroked(t.Text, 1.5), skyline[end], sight[end])
	}
	f.List.Circle(canvas.Style{Fill: stationInk, Stroke: t.Text, Width: 1}, sight[0], 4.5)
	if kind == scenario.KindCPE {
		scene.House(f.List, scene.HouseStyle(t, true), sight[last], 5.5)
	} else {
		scene.Microphone(f.List, t, t.Muted, sight[last], 7)
	}
	for _, m := range []float64{lowest, highest} {
		f.List.Text(words.Grouped(m)+" m", canvas.Pt(plot.X-8, place(0, m).Y), ui.Small, t.Muted, canvas.Right)
	}
	f.List.Text(words.Km(points[last].Km), canvas.Pt(plot.Centre().X, floor+11), ui.Small, t.Muted, canvas.Centre)
}
