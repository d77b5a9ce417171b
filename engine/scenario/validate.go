package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/pause"
)

// Validate reports the first thing that would keep the scenario from being simulated.
func (s *Scenario) Validate() error {
	if err := s.Model.Validate(); err != nil {
		return fmt.Errorf("model: %w", err)
	}
	if err := s.validateChannels(); err != nil {
		return fmt.Errorf("channels_mhz: %w", err)
	}
	if s.Origin != nil {
		if err := s.Origin.validate(); err != nil {
			return fmt.Errorf("origin: %w", err)
		}
	}
	if s.Terrain != nil {
		if err := s.Terrain.grid.Validate(); err != nil {
			return fmt.Errorf("terrain: %w", err)
		}
	}
	if err := s.validateSites(); err != nil {
		return err
	}
	return s.validateEvents()
}

func tooMany(what string, limit int) error {
	return fmt.Errorf("too many %s: the limit is %d", what, limit)
}

func (s *Scenario) validateChannels() error {
	if len(s.ChannelsMHz) == 0 {
		return errors.New("the network needs at least one channel")
	}
	if len(s.ChannelsMHz) > MaxChannels {
		return tooMany("channels", MaxChannels)
	}
	for i, mhz := range s.ChannelsMHz {
		if err := frequencyRange.Check("a channel", mhz); err != nil {
			return err
		}
		for _, earlier := range s.ChannelsMHz[:i] {
			if math.Abs(mhz-earlier) < s.Model.BandwidthMHz/2 {
				return fmt.Errorf("%g and %g MHz are the same channel, being less than half a bandwidth apart", earlier, mhz)
			}
		}
	}
	return nil
}

// key is the name of the kind's list in the file.
func (k Kind) key() string {
	return [...]string{"", "stations", "cpes", "microphones", "tv"}[k]
}

func (s *Scenario) validateSites() error {
	type place struct {
		kind  Kind
		index int
	}
	seen := make(map[string]place)
	for _, kind := range Kinds() {
		if s.Count(kind) > kind.Limit() {
			return tooMany(kind.String()+"s", kind.Limit())
		}
		for i := range s.Count(kind) {
			pause.Point()
			id := s.Site(kind, i).ID
			if err := s.validateSite(kind, i); err != nil {
				return fmt.Errorf("%s[%d] (%.80q): %w", kind.key(), i, id, err)
			}
			if first, taken := seen[id]; taken {
				return fmt.Errorf("%s[%d]: duplicate id %.80q: %s[%d] already has it", kind.key(), i, id, first.kind.key(), first.index)
			}
			seen[id] = place{kind, i}
		}
	}
	return nil
}

func (s *Scenario) validateSite(kind Kind, index int) error {
	switch kind {
	case KindMicrophone:
		return s.Microphones[index].validate()
	case KindTV:
		return s.TV[index].validate()
	default:
		return s.Site(kind, index).validate(kind)
	}
}

func (s *Scenario) validateEvents() error {
	if len(s.Events) == 0 {
		return nil
	}
	if len(s.Events) > MaxEvents {
		return tooMany("events", MaxEvents)
	}
	for i, e := range s.Events {
		if err := eventTimeRange.Check("at_s", e.AtS); err != nil {
			return fmt.Errorf("events[%d]: %w", i, err)
		}
	}
	trial := s.withNamedSites()
	leftOut := make(map[Kind]int)
	for _, kind := range Kinds() {
		leftOut[kind] = s.Count(kind) - trial.Count(kind)
	}
	for _, e := range s.Script() {
		err := trial.Apply(e)
		kind, _ := e.Added()
		if err == nil && trial.Count(kind)+leftOut[kind] > kind.Limit() {
			err = tooMany(kind.String()+"s", kind.Limit())
		}
		if err != nil {
			return fmt.Errorf("events: the event at %g s: %w", e.AtS, err)
		}
	}
	return nil
}

// withNamedSites returns a copy with only the sites that events name. Each event
// searches the lists, so a long script would be slow to try on them all.
func (s *Scenario) withNamedSites() *Scenario {
	named := make(map[string]bool)
	for _, e := range s.Events {
		named[e.ID] = true
		if _, site := e.Added(); site != nil {
			named[site.ID] = true
		}
	}
	unnamed := func(site Site) bool { return !named[site.ID] }
	c := s.Clone()
	c.Stations = slices.DeleteFunc(c.Stations, unnamed)
	c.CPEs = slices.DeleteFunc(c.CPEs, unnamed)
	c.Microphones = slices.DeleteFunc(c.Microphones, func(m Microphone) bool { return unnamed(m.Site) })
	c.TV = slices.DeleteFunc(c.TV, func(t Transmitter) bool { return unnamed(t.Site) })
	return c
}

func (p Point) validate() error {
	return cmp.Or(coordinateRange.Check("x_km", p.X), coordinateRange.Check("y_km", p.Y))
}

func (s Site) validate(kind Kind) error {
	if s.ID == "" {
		return errors.New("id is empty")
	}
	if s.HeightM == 0 {
		return s.Point.validate()
	}
	if kind == KindTV {
		return errors.New("a TV transmitter's height is its own HeightM, not its Site's")
	}
	return cmp.Or(s.Point.validate(), kind.HeightRange().Check("height_m", s.HeightM))
}

func (m Microphone) validate() error {
	return cmp.Or(m.Site.validate(KindMicrophone), frequencyRange.Check("channel_mhz", m.ChannelMHz))
}

func (t Transmitter) validate() error {
	if err := cmp.Or(t.Site.validate(KindTV), frequencyRange.Check("channel_mhz", t.ChannelMHz)); err != nil {
		return err
	}
	switch {
	case t.ERPkW != 0 && t.KeepOutKm != 0:
		return errors.New("give erp_kw and height_m, or keep_out_km, but not both")
	case t.ERPkW != 0 && t.HeightM == 0:
		return errors.New("erp_kw needs height_m")
	case t.ERPkW != 0:
		return cmp.Or(erpRange.Check("erp_kw", t.ERPkW), heightRange.Check("height_m", t.HeightM))
	case t.KeepOutKm != 0:
		return keepOutRange.Check("keep_out_km", t.KeepOutKm)
	}
	return nil
}

func (o Origin) validate() error {
	return cmp.Or(Range{-90, 90, "°"}.Check("latitude", o.Latitude), Range{-180, 180, "°"}.Check("longitude", o.Longitude))
}
