package coexistence

// Signals returns, for each of a station's Options, the signal-to-noise ratio that it gives each of some CPEs,
// whether or not they may join. Off has none.
func (p *Problem) Signals(station int, cpes []int) [][]float64 {
	options := p.Options(station)
	signals, gains := make([][]float64, len(options)), make([]float64, len(cpes))
	for choice := 1; choice < len(options); choice++ {
		option := options[choice]
		if option.Channel != options[choice-1].Channel {
			for i, cpe := range cpes {
				gains[i] = p.gain(station, option.Channel, p.scenario.CPEs[cpe].Point)
			}
		}
		signals[choice] = make([]float64, len(cpes))
		for i, gain := range gains {
			signals[choice][i] = option.milliwatts * gain
		}
	}
	return signals
}

// Admitted returns the CPEs that may join a station that uses an option, nearest first.
func (p *Problem) Admitted(station int, option Option) []int {
	var cpes []int
	blockers := p.Blockers(station, option)
	for _, cpe := range p.CPEsWithin(station, option.RadiusKm) {
		if p.admit(station, option, cpe, blockers).Rule == Allowed {
			cpes = append(cpes, cpe)
		}
	}
	return cpes
}
