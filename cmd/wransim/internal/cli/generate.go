package cli

import "github.com/wransim/wransim/engine/scenario"

type generateCommand struct {
	Zones              string `default:"3x3" help:"Width x height, in 33.3 km squares."`
	ChannelCount       int    `default:"3" help:"Number of 6 MHz channels, centred on 617 MHz."`
	CPEsPerZone        int    `name:"cpes-per-zone" default:"3" help:"Customers' terminals in each zone."`
	MicrophonesPerZone int    `default:"2" help:"Wireless microphones in each zone."`
	Seed               uint64 `default:"1" help:"The same seed gives the same scenario."`
	Output             string `short:"o" default:"-" placeholder:"FILE" help:"Write here, not to standard output."`
}

func (*generateCommand) Help() string {
	return `Stations stand on a hexagonal grid; CPEs and microphones are placed at random.

Examples:

  wransim generate --zones 5x5 -o large.json
  wransim generate --zones 3x2 --microphones-per-zone 6 --seed 7 | wransim solve -`
}

func (g *generateCommand) Run(c *console) error {
	zones, err := scenario.ParseZones(g.Zones)
	if err != nil {
		return usageError{err}
	}
	s, err := scenario.Generate(scenario.Deployment{
		Zones:              zones,
		Channels:           g.ChannelCount,
		CPEsPerZone:        g.CPEsPerZone,
		MicrophonesPerZone: g.MicrophonesPerZone,
		Seed:               g.Seed,
	})
	if err != nil {
		return usageError{err}
	}
	return c.write(g.Output, s.Write)
}
