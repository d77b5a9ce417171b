package objective_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/reference"
)

const stations, cpes = 9, 14

// change is one step of a random walk: a new choice for a column, and the genes that it leads to.
type change struct {
	column int
	choice links.Choice
	genes  links.Allocation
}

// subject is an objective on a table, with a Moves that stands where the walk has got to.
type subject struct {
	goal  objective.Objective
	table *reference.Table
	moves *objective.Moves
	meter *objective.Meter
}

// walk has check try changes, for every objective on many tables. It takes half of them.
func walk(t *testing.T, check func(t *testing.T, s subject, c change)) {
	for _, goal := range reference.Goals() {
		t.Run(goal.Name, func(t *testing.T) {
			for seed := range uint64(30) {
				random := rand.New(rand.NewPCG(seed, 2))
				s := subject{goal: goal.Objective, table: reference.AnyTable(seed, stations, cpes, 1+int(seed%3)), meter: &objective.Meter{}}
				s.moves = objective.NewMoves(s.table.Table, s.goal, s.meter)
				for range 120 {
					c := change{column: random.IntN(stations), genes: slices.Clone(s.moves.Genes())}
					c.choice = links.Choice(random.IntN(s.table.Choices(c.column)))
					c.genes[c.column] = c.choice
					check(t, s, c)
					if random.IntN(2) == 0 {
						s.moves.Set(c.column, c.choice)
					}
				}
			}
		})
	}
}

func TestEveryWayOfScoringAgreesWithThePlainModel(t *testing.T) {
	walk(t, func(t *testing.T, s subject, c change) {
		plain, services := s.table.Services(c.genes), objective.Associate(s.table.Table, c.genes)
		for cpe, service := range services {
			if service.Column != plain[cpe].Column {
				t.Fatalf("%v: CPE %d joined %d, want %d", c.genes, cpe, service.Column, plain[cpe].Column)
			}
		}
		want, present := s.goal.Fitness(plain), s.goal.Fitness(s.table.Services(s.moves.Genes()))
		afresh := objective.NewMoves(s.table.Table, s.goal, s.meter)
		afresh.Reset(c.genes)
		for way, wrongBy := range map[string]float64{
			"associating":      s.goal.Fitness(services) - want,
			"evaluating":       objective.NewEvaluator(s.table.Table, s.goal, s.meter).Fitness(c.genes) - want,
			"resetting":        afresh.Fitness() - want,
			"trying":           s.moves.Try(c.column, c.choice, want-1e-3) - want,
			"the moves so far": s.moves.Fitness() - present,
		} {
			if !(math.Abs(wrongBy) < objective.Tolerance) {
				t.Fatalf("%v is worth %g, and %s is wrong by %g", c.genes, want, way, wrongBy)
			}
		}
	})
}

// The prices here come from the plain model, and not from any meter.
func TestEveryWayOfScoringPaysWhatThePlainModelSays(t *testing.T) {
	walk(t, func(t *testing.T, s subject, c change) {
		expect := func(what string, links int, evaluations int64) {
			if got, want := s.meter.Take(), (objective.Meter{Links: int64(links), Evaluations: evaluations}); got != want {
				t.Fatalf("%v: %s cost %+v, want %+v", c.genes, what, got, want)
			}
		}
		s.meter.Take()
		objective.NewEvaluator(s.table.Table, s.goal, s.meter).Fitness(c.genes)
		expect("a whole evaluation", stations*cpes, 1)

		was, options := s.moves.Genes()[c.column], s.table.Options()[c.column]
		if c.choice == links.Off || c.choice == was {
			return
		}
		tried := &options[c.choice]
		s.moves.Set(c.column, links.Off)
		s.moves.Set(c.column, was)
		s.meter.Take()
		s.moves.Set(c.column, c.choice)
		expect("a change", 1+cpes*int(options[was].Width+tried.Width), 0)

		// The first try also pays for any scoring that the changes above have left.
		s.moves.Set(c.column, was)
		s.moves.Try(c.column, c.choice, math.Inf(-1))
		s.meter.Take()
		s.moves.Try(c.column, c.choice, math.Inf(-1))
		without := slices.Clone(c.genes)
		without[c.column] = links.Off
		before, after := s.table.Services(without), s.table.Services(c.genes)
		covered := s.table.MayJoin(c.column, c.choice) * int(tried.Width)
		expect("a try", 1+covered+usersOf(tried, before)+rescored(s.goal, before, after), 1)
	})
}

// usersOf counts the CPEs whose service shares a channel with an option.
func usersOf(option *links.Option, services []objective.Service) (count int) {
	for _, s := range services {
		own := links.Option{Width: s.Width, Channel: s.Channel}
		if own.Channels()&option.Channels() != 0 {
			count++
		}
	}
	return count
}

// rescored counts the CPEs that an objective must read again after a change, beyond those that the trial hands it.
func rescored(goal objective.Objective, before, after []objective.Service) (count int) {
	fair, sharesTime := goal.(objective.Fair)
	if _, incremental := goal.(objective.Incremental); !incremental {
		return len(after)
	} else if !sharesTime {
		return 0
	}
	// A CPE with a rate is read if its station's CPEs, or their rates, have changed.
	changed := map[int32]bool{}
	for cpe := range after {
		was, is := &before[cpe], &after[cpe]
		if was.Column != is.Column || fair.LinkMbps(was) != fair.LinkMbps(is) {
			changed[was.Column] = changed[was.Column] || fair.LinkMbps(was) > 0
			changed[is.Column] = changed[is.Column] || fair.LinkMbps(is) > 0
		}
	}
	for cpe := range after {
		if changed[after[cpe].Column] && fair.LinkMbps(&after[cpe]) > 0 {
			count++
		}
	}
	return count
}

func TestATryThatIsGivenUpStillPaysForTheCPEsThatItCovers(t *testing.T) {
	walk(t, func(t *testing.T, s subject, c change) {
		if c.choice == links.Off || c.choice == s.moves.Genes()[c.column] {
			return
		}
		s.moves.Try(c.column, links.Off, math.Inf(-1))
		s.meter.Take()
		s.moves.Try(c.column, c.choice, math.MaxFloat32)
		if paid, covered := s.meter.Links, s.table.MayJoin(c.column, c.choice); paid <= int64(covered) {
			t.Fatalf("%v: a try for %d CPEs cost %d links", c.genes, covered, paid)
		}
	})
}
