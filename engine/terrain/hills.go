package terrain

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

// InventedCredit is the credit of every terrain that Invent makes.
const InventedCredit = "Invented hills"

const (
	hillStepKm = 0.5
	// rangeKm is the distance between one range of hills and the next.
	rangeKm = 45
	octaves = 6
)

// Invent returns hills for a scenario's sites and 16 km around them, from 0 m up to reliefM. The same seed gives the same hills.
func Invent(s *scenario.Scenario, reliefM float64, seed uint64, options Options) (*scenario.Terrain, error) {
	reliefRange := scenario.Range{Min: 1, Max: 9000, Unit: "m"}
	if err := cmp.Or(reliefRange.Check("the relief", reliefM), options.Validate()); err != nil {
		return nil, err
	}
	grid := wantedBox(s).grid(hillStepKm, options.points())
	if err := grid.Validate(); err != nil {
		return nil, err
	}
	f := field{grid, make([]float64, 0, grid.Columns*grid.Rows)}
	for row := range grid.Rows {
		pause.Point()
		for column := range grid.Columns {
			f.heights = append(f.heights, hill(seed, float64(column)*grid.StepKm/rangeKm, float64(row)*grid.StepKm/rangeKm))
		}
	}
	lowest, highest := slices.Min(f.heights), slices.Max(f.heights)
	if lowest == highest {
		return nil, errors.New("the grid has too few points for hills")
	}
	for i, height := range f.heights {
		f.heights[i] = (height - lowest) / (highest - lowest) * reliefM
	}
	ground, err := f.terrain()
	if err != nil {
		return nil, err
	}
	return ground.WithCredit(InventedCredit), nil
}

// hill is Musgrave's ridged multifractal: each octave has sharp crests, and is strongest on the crests of the one before,
// so that hills are rough and valleys smooth. The conversions forbid fused multiply-adds, which only some processors have.
func hill(seed uint64, x, y float64) float64 {
	height, amplitude, weight := 0.0, 1.0, 1.0
	for octave := range uint64(octaves) {
		// Turning each octave keeps ridges off the axes.
		x, y = float64(0.8*x)-float64(0.6*y)+7.3, float64(0.6*x)+float64(0.8*y)+3.1
		n := noise(mix(seed)+octave, x, y)
		crest := max(1-float64(1.5*math.Sqrt(float64(n*n)+0.002)), 0)
		crest = float64(crest * crest * weight)
		height += float64(crest * amplitude)
		x, y = float64(2*x), float64(2*y)
		amplitude *= 0.55
		weight = min(float64(1.2*crest)+0.1, 1)
	}
	return height
}

// noise is Perlin's gradient noise, between about -1 and 1.
func noise(seed uint64, x, y float64) float64 {
	column, row := math.Floor(x), math.Floor(y)
	slope := func(right, down float64) float64 {
		bits := mix(mix(mix(seed)+uint64(int64(column+right))) + uint64(int64(row+down)))
		return float64(float64(int16(bits))/32768*(x-column-right)) + float64(float64(int16(bits>>16))/32768*(y-row-down))
	}
	blend := func(from, to, t float64) float64 { return from + float64((to-from)*t*t*(3-float64(2*t))) }
	return 1.6 * blend(blend(slope(0, 0), slope(1, 0), x-column), blend(slope(0, 1), slope(1, 1), x-column), y-row)
}

// mix is the output function of SplitMix64.
func mix(z uint64) uint64 {
	z += 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
