package inspect

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// size gives a message's bytes, and on the beacon link the beacons that those take.
func (v *view) size(message solver.Message) string {
	count, conditions := len(message.Payload.Bytes), v.moment.Episode.Options.Network
	if conditions.Medium != network.Beacon {
		return words.Count(count, "byte")
	}
	room, _ := conditions.Beacons()
	return words.Count(count, "byte") + " in " + words.Count((count+room-1)/room, "beacon")
}

// news lists all that a dga-plus message says.
func (v *view) news(problem *coexistence.Problem, entries []solver.Entry) {
	const id, rows = "inspect/news", 8
	sites := problem.Scenario()
	v.Section("It has news of "+words.Count(len(entries), "station"), "Each entry is a station's choice in the shared plan. A receiver keeps it if its version is newer than the one it has, and passes it on.")
	first, end := v.page(id, len(entries), rows)
	for i, e := range entries[first:end] {
		row, option, name := v.Take(genePitch+2), problem.Option(e.Station, e.Choice), "Station "+words.StationNumber(sites, e.Station)
		standing, font, ink := "version "+words.Grouped(e.Version), ui.Small, v.Theme.Muted
		tip := name + ": " + words.Option(sites, option) + ", " + standing + "."
		if e.Promised {
			standing, font.Bold, ink = "promise", true, v.Theme.Text
			tip += " It has promised to take no more of any microphone's limit than this does."
		}
		if v.pointer(numbered(id, i), row, scene.Thing{ID: sites.Stations[e.Station].ID}, tip, tip) {
			v.List.Box(canvas.Filled(v.Theme.Hover), canvas.Rect{X: row.X - 4, Y: row.Y, W: row.W + 8, H: row.H}, 6)
		}
		const nameWidth, standingWidth = 76, 64
		v.write(name, row, fitted(name, ui.Body, nameWidth-4), v.Theme.Text, canvas.Left)
		v.write(standing, row, font, ink, canvas.Right)
		gene, text := canvas.Rect{X: row.X + nameWidth, Y: row.Y + 2, W: row.W - nameWidth - standingWidth, H: geneHeight}, words.Option(sites, option)
		v.stripes(option, gene, 1)
		v.List.Text(text, gene.Centre(), fitted(text, geneFont, gene.W-6), v.Theme.On(option.Channel), canvas.Centre)
	}
	v.pageFooter(id, len(entries), rows)
	if slices.ContainsFunc(entries, func(e solver.Entry) bool { return e.Promised }) {
		v.footnote("A promise is final. Whoever hears it may take the room that it leaves at a microphone.")
	}
}

// bytes writes a message out as it travels.
func (v *view) bytes(message solver.Message) {
	const mostShown = 96
	all := message.Payload.Bytes
	v.Section("On the air: "+v.size(message), "The message as it is sent, in hexadecimal. Its receiver reads nothing else, and drops it if the checksum at its end is wrong.")
	if v.footnote(fmt.Sprintf("% x", all[:min(len(all), mostShown)])); len(all) > mostShown {
		v.footnote("and " + words.Count(len(all)-mostShown, "more byte"))
	}
}

// queue shows what a station has yet to send, which only on the beacon link is ever anything.
func (v *view) queue() {
	conditions := v.moment.Episode.Options.Network
	if conditions.Medium != network.Beacon || !v.moment.Episode.Algorithm().Distributed {
		return
	}
	queue, text := v.held.worker.Queue, "Queue: empty"
	switch {
	case queue.Sending > 0 && queue.Waiting > 0:
		text = "Queue: " + words.Count(queue.Sending, "byte") + " leaving, " + words.Grouped(queue.Waiting) + " waiting"
	case queue.Sending > 0:
		text = "Queue: " + words.Count(queue.Sending, "byte") + " leaving"
	case queue.Waiting > 0:
		text = "Queue: " + words.Count(queue.Waiting, "byte") + " waiting"
	}
	if !v.moment.InForce && queue.NextBeacon > 0 {
		text += " · beacon at " + words.Duration(queue.NextBeacon)
	}
	room, interval := conditions.Beacons()
	v.line("inspect/queue", text, v.Theme.Muted, "It sends a beacon of up to "+words.Count(room, "byte")+" every "+words.Duration(interval)+
		". Leaving is the rest of a message that it has begun. It may still replace one that is waiting.")
}
