package sites

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/text"
	"golang.org/x/text/encoding"
)

// Options holds what a file cannot say about itself. The zero value is ready to use.
type Options struct {
	// Plan gives channel numbers their frequencies. The default is band.US.
	Plan band.Plan
	// Mode says whether Place keeps the sites that a scenario has of the file's kind.
	Mode Mode
	// FindEncoding, if set, looks up the Encoding setting and the encoding that an XML file declares.
	// The tables are large, so without it there are only UTF-8, UTF-16, Windows-1252 and the DOS code pages.
	FindEncoding func(name string) (encoding.Encoding, error)
	// Region, if set, leaves out the stations and CPEs beyond it, and is the origin of x and y.
	Region *Region
	// KeepDistant keeps microphones and TV transmitters that are too far from every station to matter.
	KeepDistant bool
	// Heights says whether to read the heights of stations, CPEs and microphones.
	Heights Heights
	// Settings take the place of guesses.
	Settings map[Setting]string
	// Hint, if set, says how a user gives a setting a value, such as by a flag, for errors and the report.
	Hint func(setting Setting, value string) string
}

// Region is a circle on Earth.
type Region struct {
	Centre   Position
	RadiusKm float64
}

// Setting is something about a file that a user may have to state.
type Setting string

// The settings. Those that name a column or a sheet take its title, in any case.
const (
	IDColumn Setting = "id-column"
	// LatitudeColumn and LongitudeColumn are also those of y and x.
	LatitudeColumn  Setting = "latitude-column"
	LongitudeColumn Setting = "longitude-column"
	// PositionColumn holds both coordinates.
	PositionColumn Setting = "position-column"
	ChannelColumn  Setting = "channel-column"
	PowerColumn    Setting = "power-column"
	HeightColumn   Setting = "height-column"
	Sheet          Setting = "sheet"
	// Coordinates is "degrees", "packed" for DDMMSS, "nmea" for DDMM.mmm, "dd.mmss", or "km" or "m" for x and y.
	Coordinates Setting = "coordinates"
	// Latitudes with no sign are "north" or "south".
	Latitudes Setting = "latitudes"
	// Longitudes with no sign are "east" or "west".
	Longitudes Setting = "longitudes"
	// Order is "swapped" for a file that has each coordinate in the other's place, or "straight".
	Order Setting = "order"
	// PowerUnit is "W", "kW", "dBW", "dBk" or "dBm".
	PowerUnit Setting = "power-unit"
	// Encoding is that of text with no byte-order mark, such as "windows-1250".
	Encoding Setting = "encoding"
	// Around is only for Hint, and stands for Options.Region.
	Around Setting = "around"
)

var settingValues = map[Setting][]string{
	Coordinates: {"degrees", packedSeconds, packedMinutes, pointed, "km", "m"},
	Latitudes:   {"north", "south"},
	Longitudes:  {"east", "west"},
	Order:       {"straight", "swapped"},
	PowerUnit:   {"w", "kw", "dbw", "dbk", "dbm"},
}

// Validate reports a setting or a region that makes no sense.
func (o Options) Validate() error {
	for _, setting := range slices.Sorted(maps.Keys(o.Settings)) {
		if values := settingValues[setting]; values != nil && !slices.Contains(values, o.choice(setting)) {
			return fmt.Errorf("%s cannot be %q: use %s", setting, o.Settings[setting], strings.Join(values, " or "))
		}
	}
	if _, err := o.encodings(); err != nil {
		return err
	}
	if o.Region != nil {
		return scenario.Range{Min: 0.001, Max: 20100, Unit: "km"}.Check("the region's radius", o.Region.RadiusKm)
	}
	return nil
}

// encodings fails if the user named one that is not known.
func (o Options) encodings() (text.Encodings, error) {
	known := text.Encodings{Find: o.FindEncoding}
	name := o.Settings[Encoding]
	if name == "" {
		return known, nil
	}
	known.Saved = known.Named(name)
	if known.Saved == nil {
		return known, fmt.Errorf("%s %q is not known: use a name such as utf-8, windows-1250, cp850 or shift_jis", Encoding, name)
	}
	return known, nil
}

func (o Options) choice(setting Setting) string { return strings.ToLower(o.Settings[setting]) }

// planar reports whether the user has said that the coordinates are distances.
func (o Options) planar() bool { return o.choice(Coordinates) == "km" || o.choice(Coordinates) == "m" }

// hint ends a message with the way to give a setting, if the caller has one.
func (o Options) hint(lead string, setting Setting, value string) string {
	if o.Hint == nil {
		return ""
	}
	return " (" + lead + " " + o.Hint(setting, value) + ")"
}
