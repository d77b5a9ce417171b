package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

type importCommand struct {
	Stations    string   `required:"" placeholder:"FILE" help:"Base stations."`
	CPEs        string   `name:"cpes" required:"" placeholder:"FILE" help:"Customers' terminals."`
	Microphones string   `placeholder:"FILE" help:"Wireless microphones, with a channel or frequency column."`
	TV          string   `name:"tv" placeholder:"FILE" help:"TV transmitters, with a channel, and ERP and height where known."`
	Channels    string   `required:"" placeholder:"LIST" help:"The network's channels, as numbers (24,25,26) or in MHz (533,539,545)."`
	Plan        string   `enum:"us,europe" default:"us" help:"Whose channel numbers and width: us (6 MHz) or europe (8 MHz)."`
	MaxEIRP     *float64 `name:"max-eirp" placeholder:"WATTS" help:"Cap each station's power. The US limit is 4. The default is no cap."`
	Name        string   `placeholder:"TEXT" help:"The scenario's name. The default is that of the stations' file."`
	Output      string   `short:"o" default:"-" placeholder:"FILE" help:"Write here, not to standard output."`

	Ground      terrainFlags    `embed:"" group:"Terrain"`
	Region      regionFlags     `embed:"" group:"Region"`
	Conventions conventionFlags `embed:"" group:"For every file, or for one as in --longitudes tv:west"`
}

func (*importCommand) Help() string {
	return "Each file is CSV, TSV, xlsx, GeoJSON, KML, KMZ, GPX, a zipped shapefile, or a SPLAT! .qth file or a zip of them. " +
		"An export of wransim's serves for every kind. " +
		"Columns are found by their titles; where that is not enough, the message names the flag to use. " +
		"What was read, skipped and assumed goes to standard error." + `

Examples:

  wransim import --stations towers.geojson --cpes farms.csv --channels 24,25,26 -o valley.json
  wransim import --stations masts.csv --cpes homes.tsv --microphones mics.csv --channels 533,539 | wransim solve -
  wransim import --stations masts.kmz --cpes homes.xlsx --tv fcc.csv --longitudes tv:west --channels 24-26 --around 44.06,-121.31 --within 80
  wransim import --stations masts.csv --cpes homes.csv --terrain ground.tif --channels 25-27 --max-eirp 4 -o hills.json`
}

// siteFile is a file named on the command line, and what it holds.
type siteFile struct {
	path string
	kind scenario.Kind
}

func (i *importCommand) inputs() []siteFile {
	inputs := []siteFile{{i.Stations, scenario.KindStation}, {i.CPEs, scenario.KindCPE}}
	if i.Microphones != "" {
		inputs = append(inputs, siteFile{i.Microphones, scenario.KindMicrophone})
	}
	if i.TV != "" {
		inputs = append(inputs, siteFile{i.TV, scenario.KindTV})
	}
	return inputs
}

func (i *importCommand) Validate() error {
	piped := false
	for _, input := range i.inputs() {
		if _, err := i.options(input.kind); err != nil {
			return err
		}
		switch {
		case input.path == standardStream && piped:
			return errors.New("only one file can come from standard input")
		case input.path == standardStream:
			piped = true
		case sameFile(input.path, i.Output):
			return fmt.Errorf("the output would overwrite the %ss in %s", input.kind, input.path)
		}
	}
	return i.Ground.validate(i.Output, false)
}

func (i *importCommand) Run(c *console) error {
	base, err := i.emptyScenario()
	if err != nil {
		return usageError{err}
	}
	var files []*sites.File
	for _, input := range i.inputs() {
		err := c.read(input.path, func(r io.Reader) error {
			options, _ := i.options(input.kind) // Validate has seen any fault.
			file, err := sites.Read(inputName(input.path), r, input.kind, options)
			files = append(files, file)
			// The console names the file itself.
			return errors.Unwrap(err)
		})
		if err != nil {
			return err
		}
	}
	s, reports, err := sites.Place(base, files...)
	if err != nil {
		return err
	}
	groundReport, err := i.Ground.lay(c, s)
	if err != nil {
		return err
	}
	if err := c.write(i.Output, s.Write); err != nil {
		return err
	}
	for _, report := range reports {
		c.sayLines(report.String())
	}
	c.sayLines(groundReport)
	origin := "no origin, as the files give x and y"
	if s.Origin != nil {
		origin = fmt.Sprintf("origin at latitude %g, longitude %g", s.Origin.Latitude, s.Origin.Longitude)
	}
	c.say("channels at %s MHz; %s", joinNames(s.ChannelsMHz, func(mhz float64) string { return fmt.Sprint(mhz) }), origin)
	warnOfRules(c, s, "--max-eirp 4")
	return nil
}

// emptyScenario holds what the flags say, so that a fault in them shows before any file is read.
func (i *importCommand) emptyScenario() (*scenario.Scenario, error) {
	channels, err := sites.ParseChannels(i.Channels, i.plan())
	if err != nil {
		return nil, fmt.Errorf("--channels: %w", err)
	}
	file := filepath.Base(i.Stations)
	if i.Stations == standardStream {
		file = "Imported sites"
	}
	name := cmp.Or(i.Name, strings.TrimSuffix(file, filepath.Ext(file)))
	s := &scenario.Scenario{Name: name, ChannelsMHz: channels, Model: scenario.DefaultModel()}
	s.Model.BandwidthMHz = i.plan().WidthMHz()
	if i.MaxEIRP != nil {
		// In a model, zero means no cap.
		if *i.MaxEIRP == 0 {
			return nil, errors.New("--max-eirp must be above 0 W; leave it out for no cap")
		}
		s.Model.MaxEIRPW = *i.MaxEIRP
		if err := s.Model.Validate(); err != nil {
			return nil, fmt.Errorf("--max-eirp: %w", err)
		}
	}
	return s, s.Validate()
}
