package table

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/column"
)

// maxProperties bounds the width of rows when every feature has keys of its own.
const maxProperties = 64

// features builds a table from a map file, in which each feature names its own properties.
type features struct {
	*Table
	titles []string
	wanted map[string]bool
}

func newFeatures(format string, options Options) features {
	return features{&Table{Format: format, HeaderLine: 1, HasGeometry: true}, options.Titles, map[string]bool{}}
}

// wants reports whether a property could be of use.
func (f features) wants(key string) bool {
	wanted, known := f.wanted[key]
	if !known {
		wanted = column.Useful(key) || column.Named(f.titles, key) != column.None
		if len(f.wanted) < maxColumns {
			f.wanted[key] = wanted
		}
	}
	return wanted
}

// set leaves a cell as it is if it is already filled.
func (f features) set(row *Row, key, value string) {
	index := slices.IndexFunc(f.Header, func(name string) bool { return strings.EqualFold(name, key) })
	if index < 0 {
		if len(f.Header) == maxProperties {
			return
		}
		index = len(f.Header)
		f.Header = append(f.Header, key)
	}
	for len(row.Cells) <= index {
		row.Cells = append(row.Cells, "")
	}
	if row.Cells[index] == "" {
		row.Cells[index] = value
	}
}
