package terrain

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain/internal/raster"
	"golang.org/x/sync/errgroup"
)

// Request is the tiles that one scenario needs of a server.
type Request struct {
	server Server
	host   string
	grid   scenario.Grid
	mosaic *raster.Mosaic
	tiles  []raster.Tile
}

// Plan chooses the coarsest tiles that are as fine as the scenario's grid will be. It asks the server nothing.
func (v Server) Plan(s *scenario.Scenario, options Options) (*Request, error) {
	host, err := v.Host()
	if err := cmp.Or(err, checkMap(s), options.Validate()); err != nil {
		return nil, err
	}
	grid := wantedBox(s).grid(finestTileKm, options.points())
	r := &Request{server: v, host: host, grid: grid, mosaic: raster.NewMosaic(0)}
	for r.mosaic.Zoom < maxZoom && r.mosaic.SpacingKm(s.Origin.Latitude) > r.grid.StepKm {
		r.mosaic = raster.NewMosaic(r.mosaic.Zoom + 1)
	}
	r.mosaic.Name = "the tiles of " + host
	r.tiles = r.mosaic.Under(placesOf(*s.Origin, r.grid))
	if len(r.tiles) > MaxTiles {
		return nil, fmt.Errorf("this grid would take %d tiles, and the limit is %d; ask for fewer points", len(r.tiles), MaxTiles)
	}
	return r, nil
}

// Fetch gets every tile, for Build with the same scenario. It tries each up to four times, and fails if one is not to be had.
func (r *Request) Fetch(ctx context.Context) (*Source, error) {
	var lock sync.Mutex
	done, cached := 0, 0
	progress := func() {
		if r.server.Progress != nil {
			r.server.Progress(done, len(r.tiles))
		}
	}
	progress()
	client := &tileClient{server: r.server, patience: cmp.Or(r.server.Patience, 20*time.Second)}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(atOnce)
	for _, tile := range r.tiles {
		group.Go(func() error {
			decoded, wasCached, err := client.tile(ctx, r.server.address(r.mosaic.Zoom, tile))
			if err != nil {
				return fmt.Errorf("tile %d/%d/%d of %s: %w", r.mosaic.Zoom, tile.X, tile.Y, r.host, err)
			}
			lock.Lock()
			defer lock.Unlock()
			done++
			if wasCached {
				cached++
			}
			r.mosaic.Set(tile, decoded)
			progress()
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	source := &Source{rasters: []*raster.Raster{r.mosaic.Raster}, grid: &r.grid, credit: "Terrain tiles from " + r.host}
	if r.server.URL == PublicTiles {
		source.credit = PublicCredit
	}
	source.summary = fmt.Sprintf("%s: read %d Terrarium tiles at zoom %d", r.host, done, r.mosaic.Zoom)
	if cached > 0 {
		source.summary += fmt.Sprintf(", %d of them from the cache", cached)
	}
	return source, nil
}
