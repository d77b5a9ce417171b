package cli_test

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/cmd/wransim/internal/cli"
)

var builtSite = []string{"index.html", "offline.js", "wransim.wasm", "wransim.wasm.1f.gz", "THIRD_PARTY_LICENSES.txt"}

// siteWith returns a folder named web, of files that each hold their own name.
func siteWith(t *testing.T, names ...string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "web")
	for _, name := range names {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(name), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// serve runs the command until the test ends, and returns the address that it printed.
func serve(t *testing.T, args ...string) string {
	t.Helper()
	printed, stdout := io.Pipe()
	var stderr strings.Builder
	status := make(chan int, 1)
	go func() {
		status <- cli.Run(t.Context(), append([]string{"serve"}, args...), nil, stdout, &stderr)
		stdout.Close()
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatalf("no address was printed: %s", &stderr)
	}
	t.Cleanup(func() {
		if got := <-status; got != 0 {
			t.Errorf("an interrupted server's status is %d: %s", got, &stderr)
		}
	})
	return strings.TrimSpace(line)
}

func fetch(t *testing.T, address string) (status int, mediaType, body string) {
	t.Helper()
	response, err := http.Get(address)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	return response.StatusCode, response.Header.Get("Content-Type"), string(data)
}

func TestServeFindsTheSiteAndServesItOnLoopback(t *testing.T) {
	t.Chdir(filepath.Dir(siteWith(t, builtSite...)))
	address := serve(t, "--port", "0")
	if !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("the address is %s", address)
	}
	for path, want := range map[string]struct{ mediaType, body string }{
		"":                         {"text/html", "index.html"},
		"?preset=5x5":              {"text/html", "index.html"},
		"index.html":               {"text/html", "index.html"},
		"wransim.wasm":             {"application/wasm", "wransim.wasm"},
		"THIRD_PARTY_LICENSES.txt": {"text/plain", "THIRD_PARTY_LICENSES.txt"},
		"offline.js":               {"text/javascript", "offline.js"},
		"wransim.wasm.1f.gz":       {"application/gzip", "wransim.wasm.1f.gz"},
	} {
		status, mediaType, body := fetch(t, address+path)
		if status != http.StatusOK || !strings.HasPrefix(mediaType, want.mediaType) || body != want.body {
			t.Errorf("/%s: %d, %s, %q", path, status, mediaType, body)
		}
	}
}

func TestServeKeepsToTheSitesFiles(t *testing.T) {
	dir := siteWith(t, append([]string{"towers.json", ".git/config", "src/page.html", "wransim.wasm.2.gz/a.gz", "../outside.json"}, builtSite...)...)
	if err := os.Symlink(filepath.Join("..", "outside.json"), filepath.Join(dir, "wransim.wasm.link.gz")); err != nil {
		t.Log("links are not tried:", err)
	}
	address := serve(t, "--port", "0", "--dir", dir)
	for _, path := range strings.Fields("towers.json .git/config src/ src/page.html wransim.wasm.2.gz wransim.wasm.2.gz/a.gz wransim.wasm.absent.gz wransim.wasm.link.gz ../outside.json %2e%2e/outside.json") {
		if status, _, body := fetch(t, address+path); status != http.StatusNotFound {
			t.Errorf("/%s: %d, %q", path, status, body)
		}
	}
}

func TestServeReplacesALaterReleaseInTheBrowser(t *testing.T) {
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, serve(t, "--port", "0", "--dir", siteWith(t, builtSite...)), nil)
	if err != nil {
		t.Fatal(err)
	}
	request.Header.Set("If-Modified-Since", time.Now().Add(time.Hour).UTC().Format(http.TimeFormat))
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		t.Errorf("got %s", response.Status)
	}
}

func TestServeOnATakenPort(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	dir, port := siteWith(t, builtSite...), strconv.Itoa(taken.Addr().(*net.TCPAddr).Port)

	run(t, "", "serve", "--dir", dir, "--port", port).failed(t, 1, "port "+port+" is in use", "--port 0")
	if _, _, body := fetch(t, serve(t, "--dir", dir, "--port", port, "--fallback")); body != "index.html" {
		t.Errorf("the fallback served %q", body)
	}
}

func TestServeSaysWhatIsWrong(t *testing.T) {
	run(t, "", "serve", "--dir", siteWith(t, "offline.js")).failed(t, 1, "wransim.wasm is missing", "make web")
	run(t, "", "serve", "--dir", t.TempDir()).failed(t, 1, "there is no site in", "wransim-site.zip", "make web")
	run(t, "", "serve", "--port", "70000").failed(t, 2, "0 to 65535")
	run(t, "", "serve", "--host=").failed(t, 2, "--host is empty")
}
