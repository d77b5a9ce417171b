package inspect

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// landing follows the best plan of a message into the receiver's own columns: the paper's Fig. 6.
func landing(f *frame, problem *coexistence.Problem, message solver.Message) {
	const labelWidth = 48
	const tip = "Each station plans only for itself and its neighbours, so two stations' plans share only some columns. " +
		"It ignores a message that comes after it has given up waiting."
	verb := " keeps"
	if !isRead(f.moment, message) {
		verb = " would have kept"
	}
	f.Section("What station "+f.number(message.To)+verb, tip)

	plans := message.Payload.Chromosomes
	best := plans.Row(0)
	sent := newStrip(f, problem, plans.Stations, 0, labelWidth, 0)
	landed := newStrip(f, problem, problem.Cluster(message.To), 0, labelWidth, 0)
	sent.pitch = min(sent.pitch, landed.pitch)
	landed.pitch = sent.pitch

	sent.header("inspect/sent", f.Take(headerHeight).Y, message.From)
	upper := f.Take(geneHeight)
	f.Take(30)
	lower := f.Take(geneHeight + 2)
	landed.header("inspect/landed", f.Take(headerHeight).Y, message.To)
	f.Write("sent", upper, ui.Small, f.Theme.Text, canvas.Left)
	f.Write("lands", lower, ui.Small, f.Theme.Text, canvas.Left)

	var kept, drawn, ignored []int
	for column, station := range landed.stations {
		to := landed.square(column, lower.Y)
		source, shared := slices.BinarySearch(sent.stations, station)
		if !shared {
			drawn = append(drawn, station)
			landed.gene(column, genetic.Unknown, to, 1)
			continue
		}
		kept = append(kept, station)
		from := canvas.Pt(sent.square(source, 0).Centre().X, upper.Bottom()+2)
		f.List.Line(canvas.Stroked(f.Theme.Muted, 1.5), from, canvas.Pt(to.Centre().X, to.Y-2))
		landed.gene(column, best[source], to, 1)
	}
	for column, station := range sent.stations {
		strength := 1.0
		if !slices.Contains(kept, station) {
			ignored = append(ignored, station)
			strength = 0.3
		}
		sent.gene(column, best[column], sent.square(column, upper.Y), strength)
	}

	text := "Of each plan it keeps the columns for " + stationsInWords(f.scenario, kept) + "."
	if len(drawn) > 0 {
		text += " For " + stationsInWords(f.scenario, drawn) + " it draws at random."
	}
	if len(ignored) > 0 {
		text += " It has no place for " + stationsInWords(f.scenario, ignored) + "."
	}
	f.Take(4)
	f.Note(text)
}
