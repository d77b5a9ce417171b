package picture

import (
	"iter"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/flipbook"
	"github.com/wransim/wransim/render/internal/raster"
	"github.com/wransim/wransim/render/internal/scene"
)

// Film makes a looping GIF of a run, with the scenario's events, in steps that a viewer can fit between frames.
type Film struct {
	simulations []*engine.Simulation
	sheets      []*sheet
	share       float64
	file        []byte
	// The work is a coroutine, so that it can rest in the middle of a frame.
	resume func() (struct{}, bool)
	stop   func()
}

// Run is what one side of a film shows.
type Run struct {
	Scenario *scenario.Scenario
	Search   engine.Options
}

// NewFilm prepares simulations of its own, to run side by side from time zero. A film that is given up must be closed.
func NewFilm(setup Setup, runs ...Run) (*Film, error) {
	if err := setup.Validate(); err != nil {
		return nil, err
	}
	f := &Film{sheets: newSheets(setup, len(runs))}
	for _, run := range runs {
		simulation, err := engine.NewSimulation(run.Scenario, run.Search)
		if err != nil {
			return nil, err
		}
		f.simulations = append(f.simulations, simulation)
	}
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
	setup, lead := f.sheets[0].setup, f.simulations[0].Episode()
	if lead.Algorithm().Exhaustive {
		lead = f.simulations[len(f.simulations)-1].Episode() // Its search may take time that is worth showing.
	}
	for _, sheet := range f.sheets {
		sheet.setup.Rest = rest
	}
	painter := raster.New(setup.Width, setup.Height, rest)
	book := flipbook.New(setup.Width, setup.Height, keyColours(setup.Theme, len(lead.World.Scenario.ChannelsMHz)), rest)
	shots := storyboard(lead)
	for i, shot := range shots {
		var layers []*canvas.Layer
		for side, simulation := range f.simulations {
			for simulation.Seek(shot.at); wanted && simulation.Work(); {
				rest()
			}
			if !wanted {
				return
			}
			moment, shown := simulation.Moment(), setup.Layers
			if shot.hurried || moment.InForce {
				shown &^= scene.Messages // They would only flicker.
			}
			// Changes ease faster than in the viewer, since every frame of one costs bytes.
			eased := 3 * frameTime
			if moment.InForce {
				eased = time.Hour
			}
			f.sheets[side].picture.Follow(moment, eased)
			rest()
			layers = append(layers, f.sheets[side].draw(moment, shown, shot.pace())...)
			rest()
		}
		book.Add(painter.Paint(layers, setup.scale()), shot.lasts)
		f.share = float64(i+1) / float64(len(shots))
	}
	f.file = book.Bytes()
}

// frameTime is a whole number of the hundredths of a second that a GIF counts in.
const frameTime = 70 * time.Millisecond
