// Package download gets terrain tiles over HTTP and keeps them on disk, for the command line and the window.
// The page uses the browser's own fetch and cache, so that it need not link net/http.
package download

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"path/filepath"
	"testing"

	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/engine/wholefile"
)

// Server returns the tiles at an address, cached in the user's cache folder.
// Inside "go test", or with WRANSIM_LOOPBACK_ONLY set, it refuses every host but this machine, so that no test can trouble a public server.
func Server(address string) terrain.Server {
	server := terrain.Server{URL: address, Get: get}
	if folder, err := os.UserCacheDir(); err == nil {
		server.Cache = diskCache(filepath.Join(folder, "wransim", "tiles"))
	}
	return server
}

func get(ctx context.Context, address string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "wransim")
	var client http.Client
	if testing.Testing() || os.Getenv("WRANSIM_LOOPBACK_ONLY") != "" {
		client.Transport = loopbackOnly{http.DefaultTransport}
	}
	answer, err := client.Do(request)
	if failed, ok := errors.AsType[*url.Error](err); ok {
		return nil, failed.Err // The address may hold a key.
	}
	if err != nil {
		return nil, err
	}
	defer answer.Body.Close()
	if answer.StatusCode != http.StatusOK {
		return nil, terrain.StatusError(answer.StatusCode).RetryAfter(answer.Header.Get("Retry-After"))
	}
	return io.ReadAll(io.LimitReader(answer.Body, terrain.MaxTileBytes+1))
}

// loopbackOnly stands before the transport, and so sees redirects too.
type loopbackOnly struct{ next http.RoundTripper }

func (l loopbackOnly) RoundTrip(request *http.Request) (*http.Response, error) {
	if !isLoopback(request.URL.Hostname()) {
		return nil, errors.New("a test may fetch tiles only from a loopback address")
	}
	return l.next.RoundTrip(request)
}

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return err == nil && address.IsLoopback()
}

// diskCache is a folder. It does without a tile that it cannot read or write.
type diskCache string

func (d diskCache) path(address string) string {
	return filepath.Join(string(d), fmt.Sprintf("%.16x.png", sha256.Sum256([]byte(address))))
}

func (d diskCache) Load(address string) []byte {
	tile, _ := os.ReadFile(d.path(address))
	return tile
}

func (d diskCache) Store(address string, tile []byte) {
	if os.MkdirAll(string(d), 0o700) == nil {
		_ = wholefile.Write(d.path(address), func(w io.Writer) error {
			_, err := w.Write(tile)
			return err
		})
	}
}
