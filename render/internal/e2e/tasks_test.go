//go:build !js

package e2e

import (
	"fmt"
	"math/rand/v2"
	"path"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/proto"

	"github.com/wransim/wransim/engine/solver"
)

// busyness is what the page's thread did while a script ran, from Chromium's trace. Processor time leaves out other load on the machine.
type busyness struct {
	longestMs, longestProcessorMs, processorShare float64
}

// trace is during, but reports on the browser's tasks: frames, input and the work between them.
func (b *tab) trace(script string, given ...any) (busy busyness) {
	b.t.Helper()
	type thread struct{ pid, tid int }
	pages, tasks := map[thread]bool{}, map[thread][][2]float64{}
	collected := b.patient().EachEvent(func(chunk *proto.TracingDataCollected) {
		for _, e := range chunk.Value {
			on := thread{e["pid"].Int(), e["tid"].Int()}
			if e["name"].Str() == "RunTask" {
				tasks[on] = append(tasks[on], [2]float64{e["dur"].Num() / 1000, e["tdur"].Num() / 1000})
			} else if e["args"].Get("name").Str() == "CrRendererMain" {
				pages[on] = true
			}
		}
	}, func(*proto.TracingTracingComplete) bool { return true })
	must(b.t, proto.TracingStart{TraceConfig: &proto.TracingTraceConfig{
		IncludedCategories: []string{"disabled-by-default-devtools.timeline"}, ExcludedCategories: []string{"*"},
	}}.Call(b.page))
	seconds := b.during(script, given...).Seconds
	must(b.t, proto.TracingEnd{}.Call(b.page))
	collected()
	for on := range pages {
		for _, ms := range tasks[on] {
			busy = busyness{max(busy.longestMs, ms[0]), max(busy.longestProcessorMs, ms[1]), busy.processorShare + ms[1]/1000/seconds}
		}
	}
	if busy.longestProcessorMs == 0 {
		b.t.Fatal("the trace has no task of the page's")
	}
	return busy
}

const pressing = `() => {
	window.saved = 0
	wransimPage.host.download = async () => { saved++ }
	window.press = async id => {
		const control = () => document.querySelector("[data-control='" + id + "']")
		await until(control)
		control().click()
	}
	// A task may have ended by itself.
	window.giveUp = task => document.querySelector("[data-control='task/" + task + "']")?.click()
}`

// BenchmarkLongestTask finds the longest that the page's thread is held, as a visitor opens a large network, zooms,
// exports it in every way, reads a table of 20,000 microphones, most of them far away, and tries each algorithm.
func BenchmarkLongestTask(b *testing.B) {
	page := timedTab(b)
	page.openTimed(serveSite(b) + "?preset=5x5&pace=instant")
	page.run(pressing)
	measure := func(name, script string, given ...any) {
		b.Run(name, func(b *testing.B) {
			busy := page.trace(script, given...)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(busy.longestMs, "longest-ms")
			b.ReportMetric(busy.longestProcessorMs, "longest-processor-ms")
			b.ReportMetric(busy.processorShare, "busy-share")
		})
	}
	measure("5x5", watch+`; await sleep(2000)`)
	page.run(`s => { window.large = s }`, largeScenario(b))
	measure("open", `await wransim.load(large); `+watch+`; wransim.pause(); await sleep(2000)`)
	measure("paused", `await sleep(2000)`)
	measure("zoom", `for (const way of ["out", "in"]) for (let i = 0; i < 5; i++) { await press("zoom-" + way); await sleep(600) }`)
	for _, id := range []string{"export/png", "export/svg", "export/csv", "export/geojson", "export/kml", "share/save"} {
		measure(path.Base(id), `const before = saved; await press("share"); await press(given); await until(() => saved > before)`, id)
	}
	measure("gif", `await press("share"); await press("export/gif"); await sleep(8000); giveUp("Making the GIF")`)
	measure("video", `await press("share"); await press("share/video"); await press("video/1080"); await press("video/make"); await sleep(15000); giveUp("Making the video")`)
	measure("seeds", `await press("algorithm"); await press("algorithm/seeds"); await press("seeds/run"); await sleep(6000); await press("seeds/run"); await press("seeds/close")`)

	random, table := rand.New(rand.NewPCG(1, 2)), []string{"name,x_km,y_km,channel"}
	for i := range 20_000 {
		table = append(table, fmt.Sprintf("Microphone %d,%.3f,%.3f,%d", i, 9000*random.Float64(), 9000*random.Float64(), 24+i%16))
	}
	page.run(`text => { window.table = new File([text], "microphones.csv") }`, strings.Join(table, "\n"))
	measure("import", `
		const dataTransfer = new DataTransfer()
		dataTransfer.items.add(table)
		dispatchEvent(new DragEvent("drop", {dataTransfer}))
		await press("sites/microphones")
		await until(() => document.getElementById("status").textContent.includes("microphones.csv"))
		await sleep(2000)`)
	measure("table", `
		for (const id of ["find", "find/microphones", "find/table/sort/name", "find/table/sort/name", "find/table/sort/margin", "find/close"]) { await press(id); await sleep(300) }`)
	for _, algorithm := range solver.Algorithms() {
		measure(string(algorithm.Name), `wransim.play(); await press("algorithm"); await press("algorithm/" + given); await sleep(4000)`, algorithm.Name)
	}
}
