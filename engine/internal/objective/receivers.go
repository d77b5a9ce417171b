package objective

import (
	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
)

const everyChannel = ^links.Channels(0)

// receivers keeps every CPE's service up to date as stations switch on and off, and tells a tally of each change.
type receivers struct {
	tally Tally
	// totals holds the noise and all signals, by channel and CPE.
	totals [][]arith.ExactSum
	// The rest are by CPE. A service is the best of the CPE's candidates, and using holds its channels.
	candidates []candidates
	services   []Service
	using      []links.Channels
	// runnerUp is a quality that no other candidate exceeds.
	runnerUp []float64
}

// displaced is what a CPE had before a change.
type displaced struct {
	cpe      links.CPE
	service  Service
	runnerUp float64
}

// newReceivers must be followed by clear.
func newReceivers(table *links.Table, tally Tally) receivers {
	cpes := len(table.CPEs())
	r := receivers{
		tally:      tally,
		candidates: make([]candidates, cpes),
		services:   make([]Service, cpes),
		using:      make([]links.Channels, cpes),
		runnerUp:   make([]float64, cpes),
	}
	for range table.Channels() {
		r.totals = append(r.totals, make([]arith.ExactSum, cpes))
	}
	return r
}

// forgetSignals leaves only the noise.
func (r *receivers) forgetSignals() {
	for _, row := range r.totals {
		fill(row, arith.ExactSum{}.Plus(1))
	}
	for cpe := range r.candidates {
		r.candidates[cpe] = candidates{list: r.candidates[cpe].list[:0]}
		r.assign(links.CPE(cpe), &unserved, 1)
	}
}

// hear adds a transmission to the totals and the candidates, or with a sign of -1 takes it away.
func (r *receivers) hear(t *links.Transmission, sign float64) {
	for i, channel := range t.Channel[:t.Width] {
		totals, milliwatts, gains := r.totals[channel], sign*t.Milliwatts[i], t.Gains[i]
		for _, cpe := range t.Audible {
			totals[cpe] = totals[cpe].Plus(milliwatts * float64(gains[cpe]))
		}
	}
	for _, cpe := range t.Servable {
		if sign > 0 {
			r.candidates[cpe].add(signalAt(t, cpe))
		} else {
			r.candidates[cpe].remove(int32(t.Column))
		}
	}
}

func signalAt(t *links.Transmission, cpe links.CPE) Signal {
	s := Signal{Column: int32(t.Column), Width: t.Width, Channel: t.Channel}
	for i := range int(t.Width) {
		s.Power[i] = t.Power(i, cpe)
	}
	return s
}

// reassociateAround lets the CPEs that hear a transmission choose again. Unless undo is nil, what they had is added to it.
func (r *receivers) reassociateAround(t *links.Transmission, undo *[]displaced) {
	for _, cpe := range t.Audible {
		if (r.candidates[cpe].channels|r.using[cpe])&t.Uses != 0 {
			r.reassociate(cpe, t.Uses, undo)
		}
	}
}

// reassociate lets a CPE choose again after a change on some channels.
func (r *receivers) reassociate(cpe links.CPE, changed links.Channels, undo *[]displaced) {
	now := &r.services[cpe]
	best, runnerUp := r.choose(cpe, changed, nil)
	runnerUp = max(runnerUp, r.runnerUp[cpe])
	switch unaffected := r.using[cpe]&changed == 0; {
	case unaffected && best.Quality < now.Quality:
		// A bound that has risen stays true when the change is undone.
		r.runnerUp[cpe] = max(runnerUp, best.Quality)
		return
	case unaffected && best.Quality > now.Quality:
		runnerUp = max(runnerUp, now.Quality)
	case unaffected || best.Quality <= r.runnerUp[cpe]:
		best, runnerUp = r.choose(cpe, everyChannel, nil)
	}
	if undo != nil {
		*undo = append(*undo, displaced{cpe, *now, r.runnerUp[cpe]})
	}
	r.describe(now, cpe, best, nil)
	r.using[cpe], r.runnerUp[cpe] = best.channels(), runnerUp
	r.tally.Note(cpe, now)
}

func (r *receivers) assign(cpe links.CPE, service *Service, runnerUp float64) {
	r.services[cpe] = *service
	r.using[cpe], r.runnerUp[cpe] = service.channels(), runnerUp
	r.tally.Note(cpe, service)
}

// unwanted returns the noise and all other signals on the i-th channel of a candidate. An intruder, if any, transmits too.
func (r *receivers) unwanted(cpe links.CPE, s *Signal, i int, intruder *links.Transmission) float64 {
	sum := r.totals[s.Channel[i]][cpe].Plus(-s.Power[i]).Value()
	if intruder != nil {
		sum += intruder.PowerOn(s.Channel[i], cpe)
	}
	return sum
}

// choose returns the best of a CPE's candidates that use any of some channels, and the quality of the next best contender.
func (r *receivers) choose(cpe links.CPE, among links.Channels, intruder *links.Transmission) (best Offer, runnerUp float64) {
	best, runnerUp = Offer{&unserved.Signal, 1}, 1
	contenders := r.candidates[cpe].list[:r.candidates[cpe].contenders]
	for k := range contenders {
		offer := Offer{&contenders[k], 1}
		if offer.channels()&among == 0 {
			continue
		}
		for i := range int(offer.Width) {
			offer.Quality *= Quality(offer.Power[i], r.unwanted(cpe, offer.Signal, i, intruder))
		}
		if offer.beats(best) {
			best, offer = offer, best
		}
		runnerUp, _ = arith.Ordered(runnerUp, offer.Quality)
	}
	return best, runnerUp
}

// describe fills in the service that an offer gives.
func (r *receivers) describe(into *Service, cpe links.CPE, offer Offer, intruder *links.Transmission) {
	into.Signal, into.Quality = *offer.Signal, offer.Quality
	into.Unwanted = unserved.Unwanted
	for i := range int(offer.Width) {
		into.Unwanted[i] = r.unwanted(cpe, offer.Signal, i, intruder)
	}
}
