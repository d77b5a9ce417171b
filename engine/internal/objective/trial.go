package objective

import "github.com/wransim/wransim/engine/internal/links"

// Trial is one more station switching on, as a Tally sees it. Its iterators yield each CPE whose service would change, with
// the offer that it would then take. They charge for the links that they touch, so no objective can try for less.
type Trial struct {
	// Before is each CPE's service without that station, and FitnessBefore what the tally made of those.
	Before        []Service
	FitnessBefore float64

	moves   *Moves
	station links.Transmission
	// signal stands for the station's in an offer. Describe fills in the powers, which few tallies need.
	signal Signal
	// number counts the trials, and coveredIn holds for each CPE the latest in which Covered has dealt with it.
	number    int64
	coveredIn []int64
	// users lists the CPEs whose service uses any of the channels usersOf, unless that set is empty.
	users   []links.CPE
	usersOf links.Channels
}

func (t *Trial) begin(column int, choice links.Choice) {
	t.number++
	t.station.Load(t.moves.table, column, choice)
	t.signal.Column, t.signal.Width, t.signal.Channel = int32(column), t.station.Width, t.station.Channel
}

// Changes yields all of Covered, and then all of Harmed.
func (t *Trial) Changes(yield func(links.CPE, Offer) bool) {
	stopped := false
	t.Covered(func(cpe links.CPE, offer Offer) bool {
		stopped = !yield(cpe, offer)
		return !stopped
	})
	if !stopped {
		t.Harmed(yield)
	}
}

// Covered yields those of the CPEs that may join the station.
func (t *Trial) Covered(yield func(links.CPE, Offer) bool) {
	for _, cpe := range t.payForServable() {
		if offer, changed := t.choiceOf(cpe); changed && !yield(cpe, offer) {
			return
		}
	}
}

// Harmed yields the others, which can only lose. It must follow the whole of Covered.
func (t *Trial) Harmed(yield func(links.CPE, Offer) bool) {
	m := t.moves
	for _, cpe := range t.exposed() {
		m.meter.Links++
		if t.coveredIn[cpe] != t.number && m.using[cpe]&t.station.Uses != 0 && !yield(cpe, t.disturbed(cpe)) {
			return
		}
	}
}

// SINR returns the ratio on the i-th channel of an offer from one of the iterators.
func (t *Trial) SINR(cpe links.CPE, offer Offer, i int) float64 {
	channel, now := offer.Channel[i], &t.Before[cpe]
	switch offer.Column {
	case t.signal.Column:
		return t.station.Power(i, cpe) / t.moves.totals[channel][cpe].Value()
	case now.Column:
		return now.Power[i] / (now.Unwanted[i] + t.station.PowerOn(channel, cpe))
	}
	return offer.Power[i] / t.moves.unwanted(cpe, offer.Signal, i, &t.station)
}

// Describe fills in the service that an offer from one of the iterators gives.
func (t *Trial) Describe(into *Service, cpe links.CPE, offer Offer) {
	if offer.Signal != &t.signal {
		t.moves.describe(into, cpe, offer, &t.station)
		return
	}
	*into = Service{Signal: t.signal, Quality: offer.Quality}
	for i, channel := range into.Channel[:into.Width] {
		into.Power[i] = t.station.Power(i, cpe)
		into.Unwanted[i] = t.moves.totals[channel][cpe].Value()
	}
}

func (t *Trial) payForServable() []links.CPE {
	servable := t.station.Servable
	t.station.NeedGains(servable)
	t.moves.meter.Charge(len(servable) * int(t.station.Width))
	return servable
}

// choiceOf returns the offer that a CPE would take if it may join the station.
func (t *Trial) choiceOf(cpe links.CPE) (best Offer, changed bool) {
	t.coveredIn[cpe] = t.number
	offer := Offer{&t.signal, t.offered(cpe)}
	// Its other offers can only get worse.
	if offer.Quality > t.Before[cpe].Quality {
		return offer, true
	}
	if t.moves.using[cpe]&t.station.Uses == 0 {
		return offer, offer.beats(t.Before[cpe].offer())
	}
	if other := t.disturbed(cpe); !offer.beats(other) {
		return other, true
	}
	return offer, true
}

// exposed returns a list that takes in every CPE whose service the station could harm, and makes its gains there good.
func (t *Trial) exposed() []links.CPE {
	cpes, channels := t.station.Audible, t.station.Uses
	if len(cpes) == len(t.Before) {
		if t.usersOf != channels {
			t.users, t.usersOf = t.users[:0], channels
			for cpe, using := range t.moves.using {
				if using&channels != 0 {
					t.users = append(t.users, links.CPE(cpe))
				}
			}
		}
		cpes = t.users
	}
	t.station.NeedGains(cpes)
	return cpes
}

// offered returns the quality that a CPE would get by joining the station.
func (t *Trial) offered(cpe links.CPE) float64 {
	product := 1.0
	for i, channel := range t.station.Channel[:t.station.Width] {
		product *= Quality(t.station.Power(i, cpe), t.moves.totals[channel][cpe].Value())
	}
	return product
}

// disturbed returns the best of a CPE's present offers, with the station interfering.
func (t *Trial) disturbed(cpe links.CPE) Offer {
	now := &t.Before[cpe]
	after := Offer{&now.Signal, 1}
	for i, channel := range now.Channel[:now.Width] {
		after.Quality *= Quality(now.Power[i], now.Unwanted[i]+t.station.PowerOn(channel, cpe))
	}
	if after.Quality <= t.moves.runnerUp[cpe] {
		after, _ = t.moves.choose(cpe, everyChannel, &t.station)
	}
	return after
}
