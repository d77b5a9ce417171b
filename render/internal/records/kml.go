package records

import (
	"bufio"
	"fmt"
	"io"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/markup"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/theme"
)

// folder is how a kind is shown. The icons are Google Earth's white ones, which take any colour.
type folder struct {
	name, icon            string
	iconScale, labelScale float64
}

func (k kind) folder() folder {
	switch k {
	case station:
		return folder{"Stations", "triangle", 1, 0.8}
	case cpe:
		return folder{"CPEs", "placemark_square", 0.8, 0}
	case link:
		return folder{"Links", "placemark_circle", 0, 0}
	case microphone:
		return folder{"Microphones", "donut", 0.7, 0}
	default:
		return folder{"TV transmitters", "target", 1, 0.8}
	}
}

// KML writes a folder for each kind, in the colours of the map.
func KML(w io.Writer, s *scenario.Scenario, result *engine.Result) error {
	out, records := bufio.NewWriter(w), list(s, result)
	fmt.Fprintf(out, `<?xml version="1.0" encoding="UTF-8"?>`+"\n"+`<kml xmlns="http://www.opengis.net/kml/2.2"><Document>`+
		"\n<name>%s</name><description>%s</description>\n", markup.Escape(s.Name), markup.Escape(describe(s, result)))
	styled := map[string]bool{}
	for _, r := range records {
		if id, colour := style(s, r); !styled[id] {
			styled[id] = true
			f := r.kind.folder()
			fmt.Fprintf(out, `<Style id="%s"><IconStyle><color>%s</color><scale>%v</scale>`+
				`<Icon><href>https://maps.google.com/mapfiles/kml/shapes/%s.png</href></Icon></IconStyle>`+
				"<LabelStyle><scale>%v</scale></LabelStyle><LineStyle><color>%[2]s</color><width>2</width></LineStyle></Style>\n",
				id, colour, f.iconScale, f.icon, f.labelScale)
		}
	}
	for i, r := range records {
		if i == 0 || records[i-1].kind != r.kind {
			fmt.Fprintf(out, "<Folder><name>%s</name>\n", r.kind.folder().name)
		}
		placemark(out, s, r)
		if i+1 == len(records) || records[i+1].kind != r.kind {
			fmt.Fprint(out, "</Folder>\n")
		}
	}
	fmt.Fprint(out, "</Document></kml>\n")
	return out.Flush()
}

// style takes the dark theme's colours, which stand out on aerial pictures.
func style(s *scenario.Scenario, r record) (id, colour string) {
	c := scene.FrequencyColour(theme.Dark, s, r.mhz)
	if r.kind == microphone {
		c = theme.Dark.Microphone
	}
	colour = fmt.Sprintf("ff%02x%02x%02x", c.B, c.G, c.R)
	return string(r.kind) + "-" + colour, colour
}

func placemark(out *bufio.Writer, s *scenario.Scenario, r record) {
	id, _ := style(s, r)
	fmt.Fprintf(out, "<Placemark><name>%s</name><styleUrl>#%s</styleUrl><ExtendedData>", markup.Escape(r.ID), id)
	for _, f := range r.fields {
		if f.value != "" {
			fmt.Fprintf(out, `<Data name="%s"><value>%s</value></Data>`, f.name, markup.Escape(f.value))
		}
	}
	if from := locate(s, r.Point); r.kind == link {
		fmt.Fprintf(out, "</ExtendedData><LineString><tessellate>1</tessellate><coordinates>%v %v</coordinates></LineString></Placemark>\n", from, locate(s, r.end))
	} else {
		fmt.Fprintf(out, "</ExtendedData><Point><coordinates>%v</coordinates></Point></Placemark>\n", from)
	}
}
