// Package pack completes the site. It works from the top of the repository.
//
// It writes the module, wransim.wasm; a compressed copy, under a name that changes whenever the
// module does; index.html, which holds all the page's script and style and a still picture; the basemap;
// and the licences of what is in them.
package pack

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/wransim/wransim/cmd/wransim/internal/licences"
	"github.com/wransim/wransim/engine/wholefile"
)

// Site completes the site around the module that is in dir. Unless single is empty,
// it also writes the whole site as that one file.
func Site(dir, single string) error {
	m, err := packModule(dir)
	if err != nil {
		return err
	}
	p, err := newPage(filepath.Join(dir, "src"), m)
	if err != nil {
		return err
	}
	basemapName, basemap, err := writeBasemap(dir)
	if err != nil {
		return err
	}
	p.Basemap = basemapName
	notices, err := licences.Gather(moduleEnv, moduleProgram)
	if err != nil {
		return err
	}
	if err := writeFile(filepath.Join(dir, licences.FileName), []byte(notices)); err != nil {
		return err
	}
	err = wholefile.Write(filepath.Join(dir, "index.html"), func(w io.Writer) error {
		return errors.Join(p.write(w, m.name), writeComment(w, "Credits and licences are in "+licences.FileName+"."))
	})
	if err != nil {
		return err
	}
	if err := removeOthers(dir, moduleName+".*.gz", m.name); err != nil || single == "" {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(single), 0o755); err != nil {
		return err
	}
	p.Basemap = dataAddress("application/gzip", basemap)
	return wholefile.Write(single, func(w io.Writer) error {
		return errors.Join(p.write(w, dataAddress("application/gzip", m.packed)), writeComment(w, notices))
	})
}

func writeFile(path string, data []byte) error {
	return wholefile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// commentEnds are the two ways to end an HTML comment.
var commentEnds = strings.NewReplacer("-->", "-- >", "--!>", "--! >")

func writeComment(w io.Writer, text string) error {
	_, err := io.WriteString(w, "<!--\n"+commentEnds.Replace(text)+"\n-->\n")
	return err
}
