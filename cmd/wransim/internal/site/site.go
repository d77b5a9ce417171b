// Package site finds the built page and serves its files, and nothing else.
package site

import (
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// required are the files without which the page cannot run.
var required = []string{"index.html", "wransim.wasm", "wasm_exec.js"}

// mediaTypes lists the kinds of file that are served. The system's own table
// is not used, because it is wrong about scripts on some Windows machines.
var mediaTypes = map[string]string{
	".html":        "text/html; charset=utf-8",
	".js":          "text/javascript; charset=utf-8",
	".css":         "text/css; charset=utf-8",
	".json":        "application/json",
	".webmanifest": "application/manifest+json",
	".wasm":        "application/wasm",
	".svg":         "image/svg+xml",
	".png":         "image/png",
}

// Places lists where the site may be: in the working directory, beside the program
// as in a release, or above it as in a checkout's bin/.
func Places() []string {
	places := []string{"web"}
	if program, err := os.Executable(); err == nil {
		if target, err := filepath.EvalSymlinks(program); err == nil {
			program = target
		}
		dir := filepath.Dir(program)
		places = append(places, filepath.Join(dir, "web"), filepath.Join(dir, "..", "web"))
	}
	return places
}

// Find returns the first of the folders that holds a complete site.
func Find(places ...string) (string, error) {
	var unbuilt error
	for _, dir := range places {
		missing := firstMissing(dir)
		if missing == "" {
			return dir, nil
		}
		if missing != required[0] && unbuilt == nil {
			unbuilt = fmt.Errorf(`the site in %s is not built: %s is missing; run "make web"`, dir, missing)
		}
	}
	if unbuilt != nil {
		return "", unbuilt
	}
	return "", fmt.Errorf(`there is no site in %s; run "make web" in a clone of wransim, and name its web folder with --dir`,
		strings.Join(places, " or "))
}

func firstMissing(dir string) string {
	for _, name := range required {
		if info, err := os.Stat(filepath.Join(dir, name)); err != nil || !info.Mode().IsRegular() {
			return name
		}
	}
	return ""
}

// Handler serves a site: no listing, no hidden file, and no kind of file that a page has no use for.
func Handler(files fs.FS) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /", func(w http.ResponseWriter, r *http.Request) {
		name := r.URL.Path
		if name == "/" {
			name = "/index.html"
		}
		mediaType, known := mediaTypes[path.Ext(name)]
		if !known || strings.Contains(name, "/.") || strings.Contains(name, `\`) {
			http.NotFound(w, r)
			return
		}
		if info, err := fs.Stat(files, name[1:]); err != nil || !info.Mode().IsRegular() {
			http.NotFound(w, r)
			return
		}
		w.Header().Set("Content-Type", mediaType)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		// The browser may keep a copy, but must ask whether there is a newer build.
		w.Header().Set("Cache-Control", "no-cache")
		http.ServeFileFS(w, r, files, name[1:])
	})
	return mux
}
