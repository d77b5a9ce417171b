package terrain

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain/internal/raster"
)

// Report says how a grid was made. Its counts are of the grid's points.
type Report struct {
	// Voids had no height in a source, and Beyond lay past the sources' edges. Both were filled from their neighbours.
	Voids, Beyond int
	// BelowSea were raised to 0 m.
	BelowSea int
	// Warnings are phrases for people, whose wording may change.
	Warnings []string

	// wild counts the sources' pixels that were taken for voids.
	wild int
	// sea counts the voids that were put at 0 m, and tooDeep the points that were raised to the lowest land.
	sea, tooDeep int
	sources      []string
	ground       *scenario.Terrain
}

// String returns a line about each source, one about the grid, and an indented one for each remark.
func (r Report) String() string {
	if r.ground == nil {
		return ""
	}
	grid := r.ground.Grid()
	lowest, highest := r.ground.Extremes()
	summary := fmt.Sprintf("terrain: %d by %d points, %.0f m apart, from %.0f to %.0f m high",
		grid.Columns, grid.Rows, grid.StepKm*1000, lowest, highest)
	lines := append(slices.Clip(r.sources), summary)
	if r.wild > 0 {
		lines = append(lines, fmt.Sprintf("  assumed: wild pixels, far above or below the ground beside them, are voids: found %d", r.wild))
	}
	remark := func(count int, format string) {
		if count > 0 {
			lines = append(lines, fmt.Sprintf("  assumed: "+format, count, grid.Columns*grid.Rows))
		}
	}
	remark(r.sea, "where there is no data is the sea, at 0 m: %d of the %d points")
	remark(r.Voids, "voids are like the ground around them: filled %d of the %d points")
	remark(r.Beyond, "past the data's edge the ground is like the edge: filled %d of the %d points")
	remark(r.BelowSea, "what is below sea level is water, at 0 m: raised %d of the %d points; --keep-below-sea keeps dry land")
	remark(r.tooDeep, "no land is lower than -500 m: raised %d of the %d points")
	for _, warning := range r.Warnings {
		lines = append(lines, "  warning: "+warning)
	}
	return strings.Join(lines, "\n")
}

func (r *Report) countGaps(f field, covered func(scenario.Point) bool) {
	for i, height := range f.heights {
		switch {
		case !math.IsNaN(height):
		case covered(f.point(i)):
			r.Voids++
		default:
			r.Beyond++
		}
	}
}

func (r *Report) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// warnOfSea speaks up where the sea may have been taken for land, or land for the sea. The files cannot say which it is.
func (b *builder) warnOfSea(r *Report) {
	voids := r.Voids
	for _, wild := range b.wild {
		voids -= len(wild.Places)
	}
	if !b.options.VoidsAreSea && 100*voids > len(b.field.heights) {
		r.warn("the voids were filled as land; if they are the sea, --voids-are-sea puts them at 0 m")
	}
	if sunken := b.checkSites(b.field.isNotBelowSea, "is below sea level"); sunken != nil && !b.options.KeepBelowSea {
		r.warn("%v; if that is dry land, --keep-below-sea keeps its heights", sunken)
	}
}

func (b *builder) describeSources() Report {
	r := Report{sea: b.sea}
	for _, source := range b.sources {
		r.sources = append(r.sources, source.summary)
		if !slices.ContainsFunc(source.rasters, func(one *raster.Raster) bool { return b.used[one] }) {
			r.warn("%s was not used: it is elsewhere, or another file covers the same ground", source.rasters[0].Name)
		}
	}
	for _, one := range b.rasters {
		r.wild += b.wild[one].Pixels
		for _, warning := range one.Warnings {
			r.warn("%s: %s", one.Name, warning)
		}
	}
	if b.short {
		r.warn("the data ends within %d km of some site; past its edge the ground is taken to stay level", marginKm)
	}
	wanted := wantedBox(b.s)
	isReached := func(m scenario.Microphone) bool { return wanted.holds(m.Point) && b.covers(m.Point) }
	off := slices.DeleteFunc(slices.Clone(b.s.Microphones), isReached)
	if len(off) > 0 {
		r.warn("the terrain does not reach %d of the microphones, such as %.60q; the ground there is taken to be that at its edge",
			len(off), off[0].ID)
	}
	return r
}
