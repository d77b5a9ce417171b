package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

// regionFlags choose the sites to keep.
type regionFlags struct {
	Around      string   `placeholder:"LAT,LON" help:"The centre of a region to cut out, and the place of x = y = 0."`
	Within      *float64 `placeholder:"KM" help:"The region's radius. Stations and CPEs beyond it are left out."`
	KeepDistant bool     `help:"Keep microphones and TV transmitters that are too far away to matter."`
}

// conventionFlags state what a file leaves open.
type conventionFlags struct {
	IDColumn        perFile `name:"id-column" sep:"none" placeholder:"TITLE" help:"The column of ids."`
	LatitudeColumn  perFile `sep:"none" placeholder:"TITLE" help:"The column of latitudes, or of y."`
	LongitudeColumn perFile `sep:"none" placeholder:"TITLE" help:"The column of longitudes, or of x."`
	PositionColumn  perFile `sep:"none" placeholder:"TITLE" help:"A column that holds both coordinates."`
	ChannelColumn   perFile `sep:"none" placeholder:"TITLE" help:"The column of channels or frequencies."`
	PowerColumn     perFile `sep:"none" placeholder:"TITLE" help:"The column of TV transmitters' ERP."`
	HeightColumn    perFile `sep:"none" placeholder:"TITLE" help:"The column of heights. For stations, CPEs and microphones they are above the ground."`
	Sheet           perFile `sep:"none" placeholder:"NAME" help:"The sheet of a workbook, or the shapefile in a zip."`
	Coordinates     perFile `sep:"none" placeholder:"SORT" help:"degrees, packed (DDMMSS), nmea (DDMM.mmm), dd.mmss, or km or m for x and y."`
	Latitudes       perFile `sep:"none" placeholder:"north|south" help:"Where latitudes with no sign are."`
	Longitudes      perFile `sep:"none" placeholder:"east|west" help:"Where longitudes with no sign are."`
	Order           perFile `sep:"none" placeholder:"ORDER" help:"swapped, if each coordinate is in the other's place, or straight."`
	PowerUnit       perFile `sep:"none" placeholder:"UNIT" help:"W, kW, dBW, dBk or dBm."`
	Encoding        perFile `sep:"none" placeholder:"NAME" help:"The text's encoding, such as windows-1250 or shift_jis."`
}

// perFile holds a flag's values. One such as "tv:west" is for that file alone, and beats one for all.
type perFile []string

var fileFlags = map[scenario.Kind]string{
	scenario.KindStation: "stations", scenario.KindCPE: "cpes", scenario.KindMicrophone: "microphones", scenario.KindTV: "tv",
}

func (values perFile) of(kind scenario.Kind) (value string) {
	for _, written := range values {
		file, rest, prefixed := strings.Cut(written, ":")
		switch {
		case prefixed && file == fileFlags[kind]:
			return rest
		case !prefixed || !slices.Contains(slices.Collect(maps.Values(fileFlags)), file):
			value = written
		}
	}
	return value
}

func (i *importCommand) plan() band.Plan {
	if i.Plan == "europe" {
		return band.Europe
	}
	return band.US
}

// options returns what the flags say of one file.
func (i *importCommand) options(kind scenario.Kind) (sites.Options, error) {
	o := sites.Options{Plan: i.plan(), KeepDistant: i.Region.KeepDistant, Settings: map[sites.Setting]string{}, Hint: flagFor(kind)}
	o.FindEncoding = htmlindex.Get
	c := i.Conventions
	flags := map[sites.Setting]perFile{
		sites.IDColumn: c.IDColumn, sites.LatitudeColumn: c.LatitudeColumn, sites.LongitudeColumn: c.LongitudeColumn,
		sites.PositionColumn: c.PositionColumn, sites.ChannelColumn: c.ChannelColumn, sites.PowerColumn: c.PowerColumn,
		sites.HeightColumn: c.HeightColumn, sites.Sheet: c.Sheet, sites.Coordinates: c.Coordinates,
		sites.Latitudes: c.Latitudes, sites.Longitudes: c.Longitudes, sites.Order: c.Order, sites.PowerUnit: c.PowerUnit,
		sites.Encoding: c.Encoding,
	}
	for setting, values := range flags {
		if value := values.of(kind); value != "" {
			o.Settings[setting] = value
		}
	}
	o.Heights = i.heights(kind)
	err := o.Validate()
	if err != nil {
		return o, fmt.Errorf("--%w", err)
	}
	o.Region, err = i.Region.region()
	if err != nil {
		return o, err
	}
	if err := o.Validate(); err != nil {
		return o, fmt.Errorf("--within: %w", err)
	}
	return o, nil
}

// heights leaves a --height-column with no prefix to the TV file, if there is one and no terrain.
func (i *importCommand) heights(kind scenario.Kind) sites.Heights {
	columns := i.Conventions.HeightColumn
	switch {
	case slices.ContainsFunc(columns, func(value string) bool { return strings.HasPrefix(value, fileFlags[kind]+":") }):
		if columns.of(kind) != "" {
			return sites.NamedHeights
		}
	case len(i.Ground.Terrain) > 0, columns.of(kind) != "" && i.TV == "":
		return sites.FindHeights
	}
	return sites.LeaveHeights
}

func (r regionFlags) region() (*sites.Region, error) {
	switch {
	case r.Around == "" && r.Within == nil:
		return nil, nil
	case r.Around == "" || r.Within == nil:
		return nil, errors.New("--around and --within go together")
	}
	centre, err := sites.ParsePosition(r.Around)
	if err != nil {
		return nil, fmt.Errorf("--around: %w", err)
	}
	return &sites.Region{Centre: centre, RadiusKm: *r.Within}, nil
}

// flagFor spells a setting as the flag that gives it to one file.
func flagFor(kind scenario.Kind) func(sites.Setting, string) string {
	return func(setting sites.Setting, value string) string {
		if setting == sites.Around {
			return "--around LAT,LON --within KM"
		}
		choices := []string{value}
		if !strings.HasSuffix(string(setting), "-column") { // A title may have a bar in it.
			choices = strings.Split(value, "|")
		}
		for i, choice := range choices {
			choices[i] = shellWord(fileFlags[kind] + ":" + choice)
		}
		return "--" + string(setting) + " " + strings.Join(choices, " or ")
	}
}

// shellWord quotes a flag's value. It prefers double quotes, which the shells of Windows take too.
func shellWord(value string) string {
	switch {
	case strings.ContainsAny(value, "\"$`!\\"):
		return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	case strings.ContainsAny(value, " ()[]{}'&;<>|*?#^,"):
		return `"` + value + `"`
	}
	return value
}
