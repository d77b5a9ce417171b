package terrain_test

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/wransim/wransim/engine/terrain"
)

// busyFor gives the answer to every request until some time has passed.
func busyFor(busy time.Duration, answer error, asked *atomic.Int64) terrain.Server {
	server := drawnTiles(256, func(int, int) int { return terrarium(600) }, asked)
	get, until := server.Get, time.Now().Add(busy)
	server.Get = func(ctx context.Context, address string) ([]byte, error) {
		if tile, err := get(ctx, address); !time.Now().Before(until) {
			return tile, err
		}
		return nil, answer
	}
	return server
}

// The clock in these tests is synctest's, which starts at midnight on 1 January 2000 and moves only when all goroutines wait.
func TestRetryAfterIsObeyed(t *testing.T) {
	for header, status := range map[string]terrain.StatusError{
		"45":                               http.StatusTooManyRequests,
		"Sat, 01 Jan 2000 00:00:45 GMT":    http.StatusServiceUnavailable,
		"Saturday, 01-Jan-00 00:00:45 GMT": http.StatusTooManyRequests,
		"Sat Jan  1 00:00:45 2000":         http.StatusServiceUnavailable,
	} {
		synctest.Test(t, func(t *testing.T) {
			var asked atomic.Int64
			start := time.Now()
			_, _, err := fetch(t.Context(), busyFor(45*time.Second, status.RetryAfter(header), &asked))
			if err != nil || time.Since(start) != 45*time.Second || asked.Load() > 8 {
				t.Errorf("%s: %v after %v and %d requests", header, err, time.Since(start), asked.Load())
			}
		})
	}
}

func TestRetryAfterIsBounded(t *testing.T) {
	for header, c := range map[string]struct {
		want   string
		within time.Duration
	}{
		"3600":                  {"a wait of 1h0m0s, which is over the limit of 1m0s", 0},
		"999999999999999999999": {"over the limit", 0},
		"60":                    {"status 429 (tried 4 times)", 3 * time.Minute},
		"soon":                  {"status 429 (tried 4 times)", 4 * time.Second},
	} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			_, _, err := fetch(t.Context(), busyFor(time.Hour, terrain.StatusError(429).RetryAfter(header), new(atomic.Int64)))
			if !errors.Is(err, terrain.StatusError(429)) || !strings.Contains(err.Error(), c.want) || time.Since(start) > c.within {
				t.Errorf("%s: %v after %v", header, err, time.Since(start))
			}
		})
	}
}

func TestAWaitCanBeGivenUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(time.Second, cancel)
		start := time.Now()
		_, _, err := fetch(ctx, busyFor(time.Hour, terrain.StatusError(503).RetryAfter("50"), new(atomic.Int64)))
		if !errors.Is(err, context.Canceled) || time.Since(start) != time.Second {
			t.Errorf("%v after %v", err, time.Since(start))
		}
	})
}
