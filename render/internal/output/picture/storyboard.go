package picture

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

// shot is one frame of an animation.
type shot struct {
	at, lasts time.Duration
	// step is the simulated time between frames here, or zero while the animation rests on a decision.
	step    time.Duration
	hurried bool
}

// pace says, above the clock, how fast it runs.
func (s shot) pace() string {
	if s.step == 0 {
		return "Decided"
	}
	return "Time, " + words.Round(float64(s.step)/float64(frameTime), 1) + "×"
}

const (
	// mostFrames is shared among the searches, though each has at least one.
	mostFrames = 150
	// A crowded map changes all over in every frame, so beyond this many stations an animation has fewer.
	roomyStations   = 14
	fewestFrames    = 40
	framesPerFlight = 8
)

// storyboard plans an animation. Each search begins slowly enough to follow its messages, hurries to its end, and rests on its decision.
func storyboard(first *engine.Episode) []shot {
	starts := []time.Duration{0}
	for _, event := range first.World.Script {
		starts = append(starts, event.At())
	}
	starts = slices.Compact(starts)
	stations := max(len(first.World.Scenario.Stations), roomyStations)
	frames := max(mostFrames*roomyStations/stations, fewestFrames) / len(starts)
	hold := max(5*time.Second/time.Duration(len(starts)+1), 700*time.Millisecond)
	var shots []shot
	for i, start := range starts {
		end := start + first.Options.Deadline
		if first.Algorithm().Exhaustive {
			shots = append(shots, shot{at: start, lasts: hold})
			continue
		}
		if i+1 < len(starts) && starts[i+1] <= end {
			// The next event cuts this search short.
			shots = append(shots, searching(start, starts[i+1], max(frames, 1), first)...)
			continue
		}
		shots = append(shots, searching(start, end, frames, first)...)
		shots = append(shots, shot{at: end, lasts: hold})
	}
	return shots
}

// searching spreads some frames over the times from start to just before end.
func searching(start, end time.Duration, frames int, e *engine.Episode) []shot {
	if frames == 0 {
		return nil
	}
	slow := frames - frames/6
	step := min(scene.FlightTime(e.Options)/framesPerFlight, (end-start)/time.Duration(frames))
	var shots []shot
	for i := range slow {
		shots = append(shots, shot{start + step*time.Duration(i), frameTime, max(step, 1), false})
	}
	fast := frames - slow
	from := shots[slow-1].at
	stride := (end - from) / time.Duration(fast+1)
	for i := range fast {
		shots = append(shots, shot{from + stride*time.Duration(i+1), frameTime, max(stride, 1), true})
	}
	// A pause lets the eye find what has changed.
	shots[0].lasts = 10 * frameTime
	return shots
}

// keyColours are those that an animation must get exactly right, whenever they first appear.
func keyColours(t *theme.Theme, channels int) []canvas.Color {
	colours := []canvas.Color{t.Ground, t.Panel, t.Text, t.Muted, t.Microphone, t.OnChannel}
	for channel := -1; channel < min(channels, len(t.Channels)); channel++ {
		ink := t.Channel(channel)
		tint := canvas.Mix(t.Ground, ink, t.Tint)
		colours = append(colours, ink, tint, canvas.Mix(tint, ink, 0.55))
	}
	return colours
}
