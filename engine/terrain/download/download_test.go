package download

import (
	"context"
	"errors"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/engine/terrain/testdata/tiletest"
)

func slope(at sites.Position) float64 {
	return 2000 + 900*math.Remainder(at.Longitude-180, 360) - 500*(at.Latitude+16.5)
}

// tileServer is on loopback. Fault may answer in its place, and is told how often that tile has been asked for.
type tileServer struct {
	terrain.Server
	lock  sync.Mutex
	asked map[string]int
}

func serve(t *testing.T, fault func(w http.ResponseWriter, r *http.Request, attempt int) bool) *tileServer {
	v := &tileServer{asked: map[string]int{}}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		v.lock.Lock()
		v.asked[r.URL.Path]++
		attempt := v.asked[r.URL.Path]
		v.lock.Unlock()
		if fault == nil || !fault(w, r, attempt) {
			_, _ = w.Write(tiletest.Tile(r.URL.Path, slope))
		}
	}))
	t.Cleanup(server.Close)
	v.Server = Server(server.URL + tiletest.Path)
	v.Cache = diskCache(t.TempDir())
	return v
}

func (v *tileServer) mostAsked() (most int) {
	v.lock.Lock()
	defer v.lock.Unlock()
	for _, count := range v.asked {
		most = max(most, count)
	}
	return most
}

// fetch puts a network across the date line, and checks the ground under it.
func (v *tileServer) fetch(ctx context.Context, t *testing.T) (string, error) {
	s, _ := scenario.GenerateAt(scenario.PaperDeployment(scenario.Zones{Wide: 2, High: 2}, 1), scenario.Origin{Latitude: -16.5, Longitude: 179.9})
	options := terrain.Options{Points: 100}
	request, err := v.Plan(s, options)
	if err != nil {
		t.Fatal(err)
	}
	source, err := request.Fetch(ctx)
	if err != nil {
		return "", err
	}
	ground, report, err := terrain.Build(s, options, source)
	if err != nil || report.Voids+report.Beyond > 0 || !strings.Contains(ground.Credit(), "127.0.0.1") {
		t.Fatal(err, report)
	}
	for _, home := range s.CPEs {
		if got, want := ground.At(home.Point), slope(sites.Unproject(*s.Origin, home.Point)); math.Abs(got-want) > 0.6 {
			t.Errorf("%s stands at %.2f m, want %.2f", home.ID, got, want)
		}
	}
	return report.String(), nil
}

func TestTilesAreFetchedOnceAndThenCached(t *testing.T) {
	v, done, total := serve(t, nil), 0, 0
	v.Progress = func(d, of int) { done, total = d, of }
	if _, err := v.fetch(t.Context(), t); err != nil || done != total || total != len(v.asked) || total < 2 {
		t.Fatalf("%v after %d of %d tiles", err, done, total)
	}
	if report, err := v.fetch(t.Context(), t); err != nil || v.mostAsked() != 1 || !strings.Contains(report, "from the cache") {
		t.Errorf("a tile was asked for %d times: %v %s", v.mostAsked(), err, report)
	}
	kept, _ := filepath.Glob(filepath.Join(string(v.Cache.(diskCache)), "*.png"))
	if err := os.Truncate(kept[0], 100); err != nil {
		t.Fatal(err)
	}
	if _, err := v.fetch(t.Context(), t); err != nil || v.mostAsked() != 2 {
		t.Errorf("a damaged tile was not fetched again: %v", err)
	}
}

func TestPassingFaultsAreRetried(t *testing.T) {
	v := serve(t, func(w http.ResponseWriter, r *http.Request, attempt int) bool {
		switch attempt {
		case 1:
			w.WriteHeader(http.StatusServiceUnavailable)
		case 2:
			_, _ = w.Write(tiletest.Tile(r.URL.Path, slope)[:200])
		}
		return attempt < 3
	})
	v.Patience = 5 * time.Second
	if _, err := v.fetch(t.Context(), t); err != nil || v.mostAsked() != 3 {
		t.Errorf("%v after %d tries", err, v.mostAsked())
	}
}

func TestLastingFaultsEndTheFetch(t *testing.T) {
	for want, c := range map[string]struct {
		patience time.Duration
		tries    int
		answer   http.HandlerFunc
	}{
		"status 404":                 {time.Minute, 1, http.NotFound},
		"status 500 (tried 4 times)": {2 * time.Second, 4, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(500) }},
		"a wait of 1h0m0s": {time.Minute, 1, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Retry-After", "3600")
			w.WriteHeader(http.StatusTooManyRequests)
		}},
		"not a PNG":             {2 * time.Second, 4, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<html>")) }},
		"no answer within 50ms": {50 * time.Millisecond, 4, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			v := serve(t, func(w http.ResponseWriter, r *http.Request, _ int) bool { c.answer(w, r); return true })
			v.Patience = c.patience
			_, err := v.fetch(t.Context(), t)
			kept, _ := os.ReadDir(string(v.Cache.(diskCache)))
			if err == nil || !strings.Contains(err.Error(), want) || v.mostAsked() > c.tries || len(kept) > 0 {
				t.Errorf("%v after %d tries, with %d tiles kept", err, v.mostAsked(), len(kept))
			}
		})
	}
}

func TestAFetchCanBeGivenUp(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	v := serve(t, func(_ http.ResponseWriter, r *http.Request, _ int) bool {
		cancel()
		<-r.Context().Done()
		return true
	})
	if _, err := v.fetch(ctx, t); !errors.Is(err, context.Canceled) || v.mostAsked() != 1 {
		t.Errorf("%v after %d tries", err, v.mostAsked())
	}
}

// countingTransport opens no connection.
type countingTransport struct{ requests int }

func (c *countingTransport) RoundTrip(*http.Request) (*http.Response, error) {
	c.requests++
	return nil, http.ErrNotSupported
}

func TestTheGuardPassesOnlyLoopback(t *testing.T) {
	for host, want := range map[string]int{"127.0.0.1:8000": 1, "[::1]": 1, "tiles.invalid": 0, "127.0.0.1.invalid": 0} {
		next := &countingTransport{}
		request := httptest.NewRequest(http.MethodGet, "http://"+host+"/0/0/0.png", nil)
		if _, err := (loopbackOnly{next}).RoundTrip(request); err == nil || next.requests != want { //nolint:bodyclose // There is never a response.
			t.Errorf("%s was passed on %d times", host, next.requests)
		}
	}
}
