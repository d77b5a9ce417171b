package datafile

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/escape"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

type kml struct {
	XMLName     xml.Name `xml:"http://www.opengis.net/kml/2.2 kml"`
	Name        string   `xml:"Document>name"`
	Description string   `xml:"Document>description"`
	Styles      []style  `xml:"Document>Style"`
	Schema      field    `xml:"Document>Schema"`
	Folders     []folder `xml:"Document>Folder"`
}

type style struct {
	ID         string  `xml:"id,attr"`
	IconColour string  `xml:"IconStyle>color"`
	IconScale  float64 `xml:"IconStyle>scale"`
	Icon       string  `xml:"IconStyle>Icon>href"`
	LabelScale float64 `xml:"LabelStyle>scale"`
	LineColour string  `xml:"LineStyle>color"`
	LineWidth  int     `xml:"LineStyle>width"`
}

// field is the schema, one of its columns, or a placemark's value for one.
type field struct {
	Name   string  `xml:"name,attr"`
	ID     string  `xml:"id,attr,omitempty"`
	Type   string  `xml:"type,attr,omitempty"`
	Value  string  `xml:",chardata"`
	Fields []field `xml:"SimpleField"`
}

type folder struct {
	Name       string      `xml:"name"`
	Placemarks []placemark `xml:"Placemark"`
}

type placemark struct {
	Name  string `xml:"name"`
	Style string `xml:"styleUrl"`
	Data  struct {
		Schema string  `xml:"schemaUrl,attr"`
		Fields []field `xml:"SimpleData"`
	} `xml:"ExtendedData>SchemaData"`
	Point      *string `xml:"Point>coordinates"`
	Tessellate *int    `xml:"LineString>tessellate"`
	Line       *string `xml:"LineString>coordinates"`
}

// looks has Google Earth's white icons, which take any colour.
var looks = map[kind]struct {
	folder, icon          string
	iconScale, labelScale float64
}{
	station:    {"Stations", "triangle", 1, 0.8},
	cpe:        {"CPEs", "placemark_square", 0.8, 0},
	link:       {"Links", "placemark_circle", 0, 0},
	microphone: {"Microphones", "donut", 0.7, 0},
	tv:         {"TV transmitters", "target", 1, 0.8},
}

// columnTypes has the columns that are not of the type double.
var columnTypes = map[string]string{
	"kind": "string", "id": "string", "station": "string", "reason": "string", "barred_by": "string",
	"cpes_served": "int", "channels_used": "int",
}

// KML writes a folder for each kind, in the colours of the map.
func KML(w io.Writer, s *scenario.Scenario, result *engine.Result) error {
	file := kml{Name: escape.Legible(s.Name), Description: describe(s, result), Schema: field{Name: "wransim", ID: "wransim"}}
	for _, column := range columns {
		if name := title(column); name != "latitude" && name != "longitude" {
			file.Schema.Fields = append(file.Schema.Fields, field{Name: name, Type: cmp.Or(columnTypes[name], "double")})
		}
	}
	for i, r := range list(s, result) {
		if i == 0 || file.Folders[len(file.Folders)-1].Name != looks[r.Kind].folder {
			file.Folders = append(file.Folders, folder{Name: looks[r.Kind].folder})
		}
		look := styleOf(s, r)
		if !slices.Contains(file.Styles, look) {
			file.Styles = append(file.Styles, look)
		}
		p := placemark{Name: escape.Legible(r.ID), Style: "#" + look.ID}
		p.Data.Schema = "#" + file.Schema.ID
		at := locate(s, r.Point).String()
		if r.Kind == link {
			p.Line = new(at + " " + locate(s, r.end).String())
			p.Tessellate = new(1)
		} else {
			p.Point = &at
		}
		for _, column := range columns {
			if value, _ := r.cell(column); value != "" {
				p.Data.Fields = append(p.Data.Fields, field{Name: title(column), Value: value})
			}
		}
		last := &file.Folders[len(file.Folders)-1]
		last.Placemarks = append(last.Placemarks, p)
	}
	_, err := io.WriteString(w, xml.Header)
	return cmp.Or(err, xml.NewEncoder(w).Encode(file))
}

// styleOf takes the dark theme's colours, which stand out on aerial pictures.
func styleOf(s *scenario.Scenario, r record) style {
	c := scene.FrequencyColour(theme.Dark, s, *cmp.Or(r.ChannelMHz, new(0.0)))
	if r.Kind == microphone {
		c = theme.Dark.Microphone
	}
	colour := fmt.Sprintf("ff%02x%02x%02x", c.B, c.G, c.R)
	look := looks[r.Kind]
	return style{
		ID:   string(r.Kind) + "-" + colour,
		Icon: "https://maps.google.com/mapfiles/kml/shapes/" + look.icon + ".png", IconColour: colour, IconScale: look.iconScale,
		LabelScale: look.labelScale, LineColour: colour, LineWidth: 2,
	}
}
