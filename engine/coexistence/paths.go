package coexistence

// Path is what a station can do for one CPE on one channel.
type Path struct {
	// Gain is the CPE's signal-to-noise ratio per milliwatt of EIRP.
	Gain float64
	// Open means that the CPE may join the station at any radius that reaches it.
	Open bool
}

// Paths returns a station's path to each of some CPEs, on the channel of an option and up to its radius.
// It is for a search that keeps tables of its own. A station that is off has no gain.
func (p *Problem) Paths(station int, widest Option, cpes []int) []Path {
	paths, blockers := make([]Path, len(cpes)), p.Blockers(station, widest)
	if !widest.On() {
		return paths
	}
	for i, cpe := range cpes {
		paths[i] = Path{p.gain(station, widest.Channel, p.scenario.CPEs[cpe].Point), p.admit(station, widest, cpe, blockers).Rule == Allowed}
	}
	return paths
}
