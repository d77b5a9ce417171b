package preset

import (
	"math"
	"sync/atomic"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain"
)

// Hills is a recipe for invented terrain, which takes far less of the download than its heights would.
type Hills struct {
	// ReliefM and Seed give gentle hills everywhere.
	ReliefM float64 `json:"relief_m"`
	Seed    uint64  `json:"seed"`
	// A ridge runs north from Foot. It is up to RidgeM higher, and falls to nothing HalfWidthKm from its crest.
	Foot        scenario.Point `json:"foot"`
	RidgeM      float64        `json:"ridge_m"`
	HalfWidthKm float64        `json:"half_width_km"`

	made atomic.Pointer[scenario.Terrain]
}

// under returns the same terrain every time, so that whatever is worked out from it is kept.
func (h *Hills) under(s *scenario.Scenario) (*scenario.Terrain, error) {
	if ground := h.made.Load(); ground != nil {
		return ground, nil
	}
	gentle, err := terrain.Invent(s, h.ReliefM, h.Seed, terrain.Options{})
	if err != nil {
		return nil, err
	}
	grid := gentle.Grid()
	heights := make([]float64, grid.Columns*grid.Rows)
	for i := range heights {
		column, row := i%grid.Columns, i/grid.Columns
		at, low := grid.Point(column, row), gentle.Height(column, row)
		// The gentle hills also bend the ridge and notch it. The conversions forbid fused multiply-adds.
		share := low / h.ReliefM
		crest := scenario.Point{X: h.Foot.X + float64(5*(share-0.5)), Y: max(at.Y, h.Foot.Y)}
		near := max(1-at.DistanceTo(crest)/h.HalfWidthKm, 0)
		heights[i] = math.Round(low + float64(h.RidgeM*near*math.Sqrt(near)*(0.6+float64(0.4*share))))
	}
	ground, err := scenario.NewTerrain(grid, heights)
	if err != nil {
		return nil, err
	}
	h.made.CompareAndSwap(nil, ground.WithCredit(terrain.InventedCredit))
	return h.made.Load(), nil
}

// WithTerrain returns the preset whose terrain this is, if there is one.
func WithTerrain(ground *scenario.Terrain) (Preset, bool) {
	for _, p := range All() {
		if p.Hills == nil || ground.Credit() != terrain.InventedCredit {
			continue
		}
		if s, err := p.Scenario(); err == nil && s.Terrain.Equal(ground) {
			return p, true
		}
	}
	return Preset{}, false
}
