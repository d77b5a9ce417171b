package inspect

import (
	"math"
	"slices"
	"strconv"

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

// tunings returns the network's channels and those beside them, in order.
func tunings(s *scenario.Scenario) []float64 {
	all, width := slices.Clone(s.ChannelsMHz), s.Model.BandwidthMHz
	for _, channel := range s.ChannelsMHz {
		for _, beside := range []float64{channel - width, channel + width} {
			if !slices.ContainsFunc(all, func(mhz float64) bool { return coexistence.Relate(mhz, beside, width) == coexistence.CoChannel }) {
				all = append(all, math.Round(beside*1e6)/1e6)
			}
		}
	}
	slices.Sort(all)
	return all
}

// tuner draws a button for each frequency that a microphone or a transmitter can usefully be put on.
func (v *view) tuner(present float64) {
	t := v.Theme
	all := v.held.tunings.get(v.scenario, func() []float64 { return tunings(v.scenario) })
	if _, turned := v.held.pages[tuneID]; !turned {
		place, _ := slices.BinarySearch(all, present)
		v.held.pages[tuneID] = place / tunesShown
	}
	top, pitch := v.Y+8, (v.W+4)/tunesInRow
	v.Take(4 + 36*math.Ceil(float64(min(len(all), tunesShown))/tunesInRow))
	first, end := v.page(tuneID, len(all), tunesShown)
	for i, mhz := range all[first:end] {
		rect := canvas.Rect{X: v.X + float64(i%tunesInRow)*pitch, Y: top + float64(i/tunesInRow)*36, W: pitch - 4, H: 32}
		name, channel := "Retune to "+words.ChannelInFull(v.scenario, mhz), scene.ChannelOf(v.scenario, mhz)
		b := ui.Button{ID: tuneID + "/" + ui.ID(strconv.FormatFloat(mhz, 'f', -1, 64)), Spoken: name, Tip: name + ".", Switch: true, On: mhz == present}
		if channel == coexistence.NoChannel {
			b.Tip += " The network does not use it, but uses the channel beside it."
		}
		if !b.On {
			b.Click = v.does(scenario.Event{Action: scenario.Tune, ChannelMHz: mhz})
		}
		b.Icon = func(list *canvas.List, at canvas.Point, ink canvas.Color) {
			text := words.Channel(v.scenario, mhz)
			if channel != coexistence.NoChannel {
				list.Box(canvas.Filled(t.Channel(channel)), canvas.Around(at.Add(canvas.Pt(0, 10)), rect.W-16, 4), 2)
			}
			list.Text(text, at.Sub(canvas.Pt(0, 2)), fitted(text, ui.Body, rect.W-4), ink, canvas.Centre)
		}
		v.Button(b, rect)
	}
	v.pageFooter(tuneID, len(all), tunesShown)
}
