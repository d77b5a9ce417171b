//go:build !js

package e2e

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// hostSite serves the site under a sub-path, as any static host might, but lets a test answer for the module.
func hostSite(t *testing.T, module func(w http.ResponseWriter, r *http.Request, data []byte)) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(site(t), "wransim.wasm"))
	must(t, err)
	mux := http.NewServeMux()
	mux.Handle("/talks/", http.StripPrefix("/talks", http.FileServer(http.Dir(site(t)))))
	mux.HandleFunc("/talks/wransim.wasm", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/octet-stream")
		module(w, r, data)
	})
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	return server.URL + "/talks/"
}

func wholeModule(w http.ResponseWriter, _ *http.Request, data []byte) { _, _ = w.Write(data) }

func TestPageShowsProgressAndKeepsEarlyCalls(t *testing.T) {
	b := newTab(t)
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
	keep(t, "page-loading", b.screenshot())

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
			b := newTab(t, c.flags...)
			_, err := b.page.EvalOnNewDocument(c.before)
			must(t, err)
			b.visit(hostSite(t, c.module))
			if c.after != "" {
				b.run(`async () => { await wransim.ready; ` + c.after + ` }`)
			}
			b.waitUntil(`() => { const e = document.getElementById("problem"); return e.textContent && e.checkVisibility() }`)
			keep(t, "page-"+c.name, b.screenshot())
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
