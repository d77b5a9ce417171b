//go:build !js

package e2e

import (
	"bytes"
	"image"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

// unpackRelease unpacks this system's archive, from the folder WRANSIM_DIST or else a new one, and returns its top.
func unpackRelease(t *testing.T) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("NOT RUN: this test needs symbolic links")
	}
	tar, dist := need(t, "tar"), os.Getenv("WRANSIM_DIST")
	if dist == "" {
		dist = t.TempDir()
		must(t, pack(site(t), "-compile=false", "-release", dist, "-targets", runtime.GOOS+"/"+runtime.GOARCH, "-version", "v0.0.0-test"))
	}
	name, dir := "wransim-"+runtime.GOOS+"-"+runtime.GOARCH, filepath.Join(t.TempDir(), "my programs")
	must(t, os.Mkdir(dir, 0o755))
	outputOf(t, tar, "-xzf", filepath.Join(dist, name+".tar.gz"), "-C", dir)
	return filepath.Join(dir, name)
}

func outputOf(t *testing.T, program string, args ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, output)
	}
	return string(output)
}

func download(t *testing.T, address string) []byte {
	t.Helper()
	response, err := http.Get(address)
	must(t, err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s, %v", address, response.Status, err)
	}
	return data
}

func TestReleaseWorksThroughLinksWithNoCheckout(t *testing.T) {
	top, links := unpackRelease(t), t.TempDir()
	cli, window := filepath.Join(links, "wransim"), filepath.Join(links, "desktop")
	must(t, os.Symlink(filepath.Join(top, "wransim"), cli))
	must(t, os.Symlink(filepath.Join(top, "wransim-desktop"), window))
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("grid.json", []byte(outputOf(t, cli, "generate", "--zones", "2x2")), 0o644))

	t.Run("papers", func(t *testing.T) {
		for name, words := range map[string]string{
			"LICENSE": "MIT", "README.md": "wransim", "docs/install.md": "go install",
			"THIRD_PARTY_LICENSES.txt": "FreeType Team", "web/THIRD_PARTY_LICENSES.txt": "FreeType Team",
		} {
			if text, err := os.ReadFile(filepath.Join(top, name)); !bytes.Contains(text, []byte(words)) {
				t.Errorf("%s does not say %q: %v", name, words, err)
			}
		}
	})
	t.Run("version and help", func(t *testing.T) {
		version, named := strings.CutPrefix(outputOf(t, cli, "--version"), "wransim ")
		if got := outputOf(t, window, "--version"); !named || got != "wransim-desktop "+version {
			t.Errorf("the versions are %q and %q", version, got)
		}
		if help := outputOf(t, window, "--help"); !strings.Contains(help, "\n  desktop valley.json") {
			t.Errorf("the examples do not use the name that it was run by:\n%s", help)
		}
	})
	t.Run("solve", func(t *testing.T) {
		if result := outputOf(t, cli, "solve", "grid.json", "--json"); !regexp.MustCompile(`"fitness": *[1-9]`).MatchString(result) {
			t.Errorf("no fitness in %s", result)
		}
	})
	t.Run("serve", func(t *testing.T) {
		address := start(t, nil, cli, "serve", "--port", "0").firstLine()
		packed := regexp.MustCompile(`wransim\.wasm\.\w+\.gz`).Find(download(t, address))
		for name, magic := range map[string]string{string(packed): "\x1f\x8b", "wransim.wasm": "\x00asm"} {
			if !bytes.HasPrefix(download(t, address+name), []byte(magic)) {
				t.Errorf("/%s is not the module", name)
			}
		}
	})
	t.Run("window", func(t *testing.T) {
		d := newDisplay(t)
		running := start(t, d.env, window, "grid.json")
		waitForMotion(t, func() *image.RGBA {
			running.mustLive()
			return d.screenshot()
		})
	})
}

func TestSingleFileCarriesItsLicences(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(site(t), "wransim.html"))
	must(t, err)
	_, after, _ := strings.Cut(string(page), "</html>\n<!--")
	if notices, rest, _ := strings.Cut(after, "-->"); !strings.Contains(notices, "FreeType Team") || rest != "\n" {
		t.Errorf("the page ends in %d bytes of comment, and then %q", len(notices), rest)
	}
}
