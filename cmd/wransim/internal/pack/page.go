package pack

import (
	"encoding/base64"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"
)

// scripts are in the order in which they must run, after Go's own.
var scripts = []string{"ground.js", "host.js", "module.js", "loader.js", "wransim.js"}

// page fills in page.html. Everything in it is the project's own, and goes in as it is.
type page struct {
	template *template.Template

	Style   string
	Scripts []string
	// Still, Module and Basemap are addresses.
	Still, Module, Basemap string
	Bytes, PackedBytes     int
	Integrity              string
}

func newPage(sources string, m module) (page, error) {
	p := page{Bytes: m.size, PackedBytes: len(m.packed), Integrity: m.integrity}
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return p, fmt.Errorf("go env GOROOT: %w", err)
	}
	paths := []string{filepath.Join(strings.TrimSpace(string(goroot)), "lib", "wasm", "wasm_exec.js")}
	for _, name := range scripts {
		paths = append(paths, filepath.Join(sources, name))
	}
	for _, path := range paths {
		script, err := readInline(path)
		if err != nil {
			return p, err
		}
		p.Scripts = append(p.Scripts, script)
	}
	p.Style, err = readInline(filepath.Join(sources, "page.css"))
	if err != nil {
		return p, err
	}
	picture, err := still()
	if err != nil {
		return p, fmt.Errorf("the still picture: %w", err)
	}
	p.Still = dataAddress("image/svg+xml", picture)
	p.template, err = template.ParseFiles(filepath.Join(sources, "page.html"))
	return p, err
}

// readInline reads a file that is to stand inside an element.
func readInline(path string) (string, error) {
	data, err := os.ReadFile(path)
	for _, markup := range []string{"</script", "</style", "<!--"} {
		if strings.Contains(strings.ToLower(string(data)), markup) {
			return "", fmt.Errorf("%s holds %q, which would break the page", path, markup)
		}
	}
	return string(data), err
}

func (p page) write(w io.Writer, moduleAddress string) error {
	p.Module = moduleAddress
	return p.template.Execute(w, p)
}

func dataAddress(mediaType string, data []byte) string {
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data)
}
