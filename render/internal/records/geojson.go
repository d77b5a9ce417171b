package records

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
)

// GeoJSON writes a point for each site and a line for each link, as RFC 7946 lays down.
func GeoJSON(w io.Writer, s *scenario.Scenario, result *engine.Result) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `{"type":"FeatureCollection","name":%s,"description":%s,"features":[`, jsonString(s.Name), jsonString(describe(s, result)))
	separator := "\n"
	for _, r := range list(s, result) {
		fmt.Fprintf(out, `%s{"type":"Feature","geometry":{%s},"properties":{%s}}`, separator, geometry(s, r), properties(r))
		separator = ",\n"
	}
	fmt.Fprint(out, "\n]}\n")
	return out.Flush()
}

func geometry(s *scenario.Scenario, r record) string {
	from := locate(s, r.Point)
	if r.kind != link {
		return fmt.Sprintf(`"type":"Point","coordinates":[%v]`, from)
	}
	to := locate(s, r.end)
	if cut, crosses := crossing(from, to); crosses {
		return fmt.Sprintf(`"type":"MultiLineString","coordinates":[[[%v],[%v]],[[%v],[%v]]]`, from, cut, place{-cut[0], cut[1]}, to)
	}
	return fmt.Sprintf(`"type":"LineString","coordinates":[[%v],[%v]]`, from, to)
}

func properties(r record) string {
	members := make([]string, len(r.fields))
	for i, f := range r.fields {
		value := f.value
		if value == "" {
			value = "null"
		} else if f.isText {
			value = jsonString(value)
		}
		members[i] = `"` + f.name + `":` + value
	}
	return strings.Join(members, ",")
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // Any string can be encoded.
	return string(quoted)
}
