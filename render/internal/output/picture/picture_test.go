package picture

import (
	"bytes"
	"image/color"
	"image/gif"
	"image/png"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/timeslice"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func network(key string, events ...scenario.Event) *scenario.Scenario {
	s := must(must(preset.Lookup(key)).Scenario())
	s.Events = events
	return s
}

func setup(width, height int) Setup {
	return Setup{Options: scene.Options{Theme: theme.Light, Layers: scene.DefaultLayers}, Width: width, Height: height}
}

func momentAt(s *scenario.Scenario, at time.Duration) engine.Moment {
	simulation := must(engine.NewSimulation(s, engine.DefaultOptions()))
	simulation.Seek(at)
	for simulation.Work() {
	}
	return simulation.Moment()
}

func TestAPictureShowsWhatTheCameraDoes(t *testing.T) {
	moment, zoomed := momentAt(network("2x2"), time.Hour), setup(600, 400)
	station := slices.IndexFunc(moment.Plan.Allocation, func(choice coexistence.Choice) bool { return choice != 0 })
	zoomed.Camera = scene.Frame(canvas.Rect{X: 70, W: 300, H: 900}, moment.Plan.Scenario.Stations[station].Point, 10, 30)
	var file bytes.Buffer
	if err := PNG(&file, zoomed, moment); err != nil {
		t.Fatal(err)
	}
	want := theme.Light.Channel(moment.Plan.Options[station].Channel)
	if got := color.NRGBAModel.Convert(must(png.Decode(&file)).At(310, (400+stripHeight)/2)); got != want {
		t.Errorf("the middle is %v, and the station's channel %v", got, want)
	}
}

func TestOnlyAnUnfinishedSearchHasAClock(t *testing.T) {
	for at, want := range map[time.Duration]bool{250 * time.Millisecond: true, time.Hour: false} {
		var file strings.Builder
		if err := SVG(&file, setup(900, 600), momentAt(network("2x2"), at)); err != nil {
			t.Fatal(err)
		}
		if got := strings.Contains(file.String(), ">Searching<"); got != want || want && !strings.Contains(file.String(), ">0.25 s<") {
			t.Errorf("at %v the strip is wrong: %s", at, file.String())
		}
	}
}

func TestAFilmVisitsEverySearch(t *testing.T) {
	stop := func(at float64, id string) scenario.Event {
		return scenario.Event{AtS: at, Action: scenario.Stop, ID: id}
	}
	s := network("2x2", stop(1, "BS1"), stop(10, "BS2"), stop(10, "BS3"))
	shots := storyboard(must(engine.NewSimulation(s, engine.DefaultOptions())).Episode())
	var decisions []float64
	for i, shot := range shots {
		if i > 0 && shot.at <= shots[i-1].at {
			t.Fatalf("shot %d does not move on from %v", i, shot.at)
		}
		if shot.step == 0 {
			decisions = append(decisions, shot.at.Seconds())
		}
	}
	if !slices.Equal(decisions, []float64{3, 12}) {
		t.Errorf("decisions are shown at %v s", decisions)
	}

	film := must(NewAnimation(setup(320, 240), Run{s, engine.DefaultOptions()}))
	var file []byte
	shooting, steps, share := shoot(film, &file), 0, 0.0
	for done := false; !done; steps++ {
		before := share
		done = shooting.Run(time.Time{})
		if share, _ = shooting.Share(); share < before {
			t.Fatalf("at step %d the share went from %v to %v", steps, before, share)
		}
	}
	frames := len(must(gif.DecodeAll(bytes.NewReader(file))).Image)
	if frames != len(shots) || steps < 3*frames || share != 1 {
		t.Errorf("%d frames of %d in %d steps, to a share of %v", frames, len(shots), steps, share)
	}
	if last := film.simulations[0].Moment(); !last.InForce || len(last.Episode.World.Stopped) != 3 {
		t.Errorf("the film ends at %v with %v stopped", last.At, last.Episode.World.Stopped)
	}
}

func TestMessagesTravelInAFilm(t *testing.T) {
	simulation := must(engine.NewSimulation(network(preset.Default), engine.DefaultOptions()))
	flight, frames := scene.FlightTime(engine.DefaultOptions()), 0
	for _, shot := range storyboard(simulation.Episode()) {
		for simulation.Seek(shot.at); simulation.Work(); {
		}
		for _, message := range simulation.Moment().Sent(0) {
			if !shot.hurried && message.Sent <= shot.at && shot.at < message.Sent+flight {
				frames++
				break
			}
		}
	}
	if frames < 2*framesPerFlight {
		t.Errorf("the first station's messages are in flight in %d frames", frames)
	}
}

func shoot(film *Animation, file *[]byte) *timeslice.Job {
	return timeslice.Machine{Now: time.Now}.New(func(j *timeslice.Job) { *file = film.Render(j) })
}

func TestAFilmThatIsGivenUpStopsWhereItIs(t *testing.T) {
	var file []byte
	shooting := shoot(must(NewAnimation(setup(320, 240), Run{network("2x2"), engine.DefaultOptions()})), &file)
	share := 0.0
	for share == 0 {
		shooting.Run(time.Time{})
		share, _ = shooting.Share()
	}
	shooting.Run(time.Time{})
	shooting.Cancel()
	if after, _ := shooting.Share(); after != share || after > 0.1 || file != nil {
		t.Errorf("it went on from a share of %v to %v", share, after)
	}
}

// BenchmarkFilm reports the size of a README's GIF, and how long its steps take.
func BenchmarkFilm(b *testing.B) {
	for _, key := range []string{"3x3", "5x5"} {
		b.Run(key, func(b *testing.B) {
			var steps []time.Duration
			size, dark := 0, setup(900, 675)
			dark.Theme = theme.Dark
			for b.Loop() {
				var file []byte
				shooting := shoot(must(NewAnimation(dark, Run{network(key), engine.DefaultOptions()})), &file)
				for done := false; !done; {
					began := time.Now()
					done = shooting.Run(time.Time{})
					steps = append(steps, time.Since(began))
				}
				size = len(file)
			}
			slices.Sort(steps)
			b.ReportMetric(float64(size), "bytes")
			b.ReportMetric(steps[len(steps)*99/100].Seconds()*1e3, "ms/p99-step")
			b.ReportMetric(steps[len(steps)-1].Seconds()*1e3, "ms/longest-step")
		})
	}
}
