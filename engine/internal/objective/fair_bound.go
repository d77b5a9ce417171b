package objective

import (
	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
)

// AddRates is part of Relaxable. The rates are link rates, in Mb/s.
func (f Fair) AddRates(rates, sinrs []float64) {
	for i, sinr := range sinrs {
		rates[i] += f.scaled(modeMbps(sinr))
	}
}

// NewPicker is part of Relaxable.
func (Fair) NewPicker(meter *Meter) Picker { return &fairPicker{meter: meter} }

// fairPicker tries each number of CPEs among which a station could share its time.
type fairPicker struct {
	meter *Meter
	picks []pick
}

// pick is a CPE whose worth less its price is the log2 of a factor.
type pick struct {
	cpe    links.CPE
	factor float64
}

// Past sharersPerStep CPEs, one bound serves several sizes of cell, so that a large one does not take long.
const sharersPerStep = 16

func (p *fairPicker) Profit(cpes []links.CPE, mbps, prices []float64, picked []int) float64 {
	best, bestSharers := arith.One(), 0
	for sharers := 1; ; sharers += 1 + sharers/sharersPerStep {
		picks := p.mostProfitable(cpes, mbps, prices, sharers)
		p.meter.Charge(len(cpes))
		if len(picks) < sharers {
			break
		}
		product := arith.One()
		for _, pick := range picks {
			product = product.Times(pick.factor)
		}
		if !product.Over(best).Below(1) {
			best, bestSharers = product, sharers
		}
	}
	if picked != nil && bestSharers > 0 {
		for _, pick := range p.mostProfitable(cpes, mbps, prices, bestSharers) {
			picked[pick.cpe]++
		}
	}
	return best.Log2()
}

// mostProfitable returns the best CPEs to pick, best first, when the station's time is shared so many ways.
func (p *fairPicker) mostProfitable(cpes []links.CPE, mbps, prices []float64, sharers int) []pick {
	picks := p.picks[:0]
	most := sharers + sharers/sharersPerStep
	part := 1 / float64(sharers)
	for i, cpe := range cpes {
		gross := 1 + float64(mbps[i]*part)
		if gross <= prices[cpe] {
			continue
		}
		next := pick{cpe, gross / prices[cpe]}
		if len(picks) < most {
			picks = append(picks, next)
		} else if next.factor <= picks[most-1].factor {
			continue
		}
		place := len(picks) - 1
		for ; place > 0 && picks[place-1].factor < next.factor; place-- {
			picks[place] = picks[place-1]
		}
		picks[place] = next
	}
	p.picks = picks
	return picks
}
