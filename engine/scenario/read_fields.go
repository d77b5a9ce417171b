package scenario

import (
	"fmt"
	"math"
	"slices"
)

func (t *tokens) scenario() (*Scenario, error) {
	s := &Scenario{Model: DefaultModel()}
	var version float64
	_, err := t.object("the scenario",
		field{"version", true, func() error { return t.version(&version) }},
		field{"name", false, func() error { return t.string("name", &s.Name) }},
		field{"channels_mhz", true, func() error { return readList(t, "channels_mhz", MaxChannels, &s.ChannelsMHz, t.number) }},
		field{"stations", true, func() error { return readList(t, "stations", MaxStations, &s.Stations, t.station) }},
		field{"cpes", true, func() error { return readList(t, "cpes", MaxCPEs, &s.CPEs, t.cpe) }},
		field{"microphones", false, func() error { return readList(t, "microphones", MaxMicrophones, &s.Microphones, t.microphone) }},
		field{"tv", false, func() error { return readList(t, "tv", MaxTransmitters, &s.TV, t.transmitter) }},
		field{"model", false, func() error { return t.model(&s.Model) }},
		field{"origin", false, func() error { return readNew("origin", &s.Origin, t.origin) }},
		field{"events", false, func() error { return readList(t, "events", MaxEvents, &s.Events, t.event) }},
		t.version2("", field{"terrain", false, func() error { return t.terrain(&s.Terrain) }}),
	)
	if err == nil && version == Version {
		err = t.beyondVersion1
	}
	return s, err
}

func readList[T any](t *tokens, path string, limit int, into *[]T, read func(string, *T) error) error {
	*into = nil
	return t.list(path, limit, func(path string) error {
		var item T
		err := read(path, &item)
		*into = append(*into, item)
		return err
	})
}

func readNew[T any](path string, into **T, read func(string, *T) error) error {
	*into = new(T)
	return read(path, *into)
}

func (t *tokens) version(into *float64) error {
	if err := t.number("version", into); err != nil {
		return err
	}
	return checkVersion(*into)
}

func (t *tokens) numberField(path, key string, required bool, into *float64) field {
	return field{key, required, func() error { return t.number(path+"."+key, into) }}
}

// siteWith reads a site's id and position, and any more fields that its kind has.
func (t *tokens) siteWith(path string, s *Site, more ...field) error {
	_, err := t.object(path, append([]field{
		{"id", true, func() error { return t.string(path+".id", &s.ID) }},
		t.numberField(path, "x_km", true, &s.X),
		t.numberField(path, "y_km", true, &s.Y),
	}, more...)...)
	return err
}

func (t *tokens) heightField(path string, kind Kind, s *Site) field {
	return t.version2(path+".", t.rangedField(path, "height_m", kind.HeightRange(), &s.HeightM))
}

func (t *tokens) station(path string, s *Site) error {
	return t.siteWith(path, s, t.heightField(path, KindStation, s))
}

func (t *tokens) cpe(path string, s *Site) error {
	return t.siteWith(path, s, t.heightField(path, KindCPE, s))
}

func (t *tokens) microphone(path string, m *Microphone) error {
	return t.siteWith(path, &m.Site, t.numberField(path, "channel_mhz", true, &m.ChannelMHz), t.heightField(path, KindMicrophone, &m.Site))
}

func (t *tokens) transmitter(path string, tv *Transmitter) error {
	return t.siteWith(path, &tv.Site,
		t.numberField(path, "channel_mhz", true, &tv.ChannelMHz),
		t.rangedField(path, "erp_kw", erpRange, &tv.ERPkW),
		t.rangedField(path, "height_m", heightRange, &tv.HeightM),
		t.rangedField(path, "keep_out_km", keepOutRange, &tv.KeepOutKm))
}

// rangedField checks an optional number as it is read, while a written zero can still be told from none.
func (t *tokens) rangedField(path, key string, within Range, into *float64) field {
	return field{key, false, func() error {
		if err := t.number(path+"."+key, into); err != nil {
			return err
		}
		if err := within.Check(path+"."+key, *into); err != nil {
			return t.fault(err)
		}
		return nil
	}}
}

func (t *tokens) origin(path string, o *Origin) error {
	_, err := t.object(path, t.numberField(path, "latitude", true, &o.Latitude), t.numberField(path, "longitude", true, &o.Longitude))
	return err
}

func (t *tokens) model(m *Model) error {
	fields := []field{
		{"coexistence", false, func() error { return t.coexistence(&m.Coexistence) }},
		t.version2("model.", field{"objective", false, func() error { return t.objective(&m.Objective) }}),
		t.version2("model.", field{"max_bonded_channels", false, func() error { return t.bonding(&m.MaxBondedChannels) }}),
		{"radii_km", false, func() error { return readList(t, "model.radii_km", MaxRadii, &m.RadiiKm, t.number) }},
	}
	for _, p := range Parameters() {
		fields = append(fields, t.rangedField("model", p.Key, p.Range, p.In(m)))
	}
	_, err := t.object("model", fields...)
	return err
}

func (t *tokens) coexistence(c *Coexistence) error {
	err := t.string("model.coexistence", (*string)(c))
	if *c == Summed {
		t.noteVersion2(`the coexistence model "summed"`)
	}
	return err
}

// objective leaves the field empty for the default, so that a file reads the same with or without the key. So does bonding.
func (t *tokens) objective(into *Objective) error {
	var objective Objective
	if err := t.string("model.objective", (*string)(&objective)); err != nil {
		return err
	}
	if err := objective.Validate(); err != nil {
		return t.fault(fmt.Errorf("model: %w", err))
	}
	if objective != SumRate {
		*into = objective
	}
	return nil
}

func (t *tokens) bonding(into *int) error {
	const path = "model.max_bonded_channels"
	var count float64
	if err := t.number(path, &count); err != nil {
		return err
	}
	if bondingRange.Check(path, count) != nil || count != math.Trunc(count) {
		return t.fault(fmt.Errorf("%s is %s; it must be a whole number from %s", path, plain(count), bondingRange))
	}
	if count > 1 {
		*into = int(count)
	}
	return nil
}

func (t *tokens) event(path string, e *Event) error {
	given, err := t.object(path,
		t.numberField(path, "at_s", true, &e.AtS),
		field{"action", true, func() error { return t.string(path+".action", (*string)(&e.Action)) }},
		field{"id", false, func() error { return t.string(path+".id", &e.ID) }},
		t.numberField(path, "x_km", false, &e.To.X),
		t.numberField(path, "y_km", false, &e.To.Y),
		t.numberField(path, "channel_mhz", false, &e.ChannelMHz),
		field{"station", false, func() error { return readNew(path+".station", &e.Station, t.station) }},
		field{"cpe", false, func() error { return readNew(path+".cpe", &e.CPE, t.cpe) }},
		field{"microphone", false, func() error { return readNew(path+".microphone", &e.Microphone, t.microphone) }},
		field{"tv", false, func() error { return readNew(path+".tv", &e.TV, t.transmitter) }},
	)
	if err != nil {
		return err
	}
	if err := e.checkKeys(given); err != nil {
		return t.fault(fmt.Errorf("%s: %w", path, err))
	}
	return nil
}

// checkKeys insists on exactly the keys that the action uses, so that none is silently ignored.
func (e *Event) checkKeys(given []string) error {
	needed := []string{"at_s", "action"}
	switch e.Action {
	case Add:
		kind, _ := e.Added()
		needed = append(needed, [...]string{"microphone", "station", "cpe", "microphone", "tv"}[kind])
	case Move:
		needed = append(needed, "id", "x_km", "y_km")
	case Tune:
		needed = append(needed, "id", "channel_mhz")
	case Remove, Stop, Start:
		needed = append(needed, "id")
	default:
		return Unknown("action", e.Action, actions())
	}
	for _, key := range needed {
		if !slices.Contains(given, key) {
			return fmt.Errorf("%q needs %q", e.Action, key)
		}
	}
	for _, key := range given {
		if !slices.Contains(needed, key) {
			return fmt.Errorf("%q does not use %q", e.Action, key)
		}
	}
	return nil
}
