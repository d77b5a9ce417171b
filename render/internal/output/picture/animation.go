package picture

import (
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/cpu"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/output/gifwriter"
	"github.com/wransim/wransim/render/internal/prepare"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// Animation makes a looping GIF of a run, with the scenario's events.
type Animation struct {
	simulations []*engine.Simulation
	panes       []*pane
}

// Run is what one side of an animation shows.
type Run struct {
	Scenario *scenario.Scenario
	Search   engine.Options
}

// NewAnimation prepares simulations of its own, to run side by side from time zero.
func NewAnimation(setup Setup, runs ...Run) (*Animation, error) {
	if err := setup.Validate(); err != nil {
		return nil, err
	}
	a := &Animation{panes: newPanes(setup, len(runs))}
	for _, run := range runs {
		simulation, err := engine.NewSimulation(run.Scenario, run.Search)
		if err != nil {
			return nil, err
		}
		a.simulations = append(a.simulations, simulation)
	}
	return a, nil
}

// Render returns the file. It pauses often, even in the middle of a frame, and reports its progress.
func (a *Animation) Render(j *timeslice.Job) []byte {
	j.Report(0)
	setup := a.panes[0].setup
	lead := a.simulations[0].Episode() // The storyboard follows it.
	if lead.Algorithm().Exhaustive {
		lead = a.simulations[len(a.simulations)-1].Episode() // Its search may take time that is worth showing.
	}
	for _, pane := range a.panes {
		pane.setup.Rest = j.Pause
	}
	painter := cpu.New(setup.Width, setup.Height, j.Pause)
	writer := gifwriter.New(setup.Width, setup.Height, keyColours(setup.Theme, len(lead.World.Scenario.ChannelsMHz)), j.Pause)
	shots := storyboard(lead)
	for i, shot := range shots {
		var layers []*canvas.Layer
		for side, simulation := range a.simulations {
			reach(j, simulation, shot.at)
			moment, shown := simulation.Moment(), setup.Layers
			if shot.hurried || moment.InForce {
				shown &^= scene.Messages // They would only flicker.
			}
			// Changes ease faster than in the viewer, since every frame of one costs bytes.
			eased := 3 * frameTime
			if moment.InForce {
				eased = time.Hour
			}
			a.panes[side].picture.Follow(moment, eased)
			j.Pause()
			layers = append(layers, a.panes[side].draw(moment, shown, shot.pace())...)
			j.Pause()
		}
		writer.Add(painter.Paint(layers, setup.scale()), shot.lasts)
		j.Report(float64(i+1) / float64(len(shots)))
	}
	return writer.Bytes()
}

// reach runs a simulation up to a time.
func reach(j *timeslice.Job, simulation *engine.Simulation, at time.Duration) {
	simulation.Seek(at)
	for {
		if e := simulation.Unprepared(); e != nil {
			prepare.Episode(j, simulation, e, new(prepare.Progress))
		}
		if !simulation.Work() {
			return
		}
		j.Pause()
	}
}

// frameTime is a whole number of the hundredths of a second that a GIF counts in.
const frameTime = 70 * time.Millisecond
