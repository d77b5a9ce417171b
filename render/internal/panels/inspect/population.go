package inspect

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	plansShown = 7
	// The widths of what stands to the right of a plan.
	copiesWidth, originWidth, fitnessWidth = 25, 46, 40
)

// populationTab lists the plans that a station is breeding, best first.
type populationTab struct {
	pager ui.Pager
	// plans is a copy of one page of the different plans, and more means that there is another page.
	plans []plan
	more  bool
}

// plan is an individual, with the number of those that have its genes.
type plan struct {
	genetic.Individual
	copies int
}

func (t *populationTab) follow(moment engine.Moment, station int) {
	if moment.Search == nil {
		return
	}
	t.plans, t.more = nil, false
	worker, shown := moment.Worker(station)
	if !shown || worker.Pool == nil {
		return
	}
	first := t.pager.Page() * plansShown
	end := first + plansShown
	all := distinct(scored(worker.Pool), end+1)
	t.plans = all[min(first, len(all)):min(end, len(all))]
	t.more = len(all) > end
	for i := range t.plans {
		t.plans[i].Genes = slices.Clone(t.plans[i].Genes)
	}
}

// scored returns the latest whole generation, fittest first, led by any newcomer that beats them all.
// Until there is one it returns what has been scored of the first.
func scored(pool *genetic.Pool) []*genetic.Individual {
	ranked := pool.Ranked()
	switch {
	case len(ranked) == 0:
		forming, _, evaluated := pool.Forming()
		fitter := func(a, b *genetic.Individual) int { return cmp.Compare(b.Fitness, a.Fitness) }
		return slices.SortedStableFunc(slices.Values(forming[:evaluated]), fitter)
	case pool.Best().Fitness > ranked[0].Fitness:
		return append([]*genetic.Individual{pool.Best()}, ranked...)
	}
	return ranked
}

// distinct folds copies together, since the best plan soon fills the top of a population.
func distinct(ranked []*genetic.Individual, most int) []plan {
	var plans []plan
	for _, individual := range ranked {
		same := slices.IndexFunc(plans, func(p plan) bool {
			return p.Fitness == individual.Fitness && slices.Equal(p.Genes, individual.Genes)
		})
		switch {
		case same >= 0:
			plans[same].copies++
		case len(plans) < most:
			plans = append(plans, plan{*individual, 1})
		}
	}
	return plans
}

func (t *populationTab) draw(f *frame, st *stationState) {
	switch {
	case f.problem.Stopped(st.index) && f.moment.Episode.Algorithm().Distributed:
		f.Note("A stopped station makes no plans. Its neighbours wait for it at each exchange, and then go on without it.")
	case st.worker.size == 0:
		onlyPlan(f, st)
	default:
		t.list(f, &st.worker)
	}
}

func (t *populationTab) list(f *frame, worker *workerCopy) {
	const id = "inspect/plans"
	const tip = "The population, best first. A plan, or chromosome, gives each station in it a channel and a radius. " +
		"Each generation keeps the best plans and breeds the rest anew."
	whose := "Its "
	if worker.islands {
		whose = "Best island's "
	} else if worker.Central {
		whose = "The centre's "
	}
	caption := whose + words.Count(worker.size, "plan") + " · generation " + words.Grouped(worker.generation)
	f.Status("inspect/caption", caption, f.Theme.Text, tip)

	own := slices.Index(worker.Stations, worker.station)
	s := newStrip(f, worker.problem, worker.Stations, own, 0, copiesWidth+originWidth+fitnessWidth)
	f.Take(4)
	header := f.Take(headerHeight)
	s.header("inspect/column", header.Y, worker.station)
	if !worker.Central {
		s.ownChoices(worker.Plan, columnsOf(worker.decided, worker.Stations), "their own choices")
	}
	header.Y = f.Y - headerHeight
	f.Write("fitness, "+fitnessUnit(f.scenario), s.beside(header), ui.Small, f.Theme.Muted, canvas.Right)
	f.Explain("inspect/fitness", s.beside(header), fitnessTip)

	for i := range plansShown {
		row := f.Take(genePitch)
		if i < len(t.plans) {
			t.plans[i].draw(s, numbered(id, i), row, worker.Central)
			continue
		}
		blank := canvas.Rect{X: row.X, Y: row.Y, W: s.square(s.end, 0).X - row.X - 2, H: geneHeight}
		f.List.Box(canvas.Filled(canvas.Fade(f.Theme.Idle, 0.25)), blank, 4)
	}
	f.Take(6)
	row := f.Take(28)
	geneKey(f, row)
	t.pager.Buttons(f.Context, id, row, t.more)
	f.Take(6)
	note := "A row is a plan, best first; a column a station; a colour a channel. × counts copies."
	if !worker.Central {
		note += " ≠ marks a neighbour that has not chosen what the best plan here counts on."
	}
	if s.windowed() {
		note += " " + s.windowInWords()
	}
	f.Footnote(note)
}

func (p plan) draw(s strip, id ui.ID, row canvas.Rect, central bool) {
	t := s.Theme
	write := func(text string, x, width float64, ink canvas.Color, align canvas.Align) {
		s.Write(text, canvas.Rect{X: x, Y: row.Y, W: width, H: geneHeight}, ui.Fitted(text, ui.Small, width), ink, align)
	}
	s.row(p.Genes, row.Y)
	fitnessX := row.Right() - fitnessWidth
	write(fitnessInWords(p.Fitness), fitnessX, fitnessWidth, t.Text, canvas.Right)

	origin, story := originInWords(s.of.Scenario(), p.Origin, central)
	ink := t.Muted
	if p.Origin.Birth == genetic.Imported {
		ink = t.Text
	}
	write(origin, fitnessX-originWidth+3, originWidth, ink, canvas.Left)
	if p.copies > 1 {
		write("×"+strconv.Itoa(p.copies), s.square(s.end, 0).X+1, copiesWidth-1, t.Muted, canvas.Left)
	}
	s.ExplainLazily(id, row, func() string { return story + " " + s.inWords(p.Genes) })
}

// originInWords says where an individual came from, in a word and in a sentence.
func originInWords(s *scenario.Scenario, o genetic.Origin, central bool) (short, long string) {
	generation := words.Grouped(o.Generation)
	switch o.Birth {
	case genetic.Bred:
		if o.Mutated != genetic.None {
			return "mutant", "Bred from two parents in generation " + generation + ", with one gene then drawn again."
		}
		return "bred", "Bred from two parents in generation " + generation + "."
	case genetic.Imported:
		if central {
			return "migrant", "Came from another island in generation " + generation + "."
		}
		sender := words.StationNumber(s, o.From)
		return "from " + sender, "Sent by station " + sender + " in generation " + generation + "."
	case genetic.Remembered:
		return "recalled", "Remembered from the search before this one."
	}
	return "drawn", "Drawn at random from the legal options."
}
