package study

import (
	"cmp"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

const hillsReliefM = 600

// design lays out the cases and trials, with room for their results.
type design struct {
	*Results
	cases []*Case
	// furtherSides are the sizes of the networks under the summed limit and on hills.
	furtherSides []int
}

func newDesign(plan Plan) *design {
	d := &design{Results: &Results{Plan: plan}}
	d.furtherSides = []int{3, 5}
	d.Losses = []float64{0, 0.2, 0.4, 0.6, 0.8, 1}
	d.BeaconSizes = []int{9, 18, 36, network.DefaultBeaconBytes, 146}
	speedTenths := []float64{1, 3, 10, 30, 100}
	if plan.Coarse {
		d.furtherSides = []int{3}
		d.Losses = []float64{0, 1}
		d.BeaconSizes = []int{18, network.DefaultBeaconBytes}
		speedTenths = []float64{1, 10, 30}
	}
	for _, tenths := range speedTenths {
		d.Speeds = append(d.Speeds, plan.Speed*tenths/10)
	}
	for _, ms := range []int{20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 1500, 2000, 3000, 5000, 7000, 10000} {
		d.Times = append(d.Times, time.Duration(ms)*time.Millisecond)
	}
	low, capped := scenario.DefaultModel(), scenario.DefaultModel()
	low.MicrophoneHeightM = 1.5
	capped.MaxEIRPW = 4
	d.Variants = []Variant{d.variant("Defaults", scenario.DefaultModel()), d.variant("Microphones at 1.5 m", low), d.variant("4 W cap", capped)}
	for _, c := range d.Variants[0].Sizes {
		d.deepen(c)
	}
	d.sweep()
	summed := scenario.DefaultModel()
	summed.Coexistence = scenario.Summed
	d.Summed = d.harder(summed, 0)
	d.Hills = d.harder(scenario.DefaultModel(), hillsReliefM)
	d.Upgrades = [][]*Case{d.upgrades(square(3), d.Runs, d.ProofLinks), d.upgrades(square(5), d.FurtherRuns, d.ProofLinks/10)}
	return d
}

func square(side int) scenario.Zones { return scenario.Zones{Wide: side, High: side} }

func (d *design) variant(name string, model scenario.Model) Variant {
	v := Variant{Name: name}
	for _, zones := range []scenario.Zones{square(2), {Wide: 3, High: 2}, square(3), square(4), square(5)} {
		c := d.newCase(scenario.PaperDeployment(zones, 0), model, d.Deployments)
		c.try(d.Runs, Setup{}, "cga", "dga")
		c.try(d.FurtherRuns, Setup{}, "dga-plus")
		v.Sizes = append(v.Sizes, c)
	}
	for _, rule := range scenario.Coexistences() {
		model.Coexistence = rule
		v.Models = append(v.Models, d.optimaOnly(square(3), model, d.Runs, d.ProofLinks/10))
	}
	return v
}

// deepen adds the trials that only the default model gets.
func (d *design) deepen(c *Case) {
	c.try(d.FurtherRuns, Setup{}, Heuristics()...)
	d.tryBeacons(c, network.DefaultBeaconBytes, "dga", "dga-plus")
	zones := c.Deployment.Zones
	if zones.Wide == zones.High {
		c.Trial(Setup{Algorithm: "cga"}).traced = true
		c.Trial(Setup{Algorithm: "dga"}).traced = true
		for _, speed := range d.Speeds {
			c.try(d.FurtherRuns, Setup{Speed: speed}, "cga", "dga")
		}
	}
	if zones == square(3) || zones == square(5) {
		for _, loss := range d.Losses {
			c.try(d.FurtherRuns, Setup{Loss: loss}, "dga", "dga-plus")
		}
	}
	if zones == square(5) {
		for _, bytes := range d.BeaconSizes {
			d.tryBeacons(c, bytes, "dga", "dga-plus")
		}
	}
}

// Heuristics lists the searches that stop at the deadline.
func Heuristics() (names []solver.Name) {
	for _, algorithm := range solver.Algorithms() {
		if !algorithm.Exhaustive {
			names = append(names, algorithm.Name)
		}
	}
	return names
}

func (d *design) tryBeacons(c *Case, bytes int, algorithms ...solver.Name) {
	for _, loss := range []float64{0, UsualLoss} {
		c.try(d.FurtherRuns, Setup{Loss: loss, BeaconBytes: bytes}, algorithms...)
	}
}

// harder tries every search on a problem that the paper does not pose.
func (d *design) harder(model scenario.Model, reliefM float64) (cases []*Case) {
	for _, side := range d.furtherSides {
		c := d.newCase(scenario.PaperDeployment(square(side), 0), model, d.Deployments)
		c.ReliefM = reliefM
		c.try(d.FurtherRuns, Setup{}, Heuristics()...)
		d.tryBeacons(c, network.DefaultBeaconBytes, "dga-plus")
		cases = append(cases, c)
	}
	return cases
}

func (d *design) upgrades(zones scenario.Zones, runs int, proofLinks int64) (cases []*Case) {
	model := scenario.DefaultModel()
	for _, objective := range []scenario.Objective{scenario.SumRate, scenario.Fair} {
		for _, bonding := range []int{1, scenario.MaxBonding} {
			model.Objective, model.MaxBondedChannels = objective, bonding
			cases = append(cases, d.optimaOnly(zones, model, runs, proofLinks))
		}
	}
	return cases
}

// optimaOnly adds a case with no trials. An optimum needs no repeating, so the runs become more deployments.
func (d *design) optimaOnly(zones scenario.Zones, model scenario.Model, runs int, proofLinks int64) *Case {
	c := d.newCase(scenario.PaperDeployment(zones, 0), model, d.Deployments*runs)
	c.proofLinks = proofLinks
	return c
}

// sweep lays out section VII-D. Its three sweeps share one case.
func (d *design) sweep() {
	at := func(channels, cpes, microphones int) *Case {
		deployment := scenario.Deployment{Zones: square(3), Channels: channels, CPEsPerZone: cpes, MicrophonesPerZone: microphones}
		c := d.newCase(deployment, scenario.DefaultModel(), d.Deployments)
		c.try(d.Runs, Setup{}, "dga")
		return c
	}
	shared := at(2, 6, 2)
	d.Sweeps = [3][]*Case{
		{at(1, 6, 2), shared, at(3, 6, 2)},
		{shared, at(2, 9, 2), at(2, 12, 2)},
		{at(2, 6, 1), shared, at(2, 6, 3)},
	}
}

func (d *design) newCase(deployment scenario.Deployment, model scenario.Model, instances int) *Case {
	c := &Case{Deployment: deployment, Model: model, Speed: d.Speed, Instances: make([]Instance, instances), proofLinks: d.ProofLinks}
	// Each size has its own seeds, or a small map would share its first zones with a large one.
	seeds := rand.New(rand.NewPCG(d.Seed, uint64(deployment.Zones.Wide)<<32|uint64(deployment.Zones.High)))
	for i := range c.Instances {
		c.Instances[i].Seed = uint64(seeds.Uint32())
	}
	d.cases = append(d.cases, c)
	return c
}

// try adds a trial of each algorithm, unless the case has it already.
func (c *Case) try(runs int, setup Setup, algorithms ...solver.Name) {
	setup.Speed = cmp.Or(setup.Speed, c.Speed)
	for _, algorithm := range algorithms {
		setup.Algorithm = algorithm
		if c.Trial(setup) == nil {
			c.Trials = append(c.Trials, &Trial{Setup: setup, Runs: make([][]Search, len(c.Instances)), repeats: runs})
		}
	}
}

// tasks mixes long tasks with short ones, so that the count of those done tracks the time.
func (d *design) tasks() []task {
	var tasks []task
	for _, c := range d.cases {
		for i, instance := range c.Instances {
			problem := sync.OnceValues(func() (*coexistence.Problem, error) { return c.deploy(instance.Seed) })
			tasks = append(tasks, task{c, i, instance.Seed, problem, nil})
			for _, trial := range c.Trials {
				tasks = append(tasks, task{c, i, instance.Seed, problem, trial})
			}
		}
	}
	rand.New(rand.NewPCG(0, 0)).Shuffle(len(tasks), func(i, j int) { tasks[i], tasks[j] = tasks[j], tasks[i] })
	return tasks
}
