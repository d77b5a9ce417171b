package records

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/markup"
)

const header = "kind,id,x_km,y_km,latitude,longitude,channel_mhz,radius_km,eirp_dbm,cpes_served,station,distance_km,sinr_db," +
	"station_margin_db,summed_margin_db,uplink_margin_db,erp_kw,height_m,keep_out_km"

// CSV writes a row for each site. A scenario with no origin has no latitudes or longitudes.
func CSV(w io.Writer, s *scenario.Scenario, result *engine.Result) error {
	// Without this mark Excel reads UTF-8 as the local code page.
	const byteOrderMark = "\ufeff"
	out, columns := bufio.NewWriter(w), strings.Split(header, ",")
	fmt.Fprint(out, byteOrderMark, header, "\r\n")
	for _, r := range list(s, result) {
		if r.kind == link {
			continue // The CPE's row says it all.
		}
		if s.Origin != nil {
			at := locate(s, r.Point)
			r.fields = append(r.fields, number("longitude", new(sixPlaces(at[0]))), number("latitude", new(sixPlaces(at[1]))))
		}
		cells := make([]string, len(columns))
		for _, f := range r.fields {
			cells[slices.Index(columns, f.name)] = cell(f)
		}
		fmt.Fprint(out, strings.Join(cells, ","), "\r\n")
	}
	return out.Flush()
}

// cell quotes all text, since spreadsheets may also split at semicolons, tabs and spaces.
func cell(f field) string {
	if !f.isText || f.value == "" {
		return f.value
	}
	value := markup.Legible(f.value)
	if !staysText(value) {
		value = "'" + value
	}
	return `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
}

// staysText reports whether a spreadsheet leaves a name alone. Quotes do not stop one from making a formula, a number,
// a date or a truth value of it. Dropping one leading apostrophe always gives the name back.
func staysText(name string) bool {
	name = strings.ToLower(name)
	rest := strings.TrimLeftFunc(name, unicode.IsLetter)
	word := name[:len(name)-len(rest)]
	switch {
	case word == "":
		return false
	case strings.TrimSpace(rest) == "":
		return word != "true" && word != "false"
	case len(word) < 3 || !strings.ContainsFunc(rest, unicode.IsDigit):
		return true
	}
	const months = " january february march april may june july august september october november december"
	return !strings.Contains(months, " "+word)
}
