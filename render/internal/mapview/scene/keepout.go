package scene

import (
	"math"
	"slices"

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
		// The first and the last meet at a bearing of zero, and are one.
		merged[0].from = merged[last].from - 2*math.Pi
		merged = merged[:last]
	}
	return merged
}

// drawFans shades where a station can serve no one, and rules off the edge that faces it.
func drawFans(p *pass, station int, fans []fanSlice, radiusKm, strength float64) {
	mast, zoom := p.mast(station), p.Camera.Zoom
	shade := canvas.Filled(canvas.Fade(p.Theme.Microphone, 0.24*strength*strength+0.025))
	edge := canvas.Stroked(canvas.Fade(p.Theme.Microphone, 1.2*strength), max(1, 1.6*strength))
	for i, slice := range fans {
		inner := min(slice.innerKm, radiusKm)
		if inner < radiusKm {
			p.list.Sector(shade, mast, inner*zoom, radiusKm*zoom, -slice.to, slice.to-slice.from)
			p.list.Sector(edge, mast, inner*zoom, inner*zoom, -slice.to, slice.to-slice.from)
		}
		if next := min(fans[(i+1)%len(fans)].innerKm, radiusKm); next != inner {
			p.list.Line(edge, mast.Polar(inner*zoom, -slice.to), mast.Polar(next*zoom, -slice.to))
		}
	}
}

// drawCircles shades where the circular model bars homes from a microphone's channel, or from those beside it.
func drawCircles(p *pass, microphone scenario.Point, mhz, strength float64) {
	if p.scenario.Model.Coexistence != scenario.Circular {
		return
	}
	var widestKm [coexistence.Adjacent + 1]float64
	for channel, own := range p.scenario.ChannelsMHz {
		if relation := coexistence.Relate(own, mhz, p.scenario.Model.BandwidthMHz); relation != coexistence.Apart {
			widestKm[relation] = max(widestKm[relation], p.problem.CircleKm(channel, relation))
		}
	}
	red, centre := p.Theme.Microphone, p.Camera.ToScreen(microphone)
	style := canvas.Style{Fill: canvas.Fade(red, 0.22*strength), Stroke: canvas.Fade(red, strength), Width: 1.3}
	for _, km := range widestKm {
		if radius := km * p.Camera.Zoom; radius > 3 && p.near(centre, radius) {
			p.list.Circle(style, centre, radius)
		}
	}
}
