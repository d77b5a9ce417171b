package table

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/sites/internal/notation"
)

// object is any GeoJSON object. The orb library would add a BSON codec to the WebAssembly download.
type object struct {
	Type        string
	ID          json.RawMessage
	Features    []feature
	Properties  map[string]json.RawMessage
	Geometry    *object
	Geometries  []object
	Coordinates json.RawMessage
	CRS         struct{ Properties struct{ Name string } }
}

// feature is a feature's JSON, which is decoded later.
type feature json.RawMessage

// UnmarshalJSON is json.RawMessage's, but lets a long list be read a little at a time.
func (f *feature) UnmarshalJSON(text []byte) error {
	pause.Point()
	*f = slices.Clone(text)
	return nil
}

// geoJSON walks a file's features in order.
type geoJSON struct {
	features
	source source
	// rest is the text after the last feature, and begins on line.
	rest string
	line int
}

// readGeoJSON reads a collection, a feature or a geometry, or a series of them.
func readGeoJSON(content string, from source, options Options) (*Table, error) {
	if err := checkNesting(content); err != nil {
		return nil, err
	}
	content = nullNaNs(content)
	g := geoJSON{features: newFeatures("GeoJSON", options), source: from, rest: content, line: 1}
	decoder := json.NewDecoder(pause.Reader(strings.NewReader(content)))
	for {
		var raw json.RawMessage
		start := int(decoder.InputOffset())
		err := decoder.Decode(&raw)
		if errors.Is(err, io.EOF) {
			return g.Table, nil
		}
		if err != nil {
			return nil, syntaxError(content, start, err)
		}
		if err := g.addDocument(raw); err != nil {
			return nil, err
		}
	}
}

// nullNaNs writes null for the NaN that Python writes for a missing number, and that JSON lacks.
func nullNaNs(content string) string {
	if !strings.Contains(content, "NaN") {
		return content
	}
	var mended strings.Builder
	quoted, copied := false, 0
	for i := 0; i < len(content); i++ {
		switch {
		case content[i] == '\\':
			i++
		case content[i] == '"':
			pause.Point()
			quoted = !quoted
		case !quoted && strings.HasPrefix(content[i:], "NaN"):
			mended.WriteString(content[copied:i])
			mended.WriteString("null")
			copied = i + len("NaN")
		}
	}
	mended.WriteString(content[copied:])
	return mended.String()
}

// checkNesting also bounds the objects, each of which takes far more room decoded than written.
func checkNesting(content string) error {
	depth, objects, quoted := 0, 0, false
	for i := 0; i < len(content); i++ {
		switch c := content[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '}' || c == ']':
			depth--
		case c == '{' || c == '[':
			depth++
			if depth > maxDepth {
				return Place{Line: 1 + strings.Count(content[:i], "\n")}.Errorf("%w", errTooDeep)
			}
			if c == '{' {
				pause.Point()
				objects++
			}
		}
	}
	if objects > 3*MaxRows+3 {
		return errTooManyRows
	}
	return nil
}

func syntaxError(content string, start int, err error) error {
	end, cause := len(strings.TrimRight(content, "\n")), "the file ends too soon"
	// Only Unmarshal counts its offset from a known start.
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(content[start:]), &struct{}{})); ok {
			end, cause = start+max(int(syntax.Offset)-1, 0), syntax.Error()
		}
	}
	return Place{Line: 1 + strings.Count(content[:end], "\n")}.Errorf("not valid JSON: %s", cause)
}

func (g *geoJSON) addDocument(raw json.RawMessage) error {
	var document object
	features := []feature{feature(raw)}
	if raw[0] == '[' {
		if err := json.Unmarshal(raw, &features); err != nil {
			return err
		}
	} else if err := decode(raw, &document); err != nil {
		return g.locate(raw).Errorf("%w", err)
	}
	if name := document.CRS.Properties.Name; !notation.InDegrees(name) {
		return g.locate(raw).Errorf("the coordinates are in %.80q, not in WGS 84; %s", name, g.source.advise(byProjecting))
	}
	if document.Type == "FeatureCollection" {
		features = document.Features
	}
	for _, text := range features {
		raw := json.RawMessage(text)
		row := Row{Place: g.locate(raw)}
		row.Feature = len(g.Rows) + 1
		if err := g.fill(&row, raw); err != nil {
			return row.Errorf("%w", err)
		}
		if err := g.add(row); err != nil {
			return err
		}
	}
	return nil
}

// locate finds the line on which a value begins. A RawMessage is a verbatim copy of the text.
func (g *geoJSON) locate(raw json.RawMessage) Place {
	before, after, _ := strings.Cut(g.rest, string(raw))
	place := Place{Line: g.line + strings.Count(before, "\n")}
	g.line += strings.Count(g.rest[:len(g.rest)-len(after)], "\n")
	g.rest = after
	return place
}

func decode(raw json.RawMessage, o *object) error {
	// Unmarshal is quicker, but checks the whole text in one go.
	const long = 64 << 10
	var err error
	if len(raw) < long {
		err = json.Unmarshal(raw, o)
	} else {
		err = json.NewDecoder(pause.Reader(bytes.NewReader(raw))).Decode(o)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		// PHP writes an empty object as [].
		if wrong.Field == "Properties" && wrong.Value == "array" {
			return nil
		}
		return errors.New("not GeoJSON: " + cmp.Or(strings.ToLower(wrong.Field), "a feature") + " cannot be a JSON " + wrong.Value)
	}
	return err
}

func (g *geoJSON) fill(row *Row, raw json.RawMessage) error {
	var feature object
	if err := decode(raw, &feature); err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(feature.Properties)) {
		if g.wants(key) {
			g.set(row, key, cell(feature.Properties[key]))
		}
	}
	if feature.ID != nil {
		g.set(row, "feature id", cell(feature.ID))
	}
	if feature.Type == "Feature" {
		return addPoints(row, feature.Geometry)
	}
	return addPoints(row, &feature)
}

// cell writes a property as a table would, with semicolons in a list.
func cell(value json.RawMessage) string {
	var list []json.RawMessage
	if value[0] != '[' || json.Unmarshal(value, &list) != nil {
		list = []json.RawMessage{value}
	}
	items := make([]string, len(list))
	for i, item := range list {
		items[i] = scalar(item)
	}
	return strings.Join(items, ";")
}

// scalar returns a string's content, nothing for null, and any other value as written.
func scalar(value json.RawMessage) string {
	if len(value) > 0 && value[0] != '"' && value[0] != 'n' {
		return string(value)
	}
	var s string
	if json.Unmarshal(value, &s) != nil {
		return string(value)
	}
	return strings.TrimSpace(s)
}

func addPoints(row *Row, geometry *object) error {
	if geometry == nil {
		return nil
	}
	var positions [][]json.RawMessage
	var err error
	switch geometry.Type {
	case "Point":
		positions = make([][]json.RawMessage, 1)
		err = json.Unmarshal(geometry.Coordinates, &positions[0])
	case "MultiPoint":
		err = json.Unmarshal(geometry.Coordinates, &positions)
	case "GeometryCollection":
		for i := range geometry.Geometries {
			if err := addPoints(row, &geometry.Geometries[i]); err != nil {
				return err
			}
		}
	case "LineString", "MultiLineString", "Polygon", "MultiPolygon":
		row.Skip = NotAPoint
	default:
		return errors.New(`not GeoJSON: "type" must be FeatureCollection, Feature or a geometry such as Point`)
	}
	if err != nil || slices.ContainsFunc(positions, func(p []json.RawMessage) bool { return len(p) == 1 }) {
		return errors.New("each position in a " + geometry.Type + " must be [longitude, latitude]")
	}
	for _, p := range positions {
		if len(p) > 0 {
			row.Points = append(row.Points, Point{Latitude: scalar(p[1]), Longitude: scalar(p[0])})
		}
	}
	return nil
}
