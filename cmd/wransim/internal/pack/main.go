// Command pack completes the site. "make web" and "make dist" run it, from the top of the repository.
//
// It writes the module, wransim.wasm; a compressed copy, under a name that changes whenever the
// module does; and index.html, which holds all the page's script and style and a still picture.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/wransim/wransim/engine/wholefile"
)

func main() {
	dir := flag.String("dir", "web", "the site's folder")
	single := flag.String("single", "", "also write the page and the module as this one `file`")
	compile := flag.Bool("compile", true, "build wransim.wasm, rather than take the one that is there")
	flag.Parse()
	if err := pack(*dir, *single, *compile); err != nil {
		fmt.Fprintln(os.Stderr, "pack:", err)
		os.Exit(1)
	}
}

func pack(dir, single string, compile bool) error {
	if compile {
		if err := compileModule(dir); err != nil {
			return err
		}
	}
	m, err := packModule(dir)
	if err != nil {
		return err
	}
	p, err := newPage(filepath.Join(dir, "src"), m)
	if err != nil {
		return err
	}
	if err := wholefile.Write(filepath.Join(dir, "index.html"), func(w io.Writer) error { return p.write(w, m.name) }); err != nil {
		return err
	}
	if err := m.removeOlder(dir); err != nil || single == "" {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(single), 0o755); err != nil {
		return err
	}
	return wholefile.Write(single, func(w io.Writer) error { return p.write(w, dataAddress("application/gzip", m.packed)) })
}
