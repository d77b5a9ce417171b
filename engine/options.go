// Package engine plans an IEEE 802.22 network around wireless microphones, after
// Kim and Shin, "Asymmetry-Aware Real-Time Distributed Joint Resource Allocation
// in IEEE 802.22 WRANs" (INFOCOM 2010).
//
// Solve runs one search on a scenario, Simulate runs one after each of its events, and
// a Simulation is the same network for a viewer to step, edit and rewind. The engine does no I/O and reads no clock
// or global random source, so on the simulated clock a seed gives the same
// result on every machine.
package engine

import (
	"errors"
	"fmt"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// Clock says what the deadline is measured on.
type Clock string

// The clocks.
const (
	// Simulated time passes as stations evaluate links, at the speed in the settings.
	Simulated Clock = "simulated"
	// Wall time is real time, with all stations sharing this computer.
	Wall Clock = "wall"
)

// Options say how to run a search. Start from DefaultOptions.
type Options struct {
	solver.Settings
	Clock Clock
	// Timeout is the real time after which an exhaustive search returns its best, unproven. The default is 60 s.
	Timeout time.Duration
	// Warm starts each search after the first from the last one's populations, and not from nothing.
	Warm bool
	// Now reads real time; pass time.Now. Without it there is no wall clock, timeout or elapsed time.
	Now func() time.Time
	// OnProgress, if set, is called between steps with the share of the time or the work that is done.
	OnProgress func(share float64, progress solver.Progress)
	// OnSetUp, if set, is called before that with the share of the stations that are set up, for a search that sets them up first.
	OnSetUp func(share float64)
}

// DefaultOptions returns the paper's distributed GA on the simulated clock.
func DefaultOptions() Options {
	return Options{Settings: solver.DefaultSettings(), Clock: Simulated, Timeout: time.Minute}
}

// Validate reports the first option that cannot be used.
func (o Options) Validate() error {
	switch {
	case o.Clock != Simulated && o.Clock != Wall:
		return scenario.Unknown("clock", o.Clock, []Clock{Simulated, Wall})
	case o.Clock == Wall && o.Now == nil:
		return errors.New("the wall clock needs Options.Now")
	case o.Timeout <= 0:
		return fmt.Errorf("timeout is %v; it must be more than zero", o.Timeout)
	}
	return o.Settings.Validate()
}

func (o Options) now() time.Time {
	if o.Now == nil {
		return time.Time{}
	}
	return o.Now()
}
