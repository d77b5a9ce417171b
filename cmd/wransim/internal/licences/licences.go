// Package licences gathers the notices that must go wherever a built program goes.
package licences

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// FileName is what the notices are called in the site and in an archive.
const FileName = "THIRD_PARTY_LICENSES.txt"

const preamble = "These are the licences of wransim and of the code and fonts that are built into it.\n" +
	"\nThe basemap is made with Natural Earth (https://www.naturalearthdata.com), which is in the public domain.\n"

// unusual is what a module asks for beyond its files of the usual names.
var unusual = map[string]struct{ files, credit string }{
	"github.com/golang/freetype": {"licenses/ftl.txt",
		"This software is based in part on the work of the FreeType Team (https://freetype.org).\nFreetype-Go is used under the FreeType License.\n"},
	"golang.org/x/image": {files: "font/gofont/ttfs/README"},
	"gonum.org/v1/gonum": {files: "THIRD_PARTY_LICENSES/*"},
}

var usualName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)(-\w+)?(\.txt|\.md)?$`)

// Gather returns the notices of everything that is linked into the programs, when they are built with env.
func Gather(env []string, programs ...string) (string, error) {
	modules, err := linked(env, programs)
	if err != nil {
		return "", err
	}
	return compose(modules)
}

// compose gives each text once, under the names of all the files that hold it.
func compose(modules []module) (string, error) {
	credits := preamble
	var texts []string
	holders := map[string][]string{}
	for _, m := range modules {
		if credit := unusual[m.path].credit; credit != "" {
			credits += "\n" + credit
		}
		names, err := m.notices()
		if err != nil {
			return "", err
		}
		for _, name := range names {
			text, err := readText(filepath.Join(m.dir, name))
			if err != nil {
				return "", err
			}
			if holders[text] == nil {
				texts = append(texts, text)
			}
			holders[text] = append(holders[text], strings.TrimSpace(m.path+" "+m.version)+": "+name)
		}
	}
	var all strings.Builder
	all.WriteString(credits)
	rule := strings.Repeat("=", 80)
	for _, text := range texts {
		fmt.Fprintf(&all, "\n%s\n%s\n%s\n\n%s\n", rule, strings.Join(holders[text], "\n"), rule, text)
	}
	return all.String(), nil
}

// readText reads UTF-8, or else Latin-1, which FreeType's licence is in.
func readText(name string) (string, error) {
	data, err := os.ReadFile(name)
	if err == nil && !utf8.Valid(data) {
		data, err = charmap.ISO8859_1.NewDecoder().Bytes(data)
	}
	return strings.Trim(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n"), err
}

// notices names the module's licence files, from its linked packages up to its top.
func (m module) notices() ([]string, error) {
	folder := os.DirFS(m.dir)
	found := map[string]bool{}
	for dir := range m.folders {
		entries, err := fs.ReadDir(folder, dir)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if !entry.IsDir() && usualName.MatchString(entry.Name()) {
				found[path.Join(dir, entry.Name())] = true
			}
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%s has no licence in %s", m.path, m.dir)
	}
	names := slices.Sorted(maps.Keys(found))
	if pattern := unusual[m.path].files; pattern != "" {
		more, _ := fs.Glob(folder, pattern)
		if len(more) == 0 {
			return nil, fmt.Errorf("%s no longer has %s", m.path, pattern)
		}
		names = append(names, more...)
	}
	return names, nil
}
