//go:build !js

package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
)

// version is how many times release has marked the running page, and its module.
type version struct{ Page, Module int }

// release changes both the page and the module of the site in a folder.
func release(t *testing.T, dir string) {
	t.Helper()
	for name, mark := range map[string]string{
		"wransim.wasm":   "\x00\x08\x07release", // an empty custom section
		"src/wransim.js": "window.releases = (window.releases ?? 0) + 1;\n",
	} {
		data, err := os.ReadFile(filepath.Join(dir, name))
		must(t, err)
		must(t, os.WriteFile(filepath.Join(dir, name), append(data, mark...), 0o644))
	}
	must(t, pack(dir, "-compile=false"))
}

func TestPageWorksOfflineUnderASubPathAndTakesANewVersionWhole(t *testing.T) {
	b := newSmallTab(t)
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(site(t))))
	var offline, halfDeployed atomic.Bool
	var modulesSent atomic.Int32
	home := staticHost(t, dir, func(w http.ResponseWriter, r *http.Request) bool {
		isModule := strings.Contains(r.URL.Path, ".wasm")
		if offline.Load() || isModule && halfDeployed.Load() {
			panic(http.ErrAbortHandler)
		}
		if isModule {
			modulesSent.Add(1)
		}
		// Static hosts let a browser use what it has for a while, without asking.
		w.Header().Set("Cache-Control", "max-age=600")
		return false
	})
	_, err := b.page.EvalOnNewDocument(`{
		const instantiate = WebAssembly.instantiate
		WebAssembly.instantiate = (module, imports) => instantiate(window.running = module, imports)
	}`)
	must(t, err)
	visit := func(address string, want version) {
		t.Helper()
		b.visit(home + address)
		b.waitPaused()
		got := ask[version](b, `() => ({page: window.releases ?? 0, module: WebAssembly.Module.customSections(running, "release").length})`)
		if got != want {
			t.Fatalf("%q runs %+v, want %+v", address, got, want)
		}
		b.run(`async () => { await navigator.serviceWorker.ready; await navigator.locks.request("wransim", () => {}) }`)
	}

	visit("", version{})
	plain, err := os.Stat(filepath.Join(dir, "wransim.wasm"))
	must(t, err)
	if sent := ask[int64](b, `() => performance.getEntries().reduce((sum, e) => sum + (e.transferSize ?? 0), 0)`); sent < 1e6 || sent > plain.Size()/3 {
		t.Errorf("a first visit took %d bytes, for a module of %d", sent, plain.Size())
	}

	release(t, dir)
	halfDeployed.Store(true)
	b.visit(home + "?seed=2")
	if reason := b.rejection(`wransim.ready`); !strings.Contains(reason, "could not be downloaded") {
		t.Errorf("a new page without its module gave %q", reason)
	}
	offline.Store(true)
	visit("index.html?preset=2x2", version{})

	offline.Store(false)
	halfDeployed.Store(false)
	visit("", version{1, 1})
	offline.Store(true)
	visit("", version{1, 1})
	if sent := modulesSent.Load(); sent != 2 {
		t.Errorf("two versions took %d downloads", sent)
	}
	if kept := ask[[]string](b, `async () => (await (await caches.open((await caches.keys())[0])).keys()).map(r => r.url)`); len(kept) != 2 {
		t.Errorf("one page and one module should be kept, not %q", kept)
	}
}

func TestSingleFileRunsFromADisk(t *testing.T) {
	b := newSmallTab(t)
	page, err := os.ReadFile(filepath.Join(site(t), "wransim.html"))
	must(t, err)
	alone := filepath.Join(t.TempDir(), "my talk.html")
	must(t, os.WriteFile(alone, page, 0o644))
	b.visit("file://" + filepath.ToSlash(alone) + "?preset=2x2")
	b.waitPaused()
	if ask[int](b, `() => wransim.scenario().stations.length`) != 5 || !isDrawn(b.screenshot()) {
		t.Error("the preset that the address names is not showing")
	}
	b.run(`s => wransim.load(s)`, valley(t))
	b.waitUntil(`() => location.hash`)
	for request := range strings.Lines(b.requests.String()) {
		if !strings.HasPrefix(request, "data:") && !strings.Contains(request, "talk.html") {
			t.Errorf("the page asked for %s", request)
		}
	}
	if errors := b.errors.String(); errors != "" {
		t.Errorf("the console has:\n%s", errors)
	}
}
