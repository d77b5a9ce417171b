package raster

import (
	"testing"

	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/terrain/testdata/tiletest"
)

func FuzzDecodeTile(f *testing.F) {
	f.Add(tiletest.Tile("/0/0/0.png", func(sites.Position) float64 { return 12.5 }))
	f.Fuzz(func(t *testing.T, data []byte) {
		if block, err := DecodeTile(data); err == nil && len(block) != 4*256*256 && len(block) != 4*512*512 {
			t.Errorf("a tile of %d bytes", len(block))
		}
	})
}
