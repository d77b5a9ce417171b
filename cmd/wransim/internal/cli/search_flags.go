package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// searchFlags is the scenario and the flags of every command that searches. Embed it with `embed:""`.
type searchFlags struct {
	Scenario string `arg:"" help:"Scenario file, or - for standard input."`

	Algorithm   solver.Name          `group:"Search" default:"${algorithm}" help:"One of ${algorithms}."`
	Seed        uint64               `group:"Search" default:"${seed}" help:"On the simulated clock, the same seed gives the same result."`
	Coexistence scenario.Coexistence `group:"Search" placeholder:"MODEL" help:"Replace the scenario's coexistence model: ${coexistences}."`
	Objective   scenario.Objective   `group:"Search" placeholder:"NAME" help:"Replace the scenario's objective: sum-rate, the paper's, or fair to each home."`
	Bonding     *int                 `group:"Search" placeholder:"N" help:"Replace the scenario's limit on adjoining channels for one station: 1, 2 or 3."`

	Deadline time.Duration `group:"Time" default:"${deadline}s" help:"Time allowed for a search."`
	Clock    engine.Clock  `group:"Time" default:"${clock}" help:"What the deadline is measured on: simulated or wall."`
	Speed    float64       `group:"Time" default:"${speed}" help:"Links that each station evaluates in a simulated second."`
	Timeout  time.Duration `group:"Time" default:"${timeout}" help:"Real time for an exhaustive search, which ignores the deadline and then returns its best."`

	Population     int     `group:"Genetic algorithm" default:"${population}" help:"Individuals in a generation."`
	KeepRate       float64 `group:"Genetic algorithm" default:"${keep_rate}" help:"Share of a generation that is cloned."`
	MutationRate   float64 `group:"Genetic algorithm" default:"${mutation_rate}" help:"Each child's chance of a mutation."`
	ExchangePeriod int     `group:"Genetic algorithm" default:"${exchange_period}" help:"Generations between exchanges."`
	LocalRadius    float64 `group:"Genetic algorithm" default:"${local_radius}" help:"Reach of a station's local fitness, in km."`

	Loss           float64        `group:"Messages between stations" default:"${loss}" help:"Fraction that is lost, 0 to 1."`
	Delay          time.Duration  `group:"Messages between stations" default:"${delay}" help:"Time that one takes to arrive."`
	Link           network.Medium `group:"Messages between stations" default:"ideal" help:"ideal (any size at once) or beacon (a few bytes at intervals)."`
	BeaconBytes    int            `group:"Messages between stations" default:"${beacon_bytes}" help:"The most that one beacon carries."`
	BeaconInterval time.Duration  `group:"Messages between stations" default:"${beacon_interval}s" help:"Time between one station's beacons."`
}

// searchVars takes the flags' defaults and choices from the engine, so that the two cannot disagree.
func searchVars() kong.Vars {
	defaults := engine.DefaultOptions()
	vars := kong.Vars{
		"algorithm":    string(defaults.Algorithm),
		"algorithms":   joinNames(solver.Algorithms(), func(a solver.Algorithm) string { return string(a.Name) }),
		"coexistences": joinNames(scenario.Coexistences(), func(c scenario.Coexistence) string { return string(c) }),
		"seed":         strconv.FormatUint(defaults.Seed, 10),
		"clock":        string(defaults.Clock),
		"timeout":      defaults.Timeout.String(),
	}
	for _, dial := range append(solver.Dials(), solver.BeaconDials()...) {
		vars[strings.ReplaceAll(dial.Key, "-", "_")] = fmt.Sprint(dial.Get(defaults.Settings))
	}
	vars["delay"] = strings.Replace(defaults.Network.Delay.String(), "µ", "u", 1)
	return vars
}

func joinNames[T any](items []T, name func(T) string) string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return strings.Join(names, ", ")
}

func (f *searchFlags) options() engine.Options {
	o := engine.DefaultOptions()
	o.Algorithm, o.Seed = f.Algorithm, f.Seed
	o.Deadline, o.Clock, o.Speed, o.Timeout, o.Now = f.Deadline, f.Clock, f.Speed, f.Timeout, time.Now
	o.Population, o.KeepRate, o.MutationRate = f.Population, f.KeepRate, f.MutationRate
	o.ExchangePeriod, o.LocalRadiusKm = f.ExchangePeriod, f.LocalRadius
	o.Network.Loss, o.Network.Delay = f.Loss, f.Delay
	o.Network.Medium, o.Network.BeaconBytes, o.Network.BeaconInterval = f.Link, f.BeaconBytes, f.BeaconInterval
	return o
}

// load is read for a command that runs one search, on the scenario as it stands at time zero.
func (f *searchFlags) load(c *console) (*scenario.Scenario, engine.Options, error) {
	s, options, err := f.read(c)
	if err != nil {
		return nil, options, err
	}
	world, problem, err := atStart(s)
	if err != nil {
		return nil, options, err
	}
	if impasse, stuck := problem.Impasse(); stuck {
		c.say("%s", impasse)
	}
	warnIfHopeless(c, problem, options)
	return world.Document(), options, nil
}

func atStart(s *scenario.Scenario) (engine.World, *coexistence.Problem, error) {
	world, err := engine.AtStart(s)
	if err != nil {
		return world, nil, err
	}
	problem, err := world.Problem()
	return world, problem, err
}

// read checks the flags, and then reads the scenario that they apply to.
func (f *searchFlags) read(c *console) (*scenario.Scenario, engine.Options, error) {
	options := f.options()
	err := options.Validate()
	if err == nil && (f.BeaconBytes == 0 || f.BeaconInterval == 0) {
		err = errors.New("beacon-bytes and beacon-interval must be more than zero")
	}
	if err == nil && f.Coexistence != "" {
		err = f.Coexistence.Validate()
	}
	if err == nil && f.Objective != "" {
		err = f.Objective.Validate()
	}
	if err == nil && f.Bonding != nil && (*f.Bonding < 1 || *f.Bonding > scenario.MaxBonding) {
		err = fmt.Errorf("bonding is %d; its range is 1 to %d", *f.Bonding, scenario.MaxBonding)
	}
	if err != nil {
		return nil, options, usageError{err}
	}
	s, err := c.readScenario(f.Scenario)
	if err != nil {
		return nil, options, err
	}
	s.Model.Coexistence = cmp.Or(f.Coexistence, s.Model.Coexistence)
	s.Model.Objective = cmp.Or(f.Objective, s.Model.Objective)
	if f.Bonding != nil {
		s.Model.MaxBondedChannels = *f.Bonding
	}
	warnOfRules(c, s, `"max_eirp_w": 4 in the model`)
	options.OnProgress = reporter(c, searchProgress(options))
	options.OnSetUp = setUpMeter(c, 2*time.Second)
	return s, options, nil
}
