package inspect

import (
	"math"
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// The percentages of time for which a home's signal, and a microphone's interference, are predicted.
const signalPercent, protectionPercent = 50, 10

// pathKey is a path from a station to the site on show.
type pathKey struct {
	scenario *scenario.Scenario
	station  int
	mhz      float64
}

// groundPath is a path's profile, and how much more it loses than it would between the same antennas on level ground.
type groundPath struct {
	profile []propagation.ProfilePoint
	costDB  float64
}

func traceGround(key pathKey, kind scenario.Kind, index int, percent float64) groundPath {
	s := key.scenario
	tx := propagation.Antenna{Point: s.Stations[key.station].Point, HeightM: s.HeightM(scenario.KindStation, key.station)}
	rx := propagation.Antenna{Point: s.Site(kind, index).Point, HeightM: s.HeightM(kind, index)}
	predictor := propagation.NewPredictor(key.mhz, percent)
	return groundPath{
		propagation.Profile(s.Terrain.At, tx, rx, 100),
		predictor.Loss(propagation.Trace(s.Terrain.At, tx, rx)) - predictor.Loss(propagation.Trace(nil, tx, rx)),
	}
}

// homeGround shows the path from the station that serves a home, or else from the nearest.
func (v *view) homeGround(cpe int) {
	v.ground(scenario.KindCPE, cpe, v.moment.Plan.Services[cpe].Station, signalPercent)
}

// microphoneGround shows the path from the station that comes closest to a microphone's limit, or else from the nearest.
func (v *view) microphoneGround(index int) {
	if v.scenario.Terrain == nil {
		return
	}
	loudest := v.held.loudest.get(v.moment.Plan, func() int {
		loudest, least := coexistence.NoStation, math.Inf(1)
		for station, option := range v.moment.Plan.Options {
			if margin := v.problem.MarginDB(v.scenario.Microphones[index], station, option); margin < least {
				loudest, least = station, margin
			}
		}
		return loudest
	})
	v.ground(scenario.KindMicrophone, index, loudest, protectionPercent)
}

func (v *view) ground(kind scenario.Kind, index, station int, percent float64) {
	s := v.scenario
	if s.Terrain == nil || len(s.Stations) == 0 {
		return
	}
	if at := s.Site(kind, index).Point; station == coexistence.NoStation {
		station = 0
		for i, other := range s.Stations {
			if other.DistanceTo(at) < s.Stations[station].DistanceTo(at) {
				station = i
			}
		}
	}
	option := v.moment.Plan.Options[station]
	key := pathKey{s, station, s.ChannelsMHz[max(option.Channel, 0)]}
	path := v.held.path.get(key, func() groundPath { return traceGround(key, kind, index, percent) })
	v.Section("The ground from station "+v.number(station),
		"The dashed line runs straight between the antennas, and sags because the Earth is round. Heights are stretched. "+
			"The method reads the ground only within 15 km of the station and 16 km of the other end; the rest is drawn faint.")
	cost := "The ground costs " + words.Round(path.costDB, 2) + " dB"
	if math.Abs(path.costDB) < 0.5 {
		cost = "The ground costs next to nothing"
	} else if path.costDB < 0 {
		cost = "The ground gains " + words.Round(-path.costDB, 2) + " dB"
	}
	v.line("inspect/ground", cost, v.Theme.Text, "Against level ground, with the same antennas and at "+words.MHz(key.mhz)+". Each 3 dB halves or doubles the signal.")
	chart := v.Take(104)
	v.profile(chart, path.profile, kind, v.Theme.Channel(option.Channel))
	v.pointer("inspect/profile", chart, v.site(scenario.KindStation, station), "The path's profile. "+cost+". Select station "+v.number(station), "")
}

// profile draws a path from a station on the left to a site on the right.
func (v *view) profile(area canvas.Rect, points []propagation.ProfilePoint, kind scenario.Kind, stationInk canvas.Color) {
	const axisWidth, leastSpanM = 52, 60
	t, last := v.Theme, points[len(points)-1]
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		lowest, highest = min(lowest, p.GroundM, p.SightM), max(highest, p.GroundM, p.SightM)
	}
	highest = max(highest, lowest+leastSpanM)
	plot := canvas.Rect{X: area.X + axisWidth, Y: area.Y + 12, W: area.W - axisWidth - 8, H: area.H - 38}
	place := func(i int, m float64) canvas.Point {
		return canvas.Pt(plot.X+plot.W*float64(i)/float64(len(points)-1), plot.Bottom()-plot.H*(m-lowest)/(highest-lowest))
	}
	floor := plot.Bottom() + 6
	var skyline, sight []canvas.Point
	for i, p := range points {
		skyline, sight = append(skyline, place(i, p.GroundM)), append(sight, place(i, p.SightM))
		if i == 0 {
			continue
		}
		fill := t.Idle
		if !p.Read {
			fill = canvas.Mix(t.Panel, t.Idle, 0.4)
		}
		// Each slice reaches under the next, so that no seam shows.
		from, to := skyline[i-1], skyline[i]
		v.List.Polygon(canvas.Filled(fill), from, to, canvas.Pt(min(to.X+1, plot.Right()), to.Y+2), canvas.Pt(min(to.X+1, plot.Right()), floor), canvas.Pt(from.X, floor))
	}
	v.List.Line(canvas.Stroked(t.Muted, 1.2), skyline...)
	v.List.Line(canvas.Style{Stroke: t.Text, Width: 1.3, Dash: 4}, sight...)
	for _, end := range []int{0, len(points) - 1} {
		v.List.Line(canvas.Stroked(t.Text, 1.5), skyline[end], sight[end])
	}
	v.List.Circle(canvas.Style{Fill: stationInk, Stroke: t.Text, Width: 1}, sight[0], 4.5)
	if end := sight[len(sight)-1]; kind == scenario.KindCPE {
		scene.House(v.List, scene.HouseStyle(t, true), end, 5.5)
	} else {
		scene.Microphone(v.List, t, t.Muted, end, 7)
	}
	for _, m := range []float64{lowest, highest} {
		v.List.Text(words.Grouped(math.Round(m))+" m", canvas.Pt(plot.X-8, place(0, m).Y), ui.Small, t.Muted, canvas.Right)
	}
	v.List.Text(words.Km(last.Km), canvas.Pt(plot.Centre().X, floor+11), ui.Small, t.Muted, canvas.Centre)
}

// heightField lets the user type the height of a site's antenna.
func (v *view) heightField(kind scenario.Kind, index int) {
	s, id := v.scenario, v.held.thing.ID
	usual := [...]float64{scenario.KindStation: s.Model.StationHeightM, scenario.KindCPE: s.Model.CPEHeightM, scenario.KindMicrophone: s.Model.MicrophoneHeightM}[kind]
	hint := words.Range(kind.HeightRange())
	if s.Terrain != nil {
		hint = "m, on ground at " + words.Grouped(math.Round(s.Terrain.At(s.Site(kind, index).Point))) + " m"
	}
	v.Take(6)
	v.Field(ui.Field{
		ID: "inspect/height", Label: "Antenna height", Hint: hint, Tip: "How far its antenna is above the ground. A change starts a new search.",
		Value: words.Plain(s.HeightM(kind, index)), Default: words.Plain(usual),
		Commit: func(text string) error {
			height, err := words.ParseNumber("the height", strings.TrimSuffix(strings.TrimSpace(text), "m"), kind.HeightRange(), false)
			if err != nil {
				return err
			}
			if height == usual {
				height = 0 // It then follows the model.
			}
			return v.actions.SetHeight(id, height)
		},
	})
}
