package study

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// design lays out the cases and trials, with room for their results.
type design struct {
	*Results
	cases []*Case
	speed float64
}

func newDesign(plan Plan) *design {
	d := &design{speed: solver.DefaultSettings().Speed, Results: &Results{Plan: plan, Losses: []float64{0, 0.2, 0.4, 0.6, 0.8, 1}}}
	for _, tenths := range []float64{1, 3, 10, 30, 100} {
		d.Speeds = append(d.Speeds, d.speed*tenths/10)
	}
	for _, ms := range []int{20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 1500, 2000, 3000, 5000, 7000, 10000} {
		d.Times = append(d.Times, time.Duration(ms)*time.Millisecond)
	}
	low, capped := scenario.DefaultModel(), scenario.DefaultModel()
	low.MicrophoneHeightM, capped.MaxEIRPW = 1.5, 4
	d.Variants = []Variant{d.variant("Defaults", scenario.DefaultModel()), d.variant("Microphones at 1.5 m", low), d.variant("4 W cap", capped)}
	for _, c := range d.Variants[0].Sizes {
		d.deepen(c)
	}
	d.sweep()
	return d
}

func square(side int) scenario.Zones { return scenario.Zones{Wide: side, High: side} }

func (d *design) variant(name string, model scenario.Model) Variant {
	v := Variant{Name: name}
	for _, zones := range []scenario.Zones{square(2), {Wide: 3, High: 2}, square(3), square(4), square(5)} {
		c := d.newCase(scenario.PaperDeployment(zones, 0), model, d.Deployments)
		d.try(c, d.speed, 0, "cga", "dga", "dga-plus")
		v.Sizes = append(v.Sizes, c)
	}
	for _, model.Coexistence = range scenario.Coexistences() {
		c := d.newCase(scenario.PaperDeployment(square(3), 0), model, d.Deployments*d.Runs)
		c.proofLinks /= 10
		v.Models = append(v.Models, c)
	}
	return v
}

// deepen adds the trials that only the default model gets.
func (d *design) deepen(c *Case) {
	for _, algorithm := range solver.Algorithms() {
		if !algorithm.Exhaustive {
			d.try(c, d.speed, 0, algorithm.Name)
		}
	}
	zones := c.Deployment.Zones
	if zones.Wide == zones.High {
		c.Trial("cga", d.speed, 0).traced, c.Trial("dga", d.speed, 0).traced = true, true
		for _, speed := range d.Speeds {
			d.try(c, speed, 0, "cga", "dga")
		}
	}
	if zones == square(3) || zones == square(5) {
		for _, loss := range d.Losses {
			d.try(c, d.speed, loss, "dga", "dga-plus")
		}
	}
}

// sweep lays out section VII-D. Its three sweeps share one case.
func (d *design) sweep() {
	at := func(channels, cpes, microphones int) *Case {
		deployment := scenario.Deployment{Zones: square(3), Channels: channels, CPEsPerZone: cpes, MicrophonesPerZone: microphones}
		c := d.newCase(deployment, scenario.DefaultModel(), d.Deployments)
		d.try(c, d.speed, 0, "dga")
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
	c := &Case{Deployment: deployment, Model: model, Instances: make([]Instance, instances), proofLinks: d.ProofLinks}
	// Each size has its own seeds, or a small map would share its first zones with a large one.
	seeds := rand.New(rand.NewPCG(d.Seed, uint64(deployment.Zones.Wide)<<32|uint64(deployment.Zones.High)))
	for i := range c.Instances {
		c.Instances[i].Seed = uint64(seeds.Uint32())
	}
	d.cases = append(d.cases, c)
	return c
}

func (*design) try(c *Case, speed, loss float64, algorithms ...solver.Name) {
	for _, algorithm := range algorithms {
		if c.Trial(algorithm, speed, loss) == nil {
			c.Trials = append(c.Trials, &Trial{Algorithm: algorithm, Speed: speed, Loss: loss, Runs: make([][]Search, len(c.Instances))})
		}
	}
}

// jobs mixes long jobs with short ones, so that the count of those done tracks the time.
func (d *design) jobs() []job {
	var jobs []job
	for _, c := range d.cases {
		for i, instance := range c.Instances {
			for _, trial := range slices.Concat([]*Trial{nil}, c.Trials) {
				jobs = append(jobs, job{c, i, instance.Seed, trial})
			}
		}
	}
	rand.New(rand.NewPCG(0, 0)).Shuffle(len(jobs), func(i, j int) { jobs[i], jobs[j] = jobs[j], jobs[i] })
	return jobs
}
