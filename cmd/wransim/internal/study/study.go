// Package study runs the experiments of the paper's section VII, and some that go past it.
//
// Every search runs on the simulated clock and every proof is bounded by counted
// work, so a plan gives the same results on any number of cores.
package study

import (
	"context"
	"errors"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
)

// Plan says how large a study is.
type Plan struct {
	// Seed decides every deployment and every run.
	Seed uint64
	// Deployments is the number of random deployments of each case, and Runs the number of
	// times that each is searched in the paper's experiments. The paper has ten of each.
	// Models are compared at their optima, which need no repeating, so they get more deployments instead.
	Deployments, Runs int
	// FurtherRuns takes the place of Runs in the experiments that go past the paper.
	FurtherRuns int
	// Coarse tries only a few speeds, losses and beacon sizes, and only a small network on hills or under the summed limit.
	Coarse bool
	// Speed is the stations' usual one, in links a second.
	Speed float64
	// ProofLinks is the work that may go into proving one deployment's optimum. The coexistence
	// models get a tenth of it, and so do bonding and fairness on 5x5 zones, where few proofs would end.
	ProofLinks int64
}

// Run carries out a plan on every core. It calls progress, if not nil, after each task, one call at a time.
func Run(ctx context.Context, plan Plan, progress func(done, total int)) (*Results, error) {
	if plan.Deployments < 2 || plan.Runs < 1 || plan.FurtherRuns < 1 || plan.Speed <= 0 || plan.ProofLinks < 1 {
		return nil, errors.New("a study needs at least two deployments, one run, a speed and some work for proofs")
	}
	return newDesign(plan).run(ctx, progress)
}

func (d *design) run(ctx context.Context, progress func(done, total int)) (*Results, error) {
	tasks := d.tasks()
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	var reporting sync.Mutex
	done := 0
	for i, next := range tasks {
		// A problem is freed when the last of its tasks ends.
		tasks[i] = task{}
		group.Go(func() error {
			if err := context.Cause(ctx); err != nil {
				return err
			}
			if err := next.do(ctx, d.Times); err != nil {
				return err
			}
			reporting.Lock()
			defer reporting.Unlock()
			done++
			if progress != nil {
				progress(done, len(tasks))
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	for _, c := range d.cases {
		c.raiseBestKnown()
	}
	return d.Results, nil
}
