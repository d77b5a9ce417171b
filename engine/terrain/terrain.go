// Package terrain puts ground under a scenario: from elevation files, from a server of tiles, or invented.
//
// [Read] and [Open] take a GeoTIFF, an SRTM .hgt file or an ESRI ASCII grid, plain or in a zip, and [Request.Fetch] gets tiles.
// [Build] makes a scenario's grid from any of those, and [Invent] makes one from a seed.
// The package opens no files and no connections itself, so it also runs in a browser.
package terrain

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/terrain/internal/raster"
)

// DefaultPoints is the most points on a side of a grid, unless Options says otherwise.
const DefaultPoints = 500

// Options shapes a grid. The zero value is ready to use.
type Options struct {
	// Points is the most that a side of the grid may have, from 2 to scenario.MaxTerrainSide.
	Points int
	// KeepBelowSea has Build keep ground below sea level, down to −500 m. Otherwise it is taken for sea bed, and raised to 0 m.
	KeepBelowSea bool
	// VoidsAreSea has Build put 0 m where the sources mark no data. Otherwise such voids are like the ground around them.
	VoidsAreSea bool
}

func (o Options) points() int { return cmp.Or(o.Points, DefaultPoints) }

// Validate reports a number of points that is out of range.
func (o Options) Validate() error {
	return scenario.Range{Min: 2, Max: scenario.MaxTerrainSide}.Check("the number of points on a side", float64(o.points()))
}

// Source holds the heights of one file, or of some tiles. It must not be used by two calls at once.
type Source struct {
	rasters []*raster.Raster
	summary string
	credit  string
	// grid is the one for which tiles were fetched.
	grid *scenario.Grid
}

// IsFile reports whether a file is meant as elevations, even if it is damaged.
func IsFile(name string, data []byte) bool { return raster.Is(name, raster.InMemory(data)) }

// IsSidecar reports whether a name is that of a file that goes beside an elevation file, such as its .prj, .aux.xml or .msk.
func IsSidecar(name string) bool { return raster.IsSidecar(name) }

// Read is Open for a file that is in memory.
func Read(name string, data []byte) (*Source, error) { return Open(name, raster.InMemory(data), nil) }

// Open reads as little of a file as it can, so the file must stay open until Build has returned. Prj, which may be nil,
// is the .prj file beside an ESRI ASCII grid. An error begins with the name, and wraps one that gives the cause.
func Open(name string, file *io.SectionReader, prj []byte) (*Source, error) {
	return OpenWithSidecars(name, file, func(sidecar string) ([]byte, error) {
		if prj != nil && strings.HasSuffix(sidecar, ".prj") {
			return prj, nil
		}
		return nil, fs.ErrNotExist
	})
}

// OpenWithSidecars is Open for a file that may have a .prj, .aux.xml or .msk file beside it. It makes their names
// from the file's, and asks readFile, which may be os.ReadFile and returns fs.ErrNotExist for one that is not there.
func OpenWithSidecars(name string, file *io.SectionReader, readFile func(name string) ([]byte, error)) (*Source, error) {
	rasters, err := raster.Open(name, file, readFile)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	summary := fmt.Sprintf("%s: read heights (%s)", name, rasters[0])
	if strings.HasPrefix(rasters[0].Name, name+": ") { // It says which of an archive's layers was read.
		summary = fmt.Sprintf("%s: read heights (%s)", rasters[0].Name, rasters[0])
	}
	if len(rasters) > 1 {
		summary = fmt.Sprintf("%s: read %d files of heights (the first is %s)", name, len(rasters), rasters[0])
	}
	return &Source{rasters: rasters, summary: summary}, nil
}

var errNoOrigin = errors.New("real ground needs a map with an origin, and this one is no place on Earth")

// Build returns the ground under a scenario's sites and for 16 km around them, as far as the sources reach.
// Where sources overlap, the finest counts. A station or a CPE that is off them all is an error.
func Build(s *scenario.Scenario, options Options, sources ...*Source) (*scenario.Terrain, Report, error) {
	b, err := newBuilder(s, options, sources)
	if err != nil {
		return nil, Report{}, err
	}
	if err := b.checkSites(b.covers, "is off the elevation data"); err != nil {
		return nil, Report{}, fmt.Errorf("%w; the middle of %s is near %s", err, b.rasters[0].Name, degreesOf(b.rasters[0].Middle()))
	}
	if err := b.sample(b.chooseGrid()); err != nil {
		return nil, Report{}, err
	}
	if err := b.checkSites(b.field.hasHeightNear, "stands where the elevation data has no heights"); err != nil {
		return nil, Report{}, err
	}
	return b.finish()
}

// builder makes one scenario's grid.
type builder struct {
	s       *scenario.Scenario
	options Options
	sources []*Source
	// rasters has the finest first.
	rasters []*raster.Raster
	used    map[*raster.Raster]bool
	wild    map[*raster.Raster]raster.Wild
	field   field
	// sea counts the voids that were taken for the sea.
	sea int
	// short means that the grid has less than the margin about the sites.
	short bool
}

func newBuilder(s *scenario.Scenario, options Options, sources []*Source) (*builder, error) {
	if err := cmp.Or(checkMap(s), options.Validate()); err != nil {
		return nil, err
	}
	b := &builder{s: s, options: options, sources: sources, used: map[*raster.Raster]bool{}, wild: map[*raster.Raster]raster.Wild{}}
	for _, source := range sources {
		b.rasters = append(b.rasters, source.rasters...)
	}
	if len(b.rasters) == 0 {
		return nil, errors.New("there is no elevation data")
	}
	slices.SortStableFunc(b.rasters, func(p, q *raster.Raster) int {
		return cmp.Compare(p.SpacingKm(s.Origin.Latitude), q.SpacingKm(s.Origin.Latitude))
	})
	return b, nil
}

func checkMap(s *scenario.Scenario) error {
	switch {
	case s.Origin == nil:
		return errNoOrigin
	case len(s.Stations)+len(s.CPEs) == 0:
		return errors.New("the ground is fitted to the stations and CPEs, and there are none")
	}
	return nil
}

func degreesOf(at sites.Position) string {
	return fmt.Sprintf("latitude %.3f, longitude %.3f", at.Latitude, at.Longitude)
}

// finest returns the index of the finest raster over a point, or -1.
func (b *builder) finest(p scenario.Point) int {
	at := sites.Unproject(*b.s.Origin, p)
	return slices.IndexFunc(b.rasters, func(r *raster.Raster) bool { return r.Covers(at) })
}

func (b *builder) covers(p scenario.Point) bool { return b.finest(p) >= 0 }

// checkSites names the first station or CPE that fails a test.
func (b *builder) checkSites(passes func(scenario.Point) bool, fault string) error {
	var first error
	more := -1
	for _, kind := range []scenario.Kind{scenario.KindStation, scenario.KindCPE} {
		for i := range b.s.Count(kind) {
			site := b.s.Site(kind, i)
			if passes(site.Point) {
				continue
			}
			more++
			if first == nil {
				first = fmt.Errorf("the %s %.60q, at %s, %s", kind, site.ID, degreesOf(sites.Unproject(*b.s.Origin, site.Point)), fault)
			}
		}
	}
	if more > 0 {
		return fmt.Errorf("%w, and so for %d more of the stations and CPEs", first, more)
	}
	return first
}

func (b *builder) sample(grid scenario.Grid) error {
	if err := grid.Validate(); err != nil {
		return err
	}
	places := placesOf(*b.s.Origin, grid)
	b.field = field{grid, slices.Repeat([]float64{math.NaN()}, len(places))}
	missing := len(places)
	for _, r := range b.rasters {
		wild, err := r.Sample(places, b.field.heights)
		if err != nil {
			return fmt.Errorf("%s: %w", r.Name, err)
		}
		left := b.field.countMissing()
		b.wild[r] = wild
		b.used[r] = left < missing
		missing = left
	}
	if b.options.VoidsAreSea {
		b.floodVoids()
	}
	return nil
}

// floodVoids puts the sea where the sources have no data. It leaves the gaps that wild pixels made, which may be inland.
func (b *builder) floodVoids() {
	spared := make([]bool, len(b.field.heights))
	for _, wild := range b.wild {
		for _, i := range wild.Places {
			spared[i] = true
		}
	}
	for i, height := range b.field.heights {
		if math.IsNaN(height) && !spared[i] && b.covers(b.field.point(i)) {
			b.field.heights[i] = 0
			b.sea++
		}
	}
}

func (b *builder) finish() (*scenario.Terrain, Report, error) {
	report := b.describeSources()
	report.countGaps(b.field, b.covers)
	b.warnOfSea(&report)
	if b.options.KeepBelowSea {
		report.tooDeep = b.field.raiseTo(raster.LowestLandM)
	} else {
		report.BelowSea = b.field.raiseTo(0)
	}
	b.field.fill()
	ground, err := b.field.terrain()
	if err != nil {
		return nil, Report{}, err
	}
	report.ground = ground
	if i := slices.IndexFunc(b.sources, func(s *Source) bool { return s.credit != "" }); i >= 0 {
		ground = ground.WithCredit(b.sources[i].credit)
	}
	return ground, report, nil
}
