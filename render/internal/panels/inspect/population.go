package inspect

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	plansID ui.ID = "inspect/plans"
	// The widths of what stands to the right of a plan.
	copiesWidth, originWidth, fitnessWidth = 25, 46, 40

	fitnessTip = "Fitness is a plan's score over the homes in view. The paper's adds up log2(1 + SINR), where SINR is a home's signal over its noise and interference. The fair one adds up log2(1 + throughput). " +
		"A station sees only its own area, so its figures cannot be compared with another's."
)

func (v *view) population(station int) {
	worker := &v.held.worker
	switch {
	case v.problem.Stopped(station) && v.moment.Episode.Algorithm().Distributed:
		v.Note("A stopped station makes no plans. Its neighbours wait for it at each exchange, and then go on without it.")
	case worker.size == 0:
		v.onlyPlan(station)
	default:
		v.pool()
	}
}

func (v *view) pool() {
	t, worker := v.Theme, &v.held.worker
	station := worker.station
	whose := "Its "
	if worker.islands {
		whose = "Best island's "
	} else if worker.Central {
		whose = "The centre's "
	}
	v.line("inspect/caption", whose+words.Count(worker.size, "plan")+" · generation "+words.Grouped(worker.generation), t.Text,
		"The population, best first. A plan, or chromosome, gives each station in it a channel and a radius. Each generation keeps the best plans and breeds the rest anew.")
	s := v.strip(worker.problem, worker.Stations, slices.Index(worker.Stations, station), 0, copiesWidth+originWidth+fitnessWidth)
	v.Take(4)
	header := v.Take(headerHeight)
	s.header("inspect/column", header.Y, station)
	if !worker.Central {
		s.ownChoices(worker.Plan, columnsOf(worker.decided, worker.Stations), "their own choices")
	}
	header.Y = v.Y - headerHeight
	v.write("fitness, "+v.fitnessUnit(), s.beside(header), ui.Small, t.Muted, canvas.Right)
	v.Explain("inspect/fitness", s.beside(header), fitnessTip)

	for i := range plansShown {
		if row := v.Take(genePitch); i < len(worker.plans) {
			s.plan(numbered(plansID, i), worker.plans[i], row)
		} else {
			v.List.Box(canvas.Filled(canvas.Fade(t.Idle, 0.25)), canvas.Rect{X: row.X, Y: row.Y, W: s.cell(s.end, 0).X - row.X - 2, H: geneHeight}, 4)
		}
	}
	v.Take(6)
	row := v.Take(28)
	v.geneKey(row)
	v.pager(plansID, row, v.held.pages[plansID], worker.more)
	v.Take(6)
	note := "A row is a plan, best first; a column a station; a colour a channel. × counts copies."
	if !worker.Central {
		note += " ≠ marks a neighbour that has not chosen what the best plan here counts on."
	}
	if s.windowed() {
		note += fmt.Sprintf(" These are %d of %s columns.", s.end-s.first, words.Grouped(len(s.stations)))
	}
	v.footnote(note)
}

func (v *view) fitnessUnit() string {
	if v.scenario.Model.ObjectiveOrDefault() == scenario.SumRate {
		return "b/s/Hz"
	}
	_, unit := words.ScoreUnit(v.scenario)
	return unit
}

func (s strip) plan(id ui.ID, p plan, row canvas.Rect) {
	t := s.Theme
	s.row(p.Genes, row.Y)
	text := canvas.Rect{X: row.Right() - fitnessWidth, Y: row.Y, W: fitnessWidth, H: geneHeight}
	fitness := fitnessInWords(p.Fitness)
	s.write(fitness, text, fitted(fitness, ui.Small, text.W), t.Text, canvas.Right)

	origin, story := s.origin(p.Origin)
	ink := t.Muted
	if p.Origin.Birth == genetic.Imported {
		ink = t.Text
	}
	text.X, text.W = text.X-originWidth+3, originWidth
	s.write(origin, text, fitted(origin, ui.Small, text.W), ink, canvas.Left)
	if p.copies > 1 {
		copies := "×" + strconv.Itoa(p.copies)
		text.X, text.W = s.cell(s.end, 0).X+1, copiesWidth-1
		s.write(copies, text, fitted(copies, ui.Small, text.W), t.Muted, canvas.Left)
	}
	s.explainLazily(id, row, func() string { return story + " " + s.inWords(p.Genes) })
}

func fitnessInWords(fitness float64) string {
	if fitness >= 1000 {
		return words.Grouped(fitness)
	}
	return strconv.FormatFloat(fitness, 'f', 1, 64)
}

// origin says where an individual came from, in a word and in a sentence.
func (s strip) origin(o genetic.Origin) (short, long string) {
	generation := words.Grouped(o.Generation)
	switch o.Birth {
	case genetic.Bred:
		if o.Mutated != genetic.None {
			return "mutant", "Bred from two parents in generation " + generation + ", with one gene then drawn again."
		}
		return "bred", "Bred from two parents in generation " + generation + "."
	case genetic.Imported:
		if s.held.worker.Central {
			return "migrant", "Came from another island in generation " + generation + "."
		}
		sender := words.StationNumber(s.of.Scenario(), o.From)
		return "from " + sender, "Sent by station " + sender + " in generation " + generation + "."
	case genetic.Remembered:
		return "recalled", "Remembered from the search before this one."
	}
	return "drawn", "Drawn at random from the legal options."
}
