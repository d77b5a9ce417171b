//go:build !js

package e2e

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
)

// pacing is how frames went over a few seconds.
type pacing struct {
	// Rate is frames a second, Busy the share of the time spent in them, and LongestMs the longest.
	Rate, Busy, LongestMs float64
}

// timeFrames wraps every frame's callback. It must run before the page's own script.
const timeFrames = `
	window.frameTimes = []
	const request = window.requestAnimationFrame.bind(window)
	window.requestAnimationFrame = callback => request(now => {
		const began = performance.now()
		callback(now)
		frameTimes.push(performance.now() - began)
	})`

func (b *tab) pace() pacing {
	return ask[pacing](b, `async () => {
		const seconds = 5
		await new Promise(done => setTimeout(done, 1000))
		frameTimes.length = 0
		await new Promise(done => setTimeout(done, 1000 * seconds))
		return {rate: frameTimes.length / seconds, busy: frameTimes.reduce((a, b) => a + b, 0) / 1000 / seconds, longestMs: Math.max(0, ...frameTimes)}
	}`)
}

// largeScenario is the file WRANSIM_LARGE, or else a deployment of 371 stations.
func largeScenario(b *testing.B) json.RawMessage {
	if path := os.Getenv("WRANSIM_LARGE"); path != "" {
		data, err := os.ReadFile(path)
		must(b, err)
		return data
	}
	s, err := scenario.Generate(scenario.Deployment{Zones: scenario.Zones{Wide: 18, High: 18}, Channels: 3, CPEsPerZone: 1, MicrophonesPerZone: 1, Seed: 1})
	must(b, err)
	data, err := json.Marshal(s)
	must(b, err)
	return data
}

// BenchmarkFrames sets the viewer's frame rate at 1440×900 in software WebGL beside that of a canvas that is only cleared.
func BenchmarkFrames(b *testing.B) {
	page := newTab(b)
	_, err := page.page.EvalOnNewDocument(timeFrames)
	must(b, err)
	page.visit("data:text/html,<body style='margin:0;overflow:hidden'><canvas width=1440 height=900></canvas>")
	page.run(`() => {
		const gl = document.querySelector("canvas").getContext("webgl2")
		const frame = now => { gl.clearColor(0, now % 50 / 500, 0, 1); gl.clear(gl.COLOR_BUFFER_BIT); requestAnimationFrame(frame) }
		requestAnimationFrame(frame)
	}`)
	blank := page.pace()
	b.ReportMetric(blank.Rate, "blank-fps")
	report := func(name string) {
		got := page.pace()
		b.ReportMetric(got.Rate/blank.Rate, name+"/blank")
		b.ReportMetric(got.LongestMs, name+"-longest-ms")
	}

	page.visit(serveSite(b) + "?preset=5x5&live=1")
	page.run(`() => wransim.ready`)
	report("5x5")
	page.click("speed")
	page.click("speed/Instant")
	report("5x5-instant")
	page.run(`() => wransim.pause()`)
	b.ReportMetric(page.pace().Busy, "paused-busy-share")

	page.run(`s => wransim.load(s)`, largeScenario(b))
	page.click("speed")
	page.click("speed/0.1×")
	page.run(`() => wransim.play()`)
	report("large")
}
