package links

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/pause"
)

// Load is a part of a microphone's limit. It is an integer, so that sums are exact and the same in any order.
type Load int64

// WholeLimit is all of it.
const WholeLimit Load = 1 << 30

const (
	// roundingReserve is kept back, since fractions have only single precision.
	roundingReserve = WholeLimit >> 20
	// Stations so far away that all together could not use more than faintReserve are not tracked, and their most is kept back.
	faintReserve = WholeLimit >> 14
)

// Share is what an option puts on a microphone.
type Share struct{ Microphone, load int32 }

// Load returns the amount, which is rounded up.
func (s Share) Load() Load { return Load(s.load) }

// Limits holds the contested microphones: those that the stations could together put over their limit. It never changes.
type Limits struct {
	// Microphones gives the model's index for each, in ascending order. Everything else here numbers them by their place in it.
	Microphones []int
	// Room is what the columns may put on each together.
	Room []Load
	// Shares is by column and choice, greatest first.
	Shares [][][]Share
	// Claims is by column.
	Claims [][]Claim
	// divided is the sum of the fixed parts of each one's room.
	divided []Load
}

// Claim is one column's standing at a microphone.
type Claim struct {
	// Rank is its place among those with a claim there, the greatest demand first.
	Microphone, Rank int32
	// Demand is the most that any of its options puts there. Fixed is its part of the room when that is divided in advance.
	Demand, Fixed Load
	// Others is the demands of those that rank before it, plus the fixed parts of those that rank after.
	Others Load
}

// Limits returns nil unless the columns' shares of a microphone's limit add up.
func (t *Table) Limits() *Limits {
	if t.limits == nil {
		return nil
	}
	return t.limits()
}

// stationShares is one station's shares by choice, and its demands, with the model's numbers for the microphones.
type stationShares struct {
	byChoice       [][]Share
	demands, faint []Share
}

// LimitSums makes the stations' shares add up at each of the model's microphones. Call it before anything else.
func (n *Network) LimitSums(microphones int) {
	n.shares = make([]func() stationShares, len(n.stations))
	for station := range n.shares {
		n.shares[station] = pause.OnceValue(func() stationShares { return n.workOutShares(station) })
	}
	n.limits = pause.OnceValue(func() *Limits { return n.workOutLimits(microphones) })
}

// Prepare tabulates a station now, and not when it is first needed.
func (n *Network) Prepare(station int) {
	n.Table.Prepare(station)
	if n.shares != nil {
		n.shares[station]()
	}
}

func (n *Network) workOutShares(station int) stationShares {
	own := stationShares{byChoice: make([][]Share, len(n.options[station]))}
	n.model.Fractions(station, func(microphone int, byChoice []float64) {
		share := func(fraction float64) Share {
			return Share{int32(microphone), int32(min(math.Ceil(fraction*float64(WholeLimit)), math.MaxInt32))}
		}
		switch most := share(slices.Max(byChoice)); {
		case most.load == 0:
		case most.Load() <= faintReserve/Load(len(n.stations)):
			own.faint = append(own.faint, most)
		default:
			own.demands = append(own.demands, most)
			for choice, fraction := range byChoice {
				if fraction > 0 {
					own.byChoice[choice] = append(own.byChoice[choice], share(fraction))
				}
			}
		}
	})
	return own
}

func (n *Network) workOutLimits(microphones int) *Limits {
	parallel.For(len(n.shares), func(station int) { n.shares[station]() })
	room, demand := slices.Repeat([]Load{WholeLimit - roundingReserve}, microphones), make([]Load, microphones)
	for _, shares := range n.shares {
		for _, s := range shares().faint {
			room[s.Microphone] -= s.Load()
		}
		for _, s := range shares().demands {
			demand[s.Microphone] += s.Load()
		}
	}
	l, numbers := &Limits{}, slices.Repeat([]int32{-1}, microphones)
	for microphone := range numbers {
		if demand[microphone] > room[microphone] {
			numbers[microphone] = int32(len(l.Room))
			l.Microphones = append(l.Microphones, microphone)
			l.Room = append(l.Room, room[microphone])
		}
	}
	// contested reuses a list's memory.
	contested := func(shares []Share) []Share {
		for i := range shares {
			shares[i].Microphone = numbers[shares[i].Microphone]
		}
		shares = slices.DeleteFunc(shares, func(s Share) bool { return s.Microphone < 0 })
		slices.SortFunc(shares, func(a, b Share) int { return int(cmp.Or(b.load-a.load, a.Microphone-b.Microphone)) })
		return shares
	}
	for _, shares := range n.shares {
		own := shares()
		for choice := range own.byChoice {
			own.byChoice[choice] = contested(own.byChoice[choice])
		}
		var claims []Claim
		for _, s := range contested(own.demands) {
			claims = append(claims, Claim{Microphone: s.Microphone, Demand: s.Load()})
		}
		l.Shares, l.Claims = append(l.Shares, own.byChoice), append(l.Claims, claims)
	}
	l.divide()
	return l
}

// divide ranks the claims, and fixes their parts by water-filling: each gets an equal part of the room,
// and what a small one does not need is divided among the others.
func (l *Limits) divide() {
	byMicrophone := make([][]*Claim, len(l.Room))
	for _, claims := range l.Claims {
		for i, claim := range claims {
			byMicrophone[claim.Microphone] = append(byMicrophone[claim.Microphone], &claims[i])
		}
	}
	l.divided = make([]Load, len(l.Room))
	for microphone, claims := range byMicrophone {
		slices.SortStableFunc(claims, func(a, b *Claim) int { return cmp.Compare(b.Demand, a.Demand) })
		var after, before Load
		for rank, claim := range slices.Backward(claims) {
			claim.Rank = int32(rank)
			claim.Fixed = min(claim.Demand, (l.Room[microphone]-after)/Load(rank+1))
			claim.Others = after
			after += claim.Fixed
		}
		for _, claim := range claims {
			claim.Others += before
			before += claim.Demand
		}
		l.divided[microphone] = after
	}
}

// Limit gives a table of some of the network's stations their limits, with all other stations off.
func (n *Network) Limit(t *Table) *Table {
	if whole := n.Limits(); whole != nil {
		own := whole.among(t.stations)
		t.limits = func() *Limits { return own }
	}
	return t
}

// LimitLocally is Limit with all other stations using their fixed parts, and only at the microphones on which the first few columns have a claim.
func (n *Network) LimitLocally(t *Table, first int) *Table {
	own := n.Limit(t).Limits()
	if own == nil {
		return t
	}
	room := slices.Repeat([]Load{math.MaxInt64 / 2}, len(own.Room))
	for _, claims := range own.Claims[:min(first, len(own.Claims))] {
		for _, claim := range claims {
			room[claim.Microphone] = own.Room[claim.Microphone] - own.divided[claim.Microphone]
		}
	}
	for _, claims := range own.Claims {
		for _, claim := range claims {
			room[claim.Microphone] += claim.Fixed
		}
	}
	own.Room = room
	return t
}

func (l *Limits) among(columns []int) *Limits {
	own := &Limits{Microphones: l.Microphones, Room: l.Room, divided: l.divided}
	for _, column := range columns {
		own.Shares, own.Claims = append(own.Shares, l.Shares[column]), append(own.Claims, l.Claims[column])
	}
	return own
}

// Quieter returns the strongest choice before another that has the same channels and no more power on any, or else off.
// It puts no more on any microphone.
func (t *Table) Quieter(column int, choice Choice) Choice {
	options := t.options[column]
	loud := &options[choice]
	for lower := int(choice) - 1; lower > 0; lower-- {
		mw, most := &options[lower].Milliwatts, &loud.Milliwatts
		noLouder := mw[0] <= most[0] && mw[1] <= most[1] && mw[2] <= most[2]
		if noLouder && options[lower].Channels() == loud.Channels() {
			return Choice(lower)
		}
	}
	return Off
}

// WithinFixedParts returns, for each of a column's choices, the first of it and those Quieter that keeps within the column's fixed parts.
// Such choices are safe whatever the others choose among theirs. The table must have limits.
func (t *Table) WithinFixedParts(column int) []Choice {
	l, safe := t.Limits(), Indices[Choice](len(t.options[column]))
	fixed := make(map[int32]Load, len(l.Claims[column]))
	for _, claim := range l.Claims[column] {
		fixed[claim.Microphone] = claim.Fixed
	}
	for choice, shares := range l.Shares[column] {
		if slices.ContainsFunc(shares, func(s Share) bool { return s.Load() > fixed[s.Microphone] }) {
			safe[choice] = safe[t.Quieter(column, Choice(choice))]
		}
	}
	return safe
}
