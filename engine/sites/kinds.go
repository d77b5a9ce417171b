package sites

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// kindWords are the values of the column "kind" in an export. A link is a line, not a site.
var kindWords = map[string]scenario.Kind{
	"station": scenario.KindStation, "cpe": scenario.KindCPE, "microphone": scenario.KindMicrophone, "tv": scenario.KindTV,
}

const linkWord = "link"

// keepKind leaves only the rows of the file's kind, if a column gives each row's.
// In a file that is not an export, a column "kind" counts only if it names two kinds of site or more.
func (l layout) keepKind() error {
	index := column.Named(l.Header, "kind")
	if index == column.None {
		return nil
	}
	wordOf := func(row table.Row) string { return strings.ToLower(row.Cell(index)) }
	kinds, unknown := map[scenario.Kind]bool{}, -1
	for i, row := range l.Rows {
		if kind, isSite := kindWords[wordOf(row)]; isSite {
			kinds[kind] = true
		} else if unknown < 0 && row.Skip == "" && wordOf(row) != linkWord && len(row.Cells)+len(row.Points) > 1 {
			unknown = i
		}
	}
	l.exported = len(kinds) > 0 && l.hasExportColumns()
	switch {
	case !l.exported && len(kinds) < 2:
		return nil
	case unknown >= 0:
		return l.Rows[unknown].Errorf("the kind %.40q is not station, cpe, microphone or tv", l.Rows[unknown].Cell(index))
	}
	invented := l.exported && l.isInventedMap()
	others := map[scenario.Kind]int{}
	l.Rows = slices.DeleteFunc(l.Rows, func(row table.Row) bool {
		kind, isSite := kindWords[wordOf(row)]
		if isSite && kind != l.report.Kind {
			others[kind]++
		}
		return isSite && kind != l.report.Kind || wordOf(row) == linkWord
	})
	var counts []string
	for _, kind := range scenario.Kinds() {
		if others[kind] > 0 {
			counts = append(counts, count(others[kind], kind.String()))
		}
	}
	l.use("kinds", index)
	if len(counts) > 0 {
		l.skip("rows of other kinds: %s", strings.Join(counts, ", "))
	}
	if invented {
		l.HasGeometry = false
		l.Header = slices.Clone(l.Header)
		for _, title := range []string{"latitude", "longitude"} {
			if i := column.Named(l.Header, title); i != column.None {
				l.Header[i] = hiddenTitle
			}
		}
	}
	return nil
}

func (l layout) hasExportColumns() bool {
	has := func(title string) bool { return column.Named(l.Header, title) != column.None }
	// A KML file leaves out a property that no site has.
	return has("id") && has("x_km") && has("y_km") && (has("channel_mhz") || l.HasGeometry)
}

// isInventedMap recognises the export of a scenario with no origin. Its CSV has no latitudes, and its maps lie about latitude 0, longitude 0.
func (l layout) isInventedMap() bool {
	if !l.HasGeometry {
		return !l.hasValues(column.Named(l.Header, "latitude"))
	}
	x, y := column.Named(l.Header, "x_km"), column.Named(l.Header, "y_km")
	return !slices.ContainsFunc(l.sample(), func(row table.Row) bool {
		if len(row.Points) != 1 {
			return true
		}
		point, errPoint := convention{unit: "km"}.point(table.Point{Latitude: row.Cell(y), Longitude: row.Cell(x)})
		placed, errPlaced := convention{}.parse(row.Points[0])
		const roundingKm = 0.01
		return errPoint != nil || errPlaced != nil || Unproject(scenario.Origin{}, point).distanceKm(placed.Position) > roundingKm
	})
}
