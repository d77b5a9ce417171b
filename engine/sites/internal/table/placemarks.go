package table

import (
	"errors"
	"slices"
	"strings"
)

// placemarks gathers the sites of KML and GPX, one row at a time.
type placemarks struct {
	features
	row Row
}

func readPlacemarks(content string, options Options) (*Table, error) {
	p := placemarks{features: newFeatures("KML", options)}
	return p.Table, p.read(content)
}

func (p *placemarks) read(content string) error {
	return walkXML(strings.NewReader(content), func(open xmlPath) error {
		switch open[0].name {
		case "kml", "Document", "Folder", "Placemark":
			return p.closeKML(open)
		case "gpx":
			p.Format = "GPX"
			return p.closeGPX(open)
		}
		return errors.New("this is XML or a web page, but not KML or GPX; save the sites as one of those, or as CSV")
	})
}

func (p *placemarks) closeKML(open xmlPath) error {
	e, parent := open.up(0), open.up(1)
	if e.name == "NetworkLink" {
		p.row.Skip = "a link to another file"
		return p.finish(e)
	}
	if !slices.ContainsFunc(open, func(e element) bool { return e.name == "Placemark" }) {
		return nil
	}
	switch {
	case e.name == "Placemark":
		p.property("placemark id", []byte(e.attribute("id")))
		return p.finish(e)
	case e.name == "name" && parent.name == "Placemark", parent.name == "ExtendedData" && e.name != "Data":
		p.property(e.name, e.text)
	case e.name == "SimpleData":
		p.property(e.attribute("name"), e.text)
	case e.name == "value" && parent.name == "Data":
		p.property(parent.attribute("name"), e.text)
	case e.name == "coordinates" && parent.name == "Point":
		return p.addPoint(e)
	case e.name == "LineString", e.name == "LinearRing", e.name == "Polygon", e.name == "Track":
		p.row.Skip = NotAPoint
	}
	return nil
}

// addPoint allows spaces about the commas, which KML forbids and Google Earth accepts.
func (p *placemarks) addPoint(e element) error {
	written := strings.TrimSpace(string(e.text))
	if written == "" {
		return nil
	}
	values := strings.SplitN(strings.TrimSuffix(written, ","), ",", 4)
	for i := range values {
		values[i] = strings.TrimSpace(values[i])
	}
	if len(values) < 2 || len(values) > 3 || len(strings.Fields(strings.Join(values, " "))) != len(values) {
		return Place{Line: e.line}.Errorf("a point's coordinates must be longitude,latitude with decimal points, not %.60q", written)
	}
	p.row.Points = append(p.row.Points, Point{Latitude: values[1], Longitude: values[0]})
	return nil
}

func (p *placemarks) closeGPX(open xmlPath) error {
	switch e := open.up(0); {
	case len(open) == 2 && e.name == "wpt":
		p.row.Points = []Point{{strings.TrimSpace(e.attribute("lat")), strings.TrimSpace(e.attribute("lon"))}}
		return p.finish(e)
	case len(open) == 2 && (e.name == "trk" || e.name == "rte"):
		p.row.Skip = "a track or a route, not a waypoint"
		return p.finish(e)
	case len(open) > 2 && open[1].name == "wpt" && e.name != "geoidheight" && e.name != "dgpsid":
		p.property(e.name, e.text)
	}
	return nil
}

func (p *placemarks) property(key string, text []byte) {
	if !p.wants(key) {
		return
	}
	if value := strings.TrimSpace(string(text)); value != "" {
		p.set(&p.row, key, value)
	}
}

func (p *placemarks) finish(e element) error {
	row := p.row
	row.Place = Place{Line: e.line, Feature: len(p.Rows) + 1}
	p.row = Row{}
	return p.add(row)
}
