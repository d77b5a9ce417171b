package picture

import (
	"iter"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/flipbook"
	"github.com/wransim/wransim/render/internal/raster"
	"github.com/wransim/wransim/render/internal/scene"
)

// Film makes a looping GIF of a run, with the scenario's events, in steps that a viewer can fit between frames.
type Film struct {
	simulation *engine.Simulation
	sheet      sheet
	share      float64
	file       []byte
	// The work is a coroutine, so that it can rest in the middle of a frame.
	resume func() (struct{}, bool)
	stop   func()
}

// NewFilm prepares to run a simulation of its own, from time zero. A film that is given up must be closed.
func NewFilm(s *scenario.Scenario, search engine.Options, setup Setup) (*Film, error) {
	if err := setup.Validate(); err != nil {
		return nil, err
	}
	simulation, err := engine.NewSimulation(s, search)
	if err != nil {
		return nil, err
	}
	f := &Film{simulation: simulation, sheet: sheet{setup: setup}}
	f.resume, f.stop = iter.Pull(f.shoot)
	return f, nil
}

// Step does a few milliseconds of work, and reports whether there is no more to do.
func (f *Film) Step() (done bool) {
	_, more := f.resume()
	return !more
}

// Share returns how much is done, from 0 to 1.
func (f *Film) Share() float64 { return f.share }

// Bytes returns the file, or nil until it is finished.
func (f *Film) Bytes() []byte { return f.file }

// Close gives up an unfinished film, and frees its memory.
func (f *Film) Close() { f.stop() }

func (f *Film) shoot(yield func(struct{}) bool) {
	wanted := true
	rest := func() { wanted = wanted && yield(struct{}{}) }
	setup, first := f.sheet.setup, f.simulation.Episode()
	painter := raster.New(setup.Width, setup.Height, rest)
	book := flipbook.New(setup.Width, setup.Height, keyColours(setup.Theme, len(first.World.Scenario.ChannelsMHz)), rest)
	shots := storyboard(first)
	for i, shot := range shots {
		for f.simulation.Seek(shot.at); wanted && f.simulation.Work(); {
			rest()
		}
		if !wanted {
			return
		}
		moment, shown := f.simulation.Moment(), setup.Layers
		if shot.hurried || moment.InForce {
			shown &^= scene.Messages // They would only flicker.
		}
		// Changes ease faster than in the viewer, since every frame of one costs bytes.
		eased := 3 * frameTime
		if moment.InForce {
			eased = time.Hour
		}
		f.sheet.picture.Follow(moment, eased)
		rest()
		layers := f.sheet.draw(moment, shown, shot.pace())
		rest()
		book.Add(painter.Paint(layers, setup.scale()), shot.lasts)
		f.share = float64(i+1) / float64(len(shots))
	}
	f.file = book.Bytes()
}

// frameTime is a whole number of the hundredths of a second that a GIF counts in.
const frameTime = 70 * time.Millisecond
