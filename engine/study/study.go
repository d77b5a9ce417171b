// Package study runs the experiments of the paper's section VII, and some that go past it.
//
// Every search runs on the simulated clock and every proof is bounded by counted
// work, so a plan gives the same results on any number of cores.
package study

import (
	"context"
	"errors"
	"sync"

	"github.com/wransim/wransim/engine/internal/parallel"
)

// Plan says how large a study is.
type Plan struct {
	// Seed decides every deployment and every run.
	Seed uint64
	// Deployments is the number of random deployments of each case, and Runs the number of
	// times that each is searched. The paper has ten of each. The coexistence models are
	// compared at their optima, which need no repeating, on Deployments × Runs deployments.
	Deployments, Runs int
	// ProofLinks is the work that may go into proving one deployment's optimum. The many small
	// deployments of the coexistence models get a tenth of it.
	ProofLinks int64
}

// Run carries out a plan on every core. It calls progress, if not nil, after each job, one call at a time.
func Run(ctx context.Context, plan Plan, progress func(done, total int)) (*Results, error) {
	if plan.Deployments < 2 || plan.Runs < 1 || plan.ProofLinks < 1 {
		return nil, errors.New("a study needs at least two deployments, one run and some work for proofs")
	}
	return newDesign(plan).run(ctx, progress)
}

func (d *design) run(ctx context.Context, progress func(done, total int)) (*Results, error) {
	jobs := d.jobs()
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var reporting sync.Mutex
	done := 0
	parallel.For(len(jobs), func(i int) {
		if ctx.Err() != nil {
			return
		}
		if err := jobs[i].do(ctx, d.Results); err != nil {
			fail(err)
			return
		}
		reporting.Lock()
		defer reporting.Unlock()
		if done++; progress != nil {
			progress(done, len(jobs))
		}
	})
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	for _, c := range d.cases {
		c.raiseBestKnown()
	}
	return d.Results, nil
}
