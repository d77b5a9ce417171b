package sites

import (
	"fmt"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
)

// Place returns a copy of base in which the files' sites replace all those of their kinds, and a
// report for each file. Base gives the name, the channels and the model, and may have no sites.
//
// The origin becomes the centroid of the stations and CPEs. Sites kept from base stay where they are
// on Earth or, if base has no origin, on the map. Events belong to the old sites, and are dropped.
func Place(base *scenario.Scenario, files ...*File) (*scenario.Scenario, []Report, error) {
	s := base.Clone()
	s.Events = nil
	for _, f := range files {
		if f.mode == Add {
			continue
		}
		switch f.report.Kind {
		case scenario.KindStation:
			s.Stations = nil
		case scenario.KindCPE:
			s.CPEs = nil
		default:
			s.Microphones = nil
		}
	}
	recentre(s, files)
	ids := newIDSet(s, files)
	reports := make([]Report, len(files))
	for i, f := range files {
		reports[i] = f.addTo(s, ids)
	}
	for i, f := range files {
		reports[i].Warnings = f.warnIfApart(s)
	}
	if len(base.Events) > 0 && len(files) > 0 {
		reports[0].Warnings = append(reports[0].Warnings, "dropped the scenario's "+count(len(base.Events), "event"))
	}
	if err := s.Validate(); err != nil {
		return nil, nil, err
	}
	return s, reports, nil
}

func eachSite(s *scenario.Scenario, visit func(scenario.Kind, *scenario.Site)) {
	for _, kind := range scenario.Kinds() {
		for i := range s.Count(kind) {
			visit(kind, s.Site(kind, i))
		}
	}
}

// recentre sets the origin. Microphones count only when nothing else is known, since their files often cover a whole country.
func recentre(s *scenario.Scenario, files []*File) {
	var network, microphones []Position
	for _, f := range files {
		if f.report.Kind == scenario.KindMicrophone {
			microphones = append(microphones, f.positions()...)
		} else {
			network = append(network, f.positions()...)
		}
	}
	old := s.Origin
	switch {
	case len(network) == 0 && (old != nil || len(microphones) == 0):
		return
	case len(network) == 0:
		network = microphones
	case old != nil:
		for _, kept := range slices.Concat(s.Stations, s.CPEs) {
			network = append(network, Unproject(*old, kept.Point))
		}
	}
	centre := centroid(network)
	s.Origin = &scenario.Origin{Latitude: sixPlaces(centre.Latitude), Longitude: sixPlaces(centre.Longitude)}
	if old != nil {
		eachSite(s, func(_ scenario.Kind, kept *scenario.Site) { kept.Point = onMap(s, Unproject(*old, kept.Point)) })
	}
}

func (f *File) positions() []Position {
	positions := make([]Position, len(f.sites))
	for i, s := range f.sites {
		positions[i] = s.Position
	}
	return positions
}

// onMap rounds to the millimetre, which keeps the scenario file readable.
func onMap(s *scenario.Scenario, p Position) scenario.Point {
	point := Project(*s.Origin, p)
	return scenario.Point{X: sixPlaces(point.X), Y: sixPlaces(point.Y)}
}

func sixPlaces(value float64) float64 {
	// Adding zero turns -0 into 0.
	return math.Round(value*1e6)/1e6 + 0
}

func (f *File) addTo(s *scenario.Scenario, ids idSet) Report {
	report, renamed := f.report, 0
	var example string
	for _, from := range f.sites {
		to := scenario.Site{ID: ids.claim(from.name, report.Kind, s.Count(report.Kind)+1), Point: onMap(s, from.Position)}
		if from.name != "" && to.ID != from.name {
			if renamed++; renamed == 1 {
				example = to.ID
			}
		}
		switch report.Kind {
		case scenario.KindStation:
			s.Stations = append(s.Stations, to)
		case scenario.KindCPE:
			s.CPEs = append(s.CPEs, to)
		default:
			s.Microphones = append(s.Microphones, scenario.Microphone{Site: to, ChannelMHz: from.channelMHz})
		}
	}
	if renamed > 0 {
		report.Assumed = append(slices.Clone(report.Assumed),
			fmt.Sprintf("sites that share a name are distinct: numbered %s, as in %q", count(renamed, "id"), example))
	}
	return report
}

// warnIfApart notices a whole file in the wrong place, which nothing within that file gives away.
func (f *File) warnIfApart(s *scenario.Scenario) []string {
	if len(s.Stations) == 0 || len(f.sites) == 0 {
		return nil
	}
	others, kind := s.Stations, scenario.KindStation
	if f.report.Kind == scenario.KindStation {
		others, kind = s.CPEs, scenario.KindCPE
	}
	for _, from := range f.sites {
		point := onMap(s, from.Position)
		if len(others) == 0 || slices.ContainsFunc(others, func(o scenario.Site) bool { return point.DistanceTo(o.Point) <= nearKm }) {
			return nil
		}
	}
	return []string{fmt.Sprintf("no %s is within %d km of a %s; check the region, the signs and the order of the coordinates", f.report.Kind, nearKm, kind)}
}
