package scene

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// fanSlice is a range of bearings about a station, in radians, over which service ends at one distance.
type fanSlice struct{ from, to, innerKm float64 }

// mergeFans returns the union of some fans as slices that do not overlap, so that it is shaded evenly.
func mergeFans(fans []coexistence.Fan) []fanSlice {
	turn := func(angle float64) float64 { return angle - 2*math.Pi*math.Floor(angle/(2*math.Pi)) }
	edges := []float64{0, 2 * math.Pi}
	for _, fan := range fans {
		edges = append(edges, turn(fan.Bearing-fan.HalfAngle), turn(fan.Bearing+fan.HalfAngle))
	}
	slices.Sort(edges)
	edges = slices.Compact(edges)

	var merged []fanSlice
	for i, to := range edges[1:] {
		slice := fanSlice{edges[i], to, math.Inf(1)}
		for _, fan := range fans {
			if math.Abs(math.Remainder((slice.from+slice.to)/2-fan.Bearing, 2*math.Pi)) <= fan.HalfAngle {
				slice.innerKm = min(slice.innerKm, fan.InnerKm)
			}
		}
		if last := len(merged) - 1; last >= 0 && merged[last].innerKm == slice.innerKm {
			merged[last].to = to
		} else {
			merged = append(merged, slice)
		}
	}
	if last := len(merged) - 1; last > 0 && merged[0].innerKm == merged[last].innerKm {
		merged[0].from, merged = merged[last].from-2*math.Pi, merged[:last]
	}
	return merged
}

func (d *drawing) fansOf(station int) []fanSlice {
	look, option := &d.stations[station], d.moment.Plan.Options[station]
	if look.fans == nil || look.fansOf != option {
		var fans []coexistence.Fan
		for _, i := range d.problem.Blockers(station, option) {
			if fan, cast := d.problem.FanOf(d.scenario.Microphones[i], station, option); cast {
				fans = append(fans, fan)
			}
		}
		look.fans, look.fansOf = mergeFans(fans), option
	}
	return look.fans
}

func (d *drawing) allFans() {
	if d.Withheld&Fans != 0 {
		return
	}
	focus, focused := d.selected.station()
	for station, look := range d.stations {
		strength := 0.0
		switch {
		case focused && station == focus, d.pointed.is(scenario.KindStation, station):
			strength = 1
		case d.crowded():
		case d.shows(Fans) && d.selected.kind == 0 && d.Ghost.Kind == 0:
			strength = min(max(d.cell/380, 0.45), 0.9) // The closer the view, the fewer overlap.
		case d.shows(Fans):
			strength = 0.15
		}
		if strength > 0 && d.near(d.mast(station), look.radiusKm*d.Camera.Zoom) {
			// A fan belongs to a channel, so it fades in with the channel's colour.
			d.fan(station, d.fansOf(station), d.fanReachKm(station), strength*look.channel.share)
		}
	}
	if !d.shows(Fans) && !d.crowded() && !focused {
		d.barringFans()
	}
	for _, look := range d.microphones {
		d.circles(look.at, look.mhz, 0.8)
	}
}

// barredFans holds, by station, the fans that leave a home without service under one plan.
type barredFans struct {
	plan *engine.Plan
	fans [][]fanSlice
}

// barringFans draws only the fans that matter: those with a home in them that no other station serves.
func (d *drawing) barringFans() {
	if d.barring.plan != d.moment.Plan {
		d.barring = barredFans{d.moment.Plan, make([][]fanSlice, len(d.stations))}
		for station := range d.stations {
			if fans := d.fansThatBar(station); fans != nil {
				d.barring.fans[station] = mergeFans(fans)
			}
		}
	}
	for station, fans := range d.barring.fans {
		if look := d.stations[station]; fans != nil && d.near(d.mast(station), look.radiusKm*d.Camera.Zoom) {
			d.fan(station, fans, d.fanReachKm(station), 0.7*look.channel.share)
		}
	}
}

func (d *drawing) fansThatBar(station int) (fans []coexistence.Fan) {
	plan := d.moment.Plan
	option := plan.Options[station]
	if !option.On() || plan.Served == len(plan.Services) {
		return nil
	}
	for _, cpe := range d.problem.CPEsWithin(station, d.problem.ReachKm(option)) {
		if plan.Services[cpe].Station != coexistence.NoStation {
			continue
		}
		if verdict := d.problem.Admit(station, option, cpe); verdict.Kind == scenario.KindMicrophone {
			if fan, cast := d.problem.FanOf(d.scenario.Microphones[verdict.Index], station, option); cast {
				fans = append(fans, fan)
			}
		}
	}
	return fans
}

// fan shades where a station can serve no one, and rules off the edge that faces it.
func (d *drawing) fan(station int, slices []fanSlice, radiusKm, strength float64) {
	mast, zoom := d.mast(station), d.Camera.Zoom
	shade := canvas.Filled(canvas.Fade(d.Theme.Microphone, 0.24*strength*strength+0.025))
	edge := canvas.Stroked(canvas.Fade(d.Theme.Microphone, 1.2*strength), max(1, 1.6*strength))
	for i, slice := range slices {
		inner := min(slice.innerKm, radiusKm)
		if inner < radiusKm {
			d.list.Sector(shade, mast, inner*zoom, radiusKm*zoom, -slice.to, slice.to-slice.from)
			d.list.Sector(edge, mast, inner*zoom, inner*zoom, -slice.to, slice.to-slice.from)
		}
		if next := min(slices[(i+1)%len(slices)].innerKm, radiusKm); next != inner {
			d.list.Line(edge, mast.Polar(inner*zoom, -slice.to), mast.Polar(next*zoom, -slice.to))
		}
	}
}
