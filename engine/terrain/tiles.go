package terrain

import (
	"context"
	"errors"
	"fmt"
	"math"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/wransim/wransim/engine/terrain/internal/raster"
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

// StatusError is an HTTP status other than 200.
type StatusError int

func (e StatusError) Error() string { return fmt.Sprintf("the server answered with status %d", int(e)) }

// RetryAfter returns the error for an answer with a Retry-After header, which may be empty. If the status is 429 or 503
// and the header is a number of seconds or a date, a fetch waits that long. The result is or wraps e.
func (e StatusError) RetryAfter(header string) error {
	if e != 429 && e != 503 {
		return e
	}
	header = strings.TrimSpace(header)
	if seconds, err := strconv.ParseUint(header, 10, 64); err == nil || errors.Is(err, strconv.ErrRange) {
		return busyError{e, time.Duration(min(seconds, math.MaxInt32)) * time.Second}
	}
	// These are the three forms of http.ParseTime, which the page does not link.
	for _, layout := range []string{time.RFC1123, time.RFC850, time.ANSIC} {
		if date, err := time.Parse(layout, header); err == nil {
			return busyError{e, time.Until(date)}
		}
	}
	return e
}

// busyError is an answer that says how long to wait.
type busyError struct {
	StatusError
	wait time.Duration
}

func (e busyError) Unwrap() error { return e.StatusError }

// isLasting reports whether asking again would give the same fault.
func isLasting(err error) bool {
	if status, answered := errors.AsType[StatusError](err); answered {
		return status < 500 && status != 408 && status != 429
	}
	return errors.Is(err, raster.ErrTerrainRGB)
}

// tileClient gets the tiles of one fetch, from several goroutines.
type tileClient struct {
	server   Server
	patience time.Duration

	lock sync.Mutex
	// notBefore holds back every request, since a busy server is busy for all tiles.
	notBefore time.Time
	// holds counts the times that it has done so since the last tile came.
	holds int
}

func (c *tileClient) tile(ctx context.Context, address string) (decoded []byte, cached bool, err error) {
	if c.server.Cache != nil {
		if decoded, err := raster.DecodeTile(c.server.Cache.Load(address)); err == nil {
			return decoded, true, nil
		}
	}
	var backOff time.Duration
	for attempt := 1; c.wait(ctx, backOff); attempt++ {
		decoded, err = c.try(ctx, address)
		if err == nil {
			c.noteSuccess()
			return decoded, false, nil
		}
		if isLasting(err) {
			return nil, false, err
		}
		tries := attempt
		if busy, ok := errors.AsType[busyError](err); ok {
			if longest := 3 * c.patience; busy.wait > longest {
				return nil, false, fmt.Errorf("%w, and asks for a wait of %v, which is over the limit of %v", err, busy.wait.Round(time.Second), longest)
			}
			tries = max(attempt, c.holdBack(busy.wait))
		}
		if tries >= attempts {
			return nil, false, fmt.Errorf("%w (tried %d times)", err, attempts)
		}
		backOff = c.patience / 80 << attempt
	}
	return nil, false, ctx.Err()
}

func (c *tileClient) noteSuccess() {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.holds = 0
}

// holdBack puts off all requests. Answers that come during one hold only lengthen it.
func (c *tileClient) holdBack(wait time.Duration) (holds int) {
	c.lock.Lock()
	defer c.lock.Unlock()
	now := time.Now()
	if wait > 0 && !now.Before(c.notBefore) {
		c.holds++
	}
	if until := now.Add(wait); until.After(c.notBefore) {
		c.notBefore = until
	}
	return c.holds
}

func (c *tileClient) heldFor() time.Duration {
	c.lock.Lock()
	defer c.lock.Unlock()
	return time.Until(c.notBefore)
}

// wait lasts for at least so long, and until the server is willing. It returns false if the context ends.
func (c *tileClient) wait(ctx context.Context, least time.Duration) bool {
	for left := max(least, c.heldFor()); left > 0; left = c.heldFor() {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(left):
		}
	}
	return ctx.Err() == nil
}

func (c *tileClient) try(ctx context.Context, address string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, c.patience)
	defer cancel()
	data, err := c.server.Get(ctx, address)
	switch {
	case err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded):
		return nil, fmt.Errorf("no answer within %v", c.patience)
	case err != nil:
		return nil, err
	case len(data) > MaxTileBytes:
		return nil, fmt.Errorf("the answer is over the limit of %d MB", MaxTileBytes>>20)
	}
	decoded, err := raster.DecodeTile(data)
	if err == nil && c.server.Cache != nil {
		c.server.Cache.Store(address, data)
	}
	return decoded, err
}
