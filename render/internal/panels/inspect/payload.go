package inspect

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// plans lists the different chromosomes that the message carries.
func (p *messagePanel) plans(f *frame) {
	const id, rows, labelWidth = "inspect/carried", 10, 48
	const tip = "A row is a plan, or chromosome; a column is a station; a colour is a channel. × counts copies."
	plans, sender := p.message.Payload.Chromosomes, p.message.From
	f.Section("It carries "+words.Count(plans.Len(), "plan"), tip)
	s := newStrip(f, p.problem, plans.Stations, slices.Index(plans.Stations, sender), labelWidth, 0)
	s.header("inspect/column", f.Take(headerHeight).Y, sender)
	individuals := make([]*genetic.Individual, plans.Len())
	for i := range individuals {
		individuals[i] = &genetic.Individual{Genes: plans.Row(i)}
	}
	different := distinct(individuals, len(individuals))
	first, end := p.plansPager.Range(len(different), rows)
	for i, plan := range different[first:end] {
		row := f.Take(genePitch)
		row.H = geneHeight
		f.Write("×"+strconv.Itoa(plan.copies), row, ui.Small, f.Theme.Muted, canvas.Left)
		s.row(plan.Genes, row.Y)
		f.ExplainLazily(numbered(id, i), row, func() string { return s.inWords(plan.Genes) })
	}
	p.plansPager.Footer(f.Column, id, len(different), rows)
	f.Take(6)
	geneKey(f, f.Take(28))
	if s.windowed() {
		f.Footnote(s.windowInWords())
	}
}

// news lists all that a dga-plus message says.
func (p *messagePanel) news(f *frame) {
	const id, rows = "inspect/news", 8
	const tip = "Each entry is a station's choice in the shared plan. " +
		"A receiver keeps it if its version is newer than the one it has, and passes it on."
	entries := p.message.Payload.Entries
	f.Section("It has news of "+words.Count(len(entries), "station"), tip)
	first, end := p.newsPager.Range(len(entries), rows)
	for i, e := range entries[first:end] {
		newsRow(f, numbered(id, i), p.problem, e)
	}
	p.newsPager.Footer(f.Column, id, len(entries), rows)
	if slices.ContainsFunc(entries, func(e solver.Entry) bool { return e.Promised }) {
		f.Footnote("A promise is final. Whoever hears it may take the room that it leaves at a microphone.")
	}
}

func newsRow(f *frame, id ui.ID, problem *coexistence.Problem, e solver.Entry) {
	const nameWidth, versionWidth = 76, 64
	s, option := problem.Scenario(), problem.Option(e.Station, e.Choice)
	name := "Station " + words.StationNumber(s, e.Station)
	choice := words.Option(s, option)
	version := "version " + words.Grouped(e.Version)
	tip := name + ": " + choice + ", " + version + "."
	font, ink := ui.Small, f.Theme.Muted
	if e.Promised {
		version = "promise"
		tip += " It has promised to take no more of any microphone's limit than this does."
		font.Bold, ink = true, f.Theme.Text
	}
	row := f.Take(genePitch + 2)
	f.pointerRow(id, row, scene.Thing{ID: s.Stations[e.Station].ID}, tip)
	f.Write(name, row, ui.Fitted(name, ui.Body, nameWidth-4), f.Theme.Text, canvas.Left)
	f.Write(version, row, font, ink, canvas.Right)
	gene := canvas.Rect{X: row.X + nameWidth, Y: row.Y + 2, W: row.W - nameWidth - versionWidth, H: geneHeight}
	stripes(f, option, gene, 1)
	f.List.Text(choice, gene.Centre(), ui.Fitted(choice, geneFont, gene.W-6), f.Theme.On(option.Channel), canvas.Centre)
}

// hexDump writes a message out as it travels.
func hexDump(f *frame, bytes []byte, size string) {
	const mostShown = 96
	const tip = "The message as it is sent, in hexadecimal. " +
		"Its receiver reads nothing else, and drops it if the checksum at its end is wrong."
	f.Section("On the air: "+size, tip)
	f.Footnote(fmt.Sprintf("% x", bytes[:min(len(bytes), mostShown)]))
	if len(bytes) > mostShown {
		f.Footnote("and " + words.Count(len(bytes)-mostShown, "more byte"))
	}
}
