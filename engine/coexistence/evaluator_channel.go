package coexistence

// transmission is one option of one column, ready for use.
type transmission struct {
	column, channel int
	milliwatts      float64
	*reach
}

func (v *view) transmission(column int, choice Choice) transmission {
	option := &v.options[column][choice]
	return transmission{column, option.Channel, option.milliwatts, v.reach(column, option.Channel)}
}

// gains returns a transmission's gains by seat. Where they are not kept, it
// works out only those of some CPEs, and they are good until the next call.
func (e *Evaluator) gains(t transmission, needed []seat) []float32 {
	if t.gains != nil {
		return t.gains
	}
	return e.workOutGains(t.column, t.channel, needed)
}

func (e *Evaluator) workOutGains(column, channel int, needed []seat) []float32 {
	if e.scratch == nil {
		e.scratch = make([]float32, len(e.view.cpes))
	}
	for _, cpe := range needed {
		e.scratch[cpe] = e.view.gain(column, channel, int(cpe))
	}
	return e.scratch
}

// fillRatios works out one channel. It sums interference only where a CPE can join the channel at all.
func (e *Evaluator) fillRatios(ratios []rate, members []member) {
	sending, count := e.sending[:0], 0
	for _, m := range members {
		t := e.view.transmission(m.column(), m.choice())
		links := t.joinable(m.choice())
		sending, count = append(sending, t), cover(e.wanted, e.covered, count, t.milliwatts, e.gains(t, links), links)
	}
	e.sending = sending
	covered, totals, wanted := e.covered[:count], e.totals[:count], e.wanted
	fill(totals, 1)
	for len(sending) > 0 {
		if len(sending) >= 3 && sending[0].gains != nil && sending[1].gains != nil && sending[2].gains != nil {
			addThree(totals, (*[3]transmission)(sending), covered)
			sending = sending[3:]
		} else {
			addOne(totals, sending[0].milliwatts, e.gains(sending[0], covered), covered)
			sending = sending[1:]
		}
	}
	fill(ratios, asRate(1))
	for i, cpe := range covered {
		unwanted := totals[i] - wanted[cpe]
		if unwanted < totals[i]*0x1p-30 {
			// At a mast the signal is so strong that the rest was lost to rounding.
			unwanted = e.unwanted(cpe)
		}
		ratios[cpe], wanted[cpe] = asRate(totals[i]/unwanted), 0
	}
}

// The inner loops are not inlined, so that each has the registers to itself.

// cover raises the wanted signals to one station's, since on one channel the strongest has
// the best SINR. It lists the CPEs that had none after the first count, and returns the new count.
//
//go:noinline
func cover(wanted []float64, covered []seat, count int, milliwatts float64, gains []float32, links []seat) int {
	gains = gains[:len(wanted)]
	for _, cpe := range links {
		before := wanted[cpe]
		after := larger(before, milliwatts*float64(gains[cpe]))
		wanted[cpe], covered[count] = after, cpe
		count += isPositive(after) - isPositive(before)
	}
	return count
}

//go:noinline
func addOne(totals []float64, milliwatts float64, gains []float32, cpes []seat) {
	totals = totals[:len(cpes)]
	for i, cpe := range cpes {
		totals[i] += milliwatts * float64(gains[cpe])
	}
}

// addThree rounds just as addOne would three times.
//
//go:noinline
func addThree(totals []float64, t *[3]transmission, cpes []seat) {
	a := t[0].gains
	b, c := t[1].gains[:len(a)], t[2].gains[:len(a)]
	x, y, z := t[0].milliwatts, t[1].milliwatts, t[2].milliwatts
	totals = totals[:len(cpes)]
	for i, cpe := range cpes {
		totals[i] = totals[i] + x*float64(a[cpe]) + y*float64(b[cpe]) + z*float64(c[cpe])
	}
}

// unwanted sums the noise and every signal at a CPE but the wanted one.
func (e *Evaluator) unwanted(cpe seat) float64 {
	sum, skipped := 1.0, false
	for _, t := range e.sending {
		if signal := t.milliwatts * float64(e.gains(t, []seat{cpe})[cpe]); skipped || signal != e.wanted[cpe] {
			sum += signal
		} else {
			skipped = true
		}
	}
	return sum
}

func fill[T any](values []T, with T) {
	for i := range values {
		values[i] = with
	}
}
