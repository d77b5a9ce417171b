package scene

import (
	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

// coveredLandLayer takes the place of the cells over terrain, where the nearest station may be behind a mountain.
// Each covered place has the colour of the nearest station that covers it.
// A picture is gathered over some frames, and shown when whole.
type coveredLandLayer struct {
	fields *fieldCache
	// generation is that of the fields from which the rest was made.
	generation int
	// next has no plan while nothing is being gathered. Otherwise it has the patches of the stations before nextStation.
	shown, next coveredLand
	nextStation int
	// wait counts the frames before another may begin.
	wait int
	// picture is shown, painted in theme.
	theme   *theme.Theme
	picture scanline.Picture
}

type coveredLand struct {
	coveredSubject
	patches []patch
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

func (l *coveredLandLayer) draw(p *pass) {
	if l.generation != l.fields.generation {
		*l = coveredLandLayer{fields: l.fields, generation: l.fields.generation}
	}
	if p.scenario.Terrain == nil || p.shows(Heat|Rate) {
		return
	}
	wanted := coveredSubject{p.moment.Plan, usualDetail}
	l.chooseNext(p, wanted)
	l.gather(p)
	if l.theme != p.Theme {
		l.theme = p.Theme
		l.picture = paintPatches(p, l.shown.patches)
	}
	if l.shown.coveredSubject != wanted {
		p.unsettled = true
	}
	drawPicture(p, l.picture)
}

// chooseNext begins a rough picture of a new plan, and then a finer one. Only a rough one is finished once it is out of date.
func (l *coveredLandLayer) chooseNext(p *pass, wanted coveredSubject) {
	if next := l.next.coveredSubject; next.plan != nil && next != wanted {
		if next.detail > roughDetail || next.plan.Scenario != wanted.plan.Scenario {
			l.next, l.wait = coveredLand{}, 0
		}
	}
	l.wait--
	if l.next.plan != nil || l.shown.coveredSubject == wanted || l.wait >= 0 && !p.Still {
		return
	}
	l.next, l.nextStation = coveredLand{coveredSubject: wanted}, 0
	if !p.Still && l.shown.plan != wanted.plan {
		l.next.detail = roughDetail
	}
}

// gather adds as many patches as the frame has time for.
func (l *coveredLandLayer) gather(p *pass) {
	const (
		// A search changes its plan in every frame, which would flicker.
		framesBetween = 8
		// Outlining a field costs as much as following so many paths.
		pathsPerPatch = 100
	)
	plan := l.next.plan
	for ; plan != nil && l.fields.paths > 0; l.nextStation++ {
		if l.nextStation == len(plan.Options) {
			l.shown, l.next = l.next, coveredLand{}
			l.theme = nil
			l.wait = framesBetween
			return
		}
		mast, option := plan.Scenario.Stations[l.nextStation], plan.Options[l.nextStation]
		if !option.On() {
			continue
		}
		r := l.fields.field(p, mast, option, l.next.detail)
		if r.needsWork(l.next.detail) {
			return
		}
		l.fields.paths -= pathsPerPatch
		p.rest()
		l.next.patches = append(l.next.patches, patch{mast.Point, option, r.whole.Outlines(r.eirpDBm - option.EIRPdBm)})
	}
}

func paintPatches(p *pass, patches []patch) scanline.Picture {
	const side, stripe = 560, 12
	var loops []scanline.Line
	for _, patch := range patches {
		loops = append(loops, patch.loops...)
	}
	if loops == nil {
		return scanline.Picture{}
	}
	low, high := boundsOf(loops)
	across, down := (high.X-low.X)/side, (high.Y-low.Y)/side
	bitmap := &canvas.Bitmap{W: side, H: side, Pixels: make([]canvas.Color, side*side)}
	// nearest holds each pixel's squared distance from the mast whose colour it has.
	nearest := make([]float32, side*side)
	for _, patch := range patches {
		p.rest()
		var inks []canvas.Color
		for _, carrier := range patch.option.Carriers() {
			inks = append(inks, canvas.Fade(p.Theme.Channel(carrier.Channel), 0.2))
		}
		for _, run := range enclosedBy(patch.loops, low, high, side).Runs() {
			dy := high.Y - (float64(run.Row)+0.5)*down - patch.mast.Y
			for column := run.First; column < run.End; column++ {
				dx := low.X + (float64(column)+0.5)*across - patch.mast.X
				i, squared := run.Row*side+column, float32(dx*dx+dy*dy)
				if bitmap.Pixels[i].A == 0 || squared < nearest[i] {
					bitmap.Pixels[i] = inks[(run.Row+column)/stripe%len(inks)]
					nearest[i] = squared
				}
			}
		}
	}
	northWest, southEast := scenario.Point{X: low.X, Y: high.Y}, scenario.Point{X: high.X, Y: low.Y}
	return scanline.Picture{Bitmap: bitmap, NorthWest: northWest, SouthEast: southEast}
}
