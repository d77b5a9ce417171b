package terrain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain/internal/raster"
	"golang.org/x/sync/errgroup"
)

// PublicTiles is the address of Mapzen's Terrain Tiles, in the Registry of Open Data on AWS.
const PublicTiles = "https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png"

// PublicCredit is the attribution that the publishers of PublicTiles ask for. Its first line is short enough for a map.
const PublicCredit = `Terrain Tiles by Mapzen, from USGS, NOAA and others
ArcticDEM terrain data DEM(s) were created from DigitalGlobe, Inc., imagery and funded under National Science Foundation awards 1043681, 1559691, and 1542736;
Australia terrain data © Commonwealth of Australia (Geoscience Australia) 2017;
Austria terrain data © offene Daten Österreichs – Digitales Geländemodell (DGM) Österreich;
Canada terrain data contains information licensed under the Open Government Licence – Canada;
Europe terrain data produced using Copernicus data and information funded by the European Union - EU-DEM layers;
Global ETOPO1 terrain data U.S. National Oceanic and Atmospheric Administration;
Mexico terrain data source: INEGI, Continental relief, 2016;
New Zealand terrain data Copyright 2011 Crown copyright (c) Land Information New Zealand and the New Zealand Government (All rights reserved);
Norway terrain data © Kartverket;
United Kingdom terrain data © Environment Agency copyright and/or database right 2015. All rights reserved;
United States 3DEP (formerly NED) and global GMTED2010 and SRTM terrain data courtesy of the U.S. Geological Survey.`

// The bounds on a fetch.
const (
	MaxTiles     = 600
	MaxTileBytes = 4 << 20
	attempts     = 4
	atOnce       = 4
	maxZoom      = 15
	// finestTileKm is about the spacing of the best data that covers most land.
	finestTileKm = 0.03
)

// Server is a set of Terrarium tiles.
type Server struct {
	// URL has {z}, {x} and {y} in it. There is no default.
	URL string
	// Get makes one request, and gives up when the context ends. An answer other than 200 is a StatusError,
	// by way of [StatusError.RetryAfter] if it may have that header.
	Get func(ctx context.Context, url string) ([]byte, error)
	// Cache, if set, keeps the tiles that were good.
	Cache Cache
	// Progress, if set, is called at the start and after each tile, never twice at once.
	Progress func(done, total int)
	// Patience is how long one request may take: by default 20 s. The waits before the next are 1/40, 1/20 and 1/10 of it.
	// A server may ask for a longer wait, of up to three times Patience.
	Patience time.Duration
}

// Cache keeps tiles by their addresses. It is used from several goroutines.
type Cache interface {
	// Load returns nil for a tile that it lacks.
	Load(url string) []byte
	Store(url string, tile []byte)
}

// Host returns whom a fetch would ask, or says what is wrong with the address.
func (v Server) Host() (string, error) {
	address, err := url.Parse(v.address(0, raster.Tile{}))
	hasAll := strings.Contains(v.URL, "{z}") && strings.Contains(v.URL, "{x}") && strings.Contains(v.URL, "{y}")
	if err != nil || !hasAll || address.Host == "" || address.Scheme != "http" && address.Scheme != "https" {
		return "", errors.New("the address of tiles begins with http:// or https://, and has {z}, {x} and {y} in it")
	}
	return address.Host, nil
}

func (v Server) address(zoom int, t raster.Tile) string {
	return strings.NewReplacer("{z}", strconv.Itoa(zoom), "{x}", strconv.Itoa(t.X), "{y}", strconv.Itoa(t.Y)).Replace(v.URL)
}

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
