package sites

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

// Place returns a copy of base with the files' sites, and a report for each file. They replace or join
// the sites of their kinds, as each file's Mode says. Base gives the name, the channels and the model,
// and may have no sites.
//
// The origin becomes the centroid of the stations and CPEs, unless a file gives x and y. Sites kept from base
// stay where they are on Earth or, if base has no origin, on the map. Microphones and TV transmitters too far
// from every station to matter are left out. Events are dropped if the map moves or their sites are gone.
// A base with terrain keeps its origin, unless the new stations or CPEs are off that terrain, which is then dropped.
func Place(base *scenario.Scenario, files ...*File) (*scenario.Scenario, []Report, error) {
	if err := base.Validate(); err != nil {
		return nil, nil, err
	}
	s := base.Clone()
	// The steps below change a file, which the caller may place again.
	files = slices.Clone(files)
	for i, f := range files {
		files[i] = new(*f)
		if f.options.Mode == Replace {
			removeAll(s, f.report.Kind)
		}
	}
	if err := orientAll(s, files); err != nil {
		return nil, nil, err
	}
	if err := setOrigin(s, files); err != nil {
		return nil, nil, err
	}
	ids := newIDSet(s, files)
	for _, kind := range scenario.Kinds() {
		for _, f := range files {
			if f.report.Kind != kind {
				continue
			}
			if err := f.addTo(s, ids); err != nil {
				return nil, nil, fmt.Errorf("%s: %w", f.report.File, err)
			}
		}
	}
	moved := s.Origin != nil && base.Origin != nil && *s.Origin != *base.Origin
	if len(s.Events) > 0 && len(files) > 0 && (moved || s.Validate() != nil) {
		files[0].warn("dropped the scenario's %s", count(len(s.Events), "event"))
		s.Events = nil
	}
	if err := s.Validate(); err != nil {
		return nil, nil, err
	}
	reports := make([]Report, len(files))
	for i, f := range files {
		reports[i] = f.report
	}
	return s, reports, nil
}

func removeAll(s *scenario.Scenario, kind scenario.Kind) {
	switch kind {
	case scenario.KindStation:
		s.Stations = nil
	case scenario.KindCPE:
		s.CPEs = nil
	case scenario.KindMicrophone:
		s.Microphones = nil
	default:
		s.TV = nil
	}
}

func eachSite(s *scenario.Scenario, visit func(scenario.Kind, *scenario.Site)) {
	for _, kind := range scenario.Kinds() {
		for i := range s.Count(kind) {
			visit(kind, s.Site(kind, i))
		}
	}
}

// orientAll checks each file against the stations and CPEs of the others.
// Those go first, as they may have a hemisphere still to choose.
func orientAll(s *scenario.Scenario, files []*File) error {
	for _, network := range []bool{true, false} {
		for _, f := range slices.Backward(files) {
			if isNetwork(f.report.Kind) != network {
				continue
			}
			anchors := keptNetwork(s)
			for _, other := range files {
				if other != f && isNetwork(other.report.Kind) && !other.planar && !other.eastOrWest {
					anchors = append(anchors, other.positions()...)
				}
			}
			near := "the network"
			if network {
				near = "the rest of the network"
			}
			if err := f.orient(anchors, near); err != nil {
				return fmt.Errorf("%s: %w", f.report.File, err)
			}
		}
	}
	return nil
}

func (f *File) addTo(s *scenario.Scenario, ids idSet) error {
	kind := f.report.Kind
	if !isNetwork(kind) {
		if err := f.leaveOutDistant(s); err != nil {
			return err
		}
		f.mergeWithKept(s)
	}
	if s.Count(kind)+len(f.sites) > kind.Limit() {
		return f.tooMany(kind.Limit())
	}
	var renamed []string
	for _, from := range f.sites {
		pause.Point()
		to := scenario.Site{ID: ids.claim(from.name, kind, s.Count(kind)+1), Point: f.pointOf(s, from), HeightM: from.heightM}
		if from.name != "" && to.ID != from.name {
			renamed = append(renamed, to.ID)
		}
		switch kind {
		case scenario.KindStation:
			s.Stations = append(s.Stations, to)
		case scenario.KindCPE:
			s.CPEs = append(s.CPEs, to)
		case scenario.KindMicrophone:
			s.Microphones = append(s.Microphones, scenario.Microphone{Site: to, ChannelMHz: from.channelMHz})
		default:
			s.TV = append(s.TV, from.transmitter(to))
		}
	}
	f.report.Sites = len(f.sites)
	if len(renamed) > 0 {
		f.assume("sites that share a name are distinct: numbered %s, as in %.60q", count(len(renamed), "id"), renamed[0])
	}
	inEuropeOrAfrica := s.Origin != nil && s.Origin.Longitude > -25 && s.Origin.Longitude < 60
	if f.numbered && f.options.Plan == band.US && inEuropeOrAfrica {
		f.warn("channel numbers were read as US ones, but the sites lie where the European plan is used")
	}
	return nil
}

// mergeWithKept drops the microphones that the scenario already has.
func (f *File) mergeWithKept(s *scenario.Scenario) {
	if f.report.Kind != scenario.KindMicrophone || len(s.Microphones) == 0 {
		return
	}
	kept := map[emitter]bool{}
	for _, m := range s.Microphones {
		kept[emitter{location{point: m.Point}, m.ChannelMHz, m.HeightM}] = true
	}
	all := len(f.sites)
	f.sites = slices.DeleteFunc(slices.Clone(f.sites), func(from site) bool {
		return kept[emitter{location{point: f.pointOf(s, from)}, from.channelMHz, from.heightM}]
	})
	if len(f.sites) < all {
		f.skipMerged(all - len(f.sites))
	}
}
