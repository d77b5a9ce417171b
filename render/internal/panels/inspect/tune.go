package inspect

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	tuneID                 ui.ID = "inspect/tune"
	tunesInRow, tunesShown       = 5, 10
)

// tuner is a button for each frequency that a microphone or a transmitter can usefully be put on.
type tuner struct {
	tunings memo[*scenario.Scenario, []float64]
	pager   ui.Pager
}

func (t *tuner) draw(f *frame, s subject, presentMHz float64) {
	const rowPitch = 36
	all := t.tunings.get(f.scenario, func() []float64 { return tunings(f.scenario) })
	place, _ := slices.BinarySearch(all, presentMHz)
	t.pager.StartAt(place / tunesShown)

	top := f.Y + 8
	rows := math.Ceil(float64(min(len(all), tunesShown)) / tunesInRow)
	f.Take(4 + rowPitch*rows)
	pitch := (f.W + 4) / tunesInRow
	first, end := t.pager.Range(len(all), tunesShown)
	for i, mhz := range all[first:end] {
		rect := canvas.Rect{X: f.X + float64(i%tunesInRow)*pitch, Y: top + float64(i/tunesInRow)*rowPitch, W: pitch - 4, H: 32}
		b := tuneButton(f, mhz, rect.W)
		b.On = mhz == presentMHz
		if !b.On {
			b.Click = applies(f.actions, scenario.Event{Action: scenario.Tune, ID: s.thing.ID, ChannelMHz: mhz})
		}
		f.Button(b, rect)
	}
	t.pager.Footer(f.Column, tuneID, len(all), tunesShown)
}

// tuneButton names a frequency, over its channel's colour if the network uses it.
func tuneButton(f *frame, mhz, width float64) ui.Button {
	channel := scene.ChannelOf(f.scenario, mhz)
	name := "Retune to " + words.ChannelInFull(f.scenario, mhz)
	b := ui.Button{ID: tuneID + "/" + ui.ID(words.Plain(mhz)), Spoken: name, Tip: name + ".", Switch: true}
	if channel == coexistence.NoChannel {
		b.Tip += " The network does not use it, but uses the channel beside it."
	}
	b.Icon = func(list *canvas.List, at canvas.Point, ink canvas.Color) {
		if channel != coexistence.NoChannel {
			list.Box(canvas.Filled(f.Theme.Channel(channel)), canvas.Around(at.Add(canvas.Pt(0, 10)), width-16, 4), 2)
		}
		text := words.Channel(f.scenario, mhz)
		list.Text(text, at.Sub(canvas.Pt(0, 2)), ui.Fitted(text, ui.Body, width-4), ink, canvas.Centre)
	}
	return b
}

// tunings returns the network's channels and those beside them, in order.
func tunings(s *scenario.Scenario) []float64 {
	all := slices.Clone(s.ChannelsMHz)
	width := s.Model.BandwidthMHz
	for _, channel := range s.ChannelsMHz {
		for _, beside := range []float64{channel - width, channel + width} {
			same := func(mhz float64) bool { return coexistence.Relate(mhz, beside, width) == coexistence.CoChannel }
			if !slices.ContainsFunc(all, same) {
				all = append(all, math.Round(beside*1e6)/1e6)
			}
		}
	}
	slices.Sort(all)
	return all
}
