package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

// breeding is the part that the nodes of dga and island share: a pool that is evaluated, and a wait for migrants.
type breeding struct {
	pool      *evolve.Pool
	evaluator *objective.Evaluator
	// repair, unless nil, makes a chromosome safe for the microphones before it is evaluated.
	repair func(genes []links.Choice)
	// stations names the pool's columns.
	stations []int
	// A fitness is worked out in one step and recorded in the next, so that the pool shows only what has been paid for.
	fitness    float64
	unrecorded bool

	// exchange counts its broadcasts. After each it is waiting, until awaited is empty or givesUpAt.
	exchange  int
	waiting   bool
	awaited   []int
	givesUpAt time.Duration
	// heard holds the messages for this exchange and later ones.
	heard []migrants
}

type migrants struct {
	from int
	evolve.Migrants
}

// evaluate works out the next chromosome's fitness.
func (b *breeding) evaluate() {
	b.pool.RepairNext(b.repair)
	b.fitness = b.evaluator.Fitness(b.pool.Next())
	b.unrecorded = true
}

// record hands that fitness to the pool, if there is one, and reports whether it has completed a generation.
func (b *breeding) record() (completed bool) {
	if !b.unrecorded {
		return false
	}
	b.unrecorded = false
	b.pool.Record(b.fitness)
	return b.pool.Settled()
}

// broadcast begins an exchange, and returns its message.
func (b *breeding) broadcast(rows, epoch int, senders []int, givesUpAt time.Duration) []byte {
	b.exchange++
	b.waiting, b.givesUpAt = true, givesUpAt
	b.awaited = append(b.awaited[:0], senders...)
	b.tickOff()
	return evolve.Migrants{Exchange: b.exchange, Epoch: epoch, Chromosomes: b.pool.Export(rows, b.stations)}.Encode()
}

// tickOff forgets old messages, and stops awaiting those who have sent one for this exchange.
func (b *breeding) tickOff() {
	b.heard = slices.DeleteFunc(b.heard, func(m migrants) bool { return m.Exchange < b.exchange })
	for _, m := range b.heard {
		if m.Exchange == b.exchange {
			b.awaited = slices.DeleteFunc(b.awaited, func(sender int) bool { return sender == m.from })
		}
	}
}

// listen reads messages, given each sender's columns. Once the wait is over it returns this exchange's, in order of sender.
func (b *breeding) listen(now time.Duration, inbox []distributed.Packet, columnsOf func(sender int) []int) (arrived []migrants) {
	for _, packet := range inbox {
		if m, whole := evolve.Decode(packet.Bytes, columnsOf(packet.From)); whole {
			b.heard = append(b.heard, migrants{packet.From, m})
		}
	}
	// A step reads one message from each sender, so more may have arrived in time unless the inbox is empty.
	b.tickOff()
	if len(b.awaited) > 0 && (now < b.givesUpAt || len(inbox) > 0) {
		return nil
	}
	b.waiting = false
	arrived = slices.DeleteFunc(slices.Clone(b.heard), func(m migrants) bool { return m.Exchange != b.exchange })
	slices.SortFunc(arrived, func(a, b migrants) int { return a.from - b.from })
	return arrived
}

func (b *breeding) setWait(ready *distributed.Ready) {
	if b.waiting {
		ready.Wait = distributed.Wait{For: distributed.EachSender, Senders: b.awaited, Until: b.givesUpAt}
	}
}

// admit gives places in the pool to migrants, and keeps at least some of its own fittest.
func (b *breeding) admit(arrived []migrants, atLeast int) {
	arrivals := make([]evolve.Arrival, len(arrived))
	for i, m := range arrived {
		arrivals[i] = evolve.Arrival{From: m.from, Chromosomes: m.Chromosomes}
	}
	b.pool.Import(arrivals, b.stations, atLeast)
}

// transit returns the longest that a message of some genes takes, from being handed over to arriving.
func (s *setup) transit(genes int) time.Duration {
	const headerBytes = 10
	beacons := distributed.BeaconsOf(0, s.Network)
	return s.Network.Delay + time.Duration(beacons.Count(headerBytes+genes))*beacons.Interval
}
