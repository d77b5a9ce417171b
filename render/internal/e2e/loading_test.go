//go:build !js

package e2e

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// hostSite serves the site as a static host does, but lets a test answer for the module, packed or plain.
func hostSite(t *testing.T, module func(w http.ResponseWriter, r *http.Request, data []byte)) string {
	t.Helper()
	dir := site(t)
	return staticHost(t, dir, func(w http.ResponseWriter, r *http.Request) bool {
		name := path.Base(r.URL.Path)
		if !strings.HasPrefix(name, "wransim.wasm") {
			return false
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Error(err)
		}
		w.Header().Set("Content-Type", "application/octet-stream")
		module(w, r, data)
		return true
	})
}

// staticHost serves a folder under a sub-path, and compresses nothing. A test may answer any request first.
func staticHost(t *testing.T, dir string, answered func(http.ResponseWriter, *http.Request) bool) string {
	t.Helper()
	files := http.StripPrefix("/talks/2026", http.FileServer(http.Dir(dir)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !answered(w, r) {
			files.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(server.Close)
	return server.URL + "/talks/2026/"
}

func wholeModule(w http.ResponseWriter, _ *http.Request, data []byte) { _, _ = w.Write(data) }

// mustShowStill checks that a picture fills the page. Text and a card alone have far fewer pixels in colour.
func (b *tab) mustShowStill(name string) {
	b.t.Helper()
	b.run(`() => document.getElementById("still").decode()`)
	picture, coloured := b.screenshot(), 0
	keep(b.t, name, picture)
	for pixel := range slices.Chunk(picture.Pix, 4) {
		if slices.Max(pixel[:3])-slices.Min(pixel[:3]) > 24 {
			coloured++
		}
	}
	if share := float64(coloured) / float64(len(picture.Pix)/4); share < 0.05 {
		b.t.Errorf("only %.1f%% of the page is in colour, so the map is not showing", 100*share)
	}
}

func TestPageShowsProgressAndKeepsEarlyCalls(t *testing.T) {
	b := newSmallTab(t)
	rest := make(chan struct{})
	b.visitCleanly(hostSite(t, func(w http.ResponseWriter, _ *http.Request, data []byte) {
		w.Header().Set("Content-Length", strconv.Itoa(len(data)))
		_, _ = w.Write(data[:len(data)/2])
		select {
		case <-rest:
			_, _ = w.Write(data[len(data)/2:])
		case <-t.Context().Done():
		}
	}))
	b.waitUntil(`() => Math.abs(document.getElementById("progress").position - 0.5) < 0.05`)
	b.mustShowStill("page-loading")
	if size := ask[int](b, `() => performance.getEntriesByType("navigation")[0].decodedBodySize`); size == 0 || size > 100_000 {
		t.Errorf("the page and its still picture take %d bytes", size)
	}

	b.run(`s => { wransim.load(s); wransim.pause(); window.early = wransim.scenario() }`, valley(t))
	close(rest)
	if name := ask[string](b, `async () => (await early).name`); !strings.HasPrefix(name, "Valley") {
		t.Errorf("an early scenario() gave %q", name)
	}
	b.mustShow(valley(t))
	waitForStillness(t, b.screenshot)
}

func TestPageSaysWhyItCannotRun(t *testing.T) {
	for _, c := range []struct {
		name, says string
		// before runs ahead of the page's script, and after once the page is ready.
		before, after string
		flags         []string
		module        func(http.ResponseWriter, *http.Request, []byte)
	}{
		{name: "no-webassembly", says: "needs WebAssembly", before: "delete window.WebAssembly", module: wholeModule},
		{name: "no-webgl", says: "needs WebGL 2", flags: []string{"--disable-webgl2"}, module: wholeModule},
		{name: "not-found", says: "HTTP 404", module: func(w http.ResponseWriter, r *http.Request, _ []byte) { http.NotFound(w, r) }},
		{name: "damaged", says: "damaged", module: func(w http.ResponseWriter, r *http.Request, data []byte) { wholeModule(w, r, data[:9999]) }},
		{
			name: "panic", says: "stopped unexpectedly", module: wholeModule,
			// Go panics when it reads this as a number.
			after: `Object.defineProperty(window, "devicePixelRatio", {value: null})`,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newSmallTab(t, c.flags...)
			_, err := b.page.EvalOnNewDocument(c.before)
			must(t, err)
			b.visit(hostSite(t, c.module))
			if c.after != "" {
				b.run(`async () => { await wransim.ready; ` + c.after + ` }`)
			}
			b.waitUntil(`() => { const e = document.getElementById("problem"); return e.textContent && e.checkVisibility() }`)
			b.mustShowStill("page-" + c.name)
			if shown := b.text("problem"); !strings.Contains(shown, c.says) {
				t.Errorf("the page says %q", shown)
			}
			if reason := b.rejection(`wransim.solve()`); !strings.Contains(reason, c.says) {
				t.Errorf("solve() gave %q", reason)
			}
			// This also shows that the console is really being listened to.
			if c.name == "panic" {
				waitFor(t, "the panic in the console", func() bool { return strings.Contains(b.errors.String(), "panic") })
			}
		})
	}
}

func TestPageStartsWhateverTheHostMakesOfAGzipFile(t *testing.T) {
	for name, packed := range map[string]func(http.ResponseWriter, *http.Request, []byte){
		"unpacks it": func(w http.ResponseWriter, r *http.Request, data []byte) {
			w.Header().Set("Content-Encoding", "gzip")
			wholeModule(w, r, data)
		},
		"withholds it": func(w http.ResponseWriter, r *http.Request, _ []byte) { http.NotFound(w, r) },
	} {
		t.Run(name, func(t *testing.T) {
			b := newSmallTab(t)
			b.visit(hostSite(t, func(w http.ResponseWriter, r *http.Request, data []byte) {
				if path.Ext(r.URL.Path) == ".gz" {
					packed(w, r, data)
				} else {
					wholeModule(w, r, data)
				}
			}))
			b.waitPaused()
			if plain := strings.Contains(b.requests.String(), "wransim.wasm\n"); plain != (name == "withholds it") {
				t.Errorf("the page asked for:\n%s", &b.requests)
			}
		})
	}
}
