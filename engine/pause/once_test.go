package pause_test

import (
	"reflect"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

// eachKeptValue runs a check on each slow value that the engine works out once. Every call of fresh gives one that has yet to be asked for.
func eachKeptValue(t *testing.T, check func(t *testing.T, fresh func() (ask func() any))) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	s := reference.Must(scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 4, High: 4}, 1)))
	s.Model.Coexistence = scenario.Summed
	for name, askOf := range map[string]func(*coexistence.Problem) func() any{
		"neighbours": func(p *coexistence.Problem) func() any {
			return func() any { return p.Neighbours(5) }
		},
		"limits": func(p *coexistence.Problem) func() any {
			return func() any {
				var claims [][]coexistence.Claim
				for microphone := range s.Microphones {
					claims = append(claims, p.Claims(microphone))
				}
				return []any{claims, p.Overloads(loudest(p), 5)}
			}
		},
		"the audit": func(p *coexistence.Problem) func() any {
			plan := engine.NewPlan(p, loudest(p))
			return func() any { return plan.Audit() }
		},
	} {
		t.Run(name, func(t *testing.T) {
			check(t, func() func() any { return askOf(reference.Must(coexistence.NewProblem(s))) })
		})
	}
}

func loudest(p *coexistence.Problem) coexistence.Allocation {
	allocation := make(coexistence.Allocation, p.Stations())
	for station := range allocation {
		allocation[station] = coexistence.Choice(len(p.Options(station)) - 1)
	}
	return allocation
}

func TestAValueThatWasAbandonedIsWorkedOutAgain(t *testing.T) {
	eachKeptValue(t, func(t *testing.T, fresh func() func() any) {
		ask := fresh()
		func() {
			defer func() {
				if reason := recover(); reason != "abandoned" {
					t.Errorf("the work ended with %v", reason)
				}
			}()
			pause.During(func() { ask() }, func() { panic("abandoned") })
		}()
		if got, want := ask(), fresh()(); !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestAValueCanBeAskedForWhileItIsPaused(t *testing.T) {
	eachKeptValue(t, func(t *testing.T, fresh func() func() any) {
		ask, want := fresh(), fresh()()
		var first, meanwhile any
		pause.During(func() { first = ask() }, func() { meanwhile = ask() })
		for when, got := range map[string]any{"first": first, "meanwhile": meanwhile, "afterwards": ask()} {
			if !reflect.DeepEqual(got, want) {
				t.Errorf("%s: got %v, want %v", when, got, want)
			}
		}
	})
}

func TestOnlyOneOfTwoPausedCallersFinishes(t *testing.T) {
	finished := 0
	inner := pause.OnceValue(func() int {
		pause.Point()
		pause.Point()
		finished++
		return 6
	})
	outer := pause.OnceValue(func() int { return inner() + 1 })
	var first, second, pauses int
	pause.During(func() { first = outer() }, func() {
		pause.During(func() { second = outer() }, func() { pauses++ })
	})
	if first != 7 || second != 7 || finished != 1 || pauses != 2 {
		t.Errorf("the callers got %d and %d; %d finished, and the second paused %d times", first, second, finished, pauses)
	}
}

func TestThreadsShareOneRun(t *testing.T) {
	var runs atomic.Int32
	value := pause.OnceValue(func() int32 {
		runtime.Gosched()
		return runs.Add(1)
	})
	var callers sync.WaitGroup
	for range 8 {
		callers.Go(func() {
			if got := value(); got != 1 {
				t.Errorf("a caller got the value of run %d", got)
			}
		})
	}
	callers.Wait()
}
