package terrain

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/wransim/wransim/engine/terrain/internal/raster"
)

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
