package datafile

import (
	"encoding/json"
	"io"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

type feature struct {
	Type       string   `json:"type"`
	Geometry   geometry `json:"geometry"`
	Properties record   `json:"properties"`
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"` // A place, a line or several lines.
}

// GeoJSON writes a point for each site and a line for each link, as RFC 7946 lays down.
func GeoJSON(w io.Writer, s *scenario.Scenario, result *engine.Result) error {
	// The features are encoded one by one, so that a page can draw between them.
	head, err := json.Marshal(struct {
		Type        string `json:"type"`
		Name        string `json:"name"`
		Description string `json:"description"`
	}{"FeatureCollection", s.Name, describe(s, result)})
	if err != nil {
		return err
	}
	file := append(head[:len(head)-1], `,"features":[`...)
	for i, r := range list(s, result) {
		pause.Point()
		text, err := json.Marshal(feature{"Feature", shape(s, r), r})
		if err != nil {
			return err
		}
		if i > 0 {
			file = append(file, ',')
		}
		file = append(file, text...)
	}
	_, err = w.Write(append(file, "]}\n"...))
	return err
}

func shape(s *scenario.Scenario, r record) geometry {
	from, to := locate(s, r.Point), locate(s, r.end)
	if r.Kind != link {
		return geometry{"Point", from}
	}
	if cut, crosses := crossing(from, to); crosses {
		return geometry{"MultiLineString", [][]place{{from, cut}, {{-cut[0], cut[1]}, to}}}
	}
	return geometry{"LineString", []place{from, to}}
}
