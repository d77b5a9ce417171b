package scene

import (
	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

// coveredLand takes the place of the cells over terrain, where the nearest station may be behind a mountain.
// Each covered place has the colour of the nearest station that covers it. A picture is gathered over some frames, and shown when whole.
type coveredLand struct {
	shown, next coveredSubject
	// picture is whole, painted in theme.
	whole   []patch
	theme   *theme.Theme
	picture scanline.Picture
	// patches are those of next's stations before station. Its plan is nil while nothing is being gathered.
	patches []patch
	station int
	// rest counts the frames before the next picture may begin.
	rest int
}

type coveredSubject struct {
	plan   *engine.Plan
	detail int
}

// patch is one station's coverage.
type patch struct {
	mast scenario.Point
	// option's channels are drawn in stripes, if it bonds several.
	option coexistence.Option
	loops  []scanline.Line
}

func (d *drawing) coveredLand() {
	// A search changes its plan in every frame, which would flicker. Outlining a field costs as much as some traces.
	const restFrames, tracesPerPatch = 8, 100
	c, wanted := &d.footprints.covered, coveredSubject{d.moment.Plan, usualDetail}
	if c.next.plan != nil && (c.next.plan.Scenario != wanted.plan.Scenario || c.next.detail > roughDetail && c.next != wanted) {
		c.next, c.rest = coveredSubject{}, 0
	}
	if c.rest--; c.next.plan == nil && c.shown != wanted && (c.rest < 0 || d.Still) {
		if c.next, c.patches, c.station = wanted, nil, 0; !d.Still && c.shown.plan != wanted.plan {
			c.next.detail = roughDetail
		}
	}
	for plan := c.next.plan; plan != nil && d.footprints.traces > 0; c.station++ {
		if c.station == len(plan.Options) {
			c.shown, c.next, c.whole, c.theme, c.rest = c.next, coveredSubject{}, c.patches, nil, restFrames
			break
		}
		mast, option := plan.Scenario.Stations[c.station], plan.Options[c.station]
		if !option.On() {
			continue
		}
		r := d.fieldOf(mast, option, c.next.detail)
		if r.whole == nil || r.next != nil && r.detail == c.next.detail {
			break
		}
		d.footprints.traces -= tracesPerPatch
		d.rest()
		c.patches = append(c.patches, patch{mast.Point, option, r.whole.Outlines(r.eirpDBm - option.EIRPdBm)})
	}
	if c.theme != d.Theme {
		c.theme, c.picture = d.Theme, d.paintPatches(c.whole)
	}
	d.unsettled = d.unsettled || c.shown != wanted
	d.picture(c.picture)
}

func (d *drawing) paintPatches(patches []patch) scanline.Picture {
	const side, stripe = 560, 12
	var corners []scenario.Point
	for _, p := range patches {
		for _, loop := range p.loops {
			corners = append(corners, loop.Low, loop.High)
		}
	}
	if corners == nil {
		return scanline.Picture{}
	}
	bounds := scanline.NewLine(corners)
	low, high := bounds.Low, bounds.High
	bitmap, nearest := &canvas.Bitmap{W: side, H: side, Pixels: make([]canvas.Color, side*side)}, make([]float32, side*side)
	across, down := (high.X-low.X)/side, (high.Y-low.Y)/side
	for _, p := range patches {
		d.rest()
		var inks []canvas.Color
		for _, carrier := range p.option.Carriers() {
			inks = append(inks, canvas.Fade(d.Theme.Channel(carrier.Channel), 0.2))
		}
		area := scanline.New(low, high, side)
		for _, loop := range p.loops {
			area.Add(loop.Points)
		}
		for _, run := range area.Runs() {
			dy := high.Y - (float64(run.Row)+0.5)*down - p.mast.Y
			for column := run.First; column < run.End; column++ {
				dx, i := low.X+(float64(column)+0.5)*across-p.mast.X, run.Row*side+column
				if squared := float32(dx*dx + dy*dy); bitmap.Pixels[i].A == 0 || squared < nearest[i] {
					bitmap.Pixels[i], nearest[i] = inks[(run.Row+column)/stripe%len(inks)], squared
				}
			}
		}
	}
	return scanline.Picture{Bitmap: bitmap, NorthWest: scenario.Point{X: low.X, Y: high.Y}, SouthEast: scenario.Point{X: high.X, Y: low.Y}}
}
