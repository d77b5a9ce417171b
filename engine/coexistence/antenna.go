package coexistence

// AntennaGainDB returns a CPE antenna's gain at an angle off its axis, relative to its peak:
// 802.22's half-power beamwidth of 60°, and a back lobe 16 dB down.
func AntennaGainDB(offAxisDeg float64) float64 {
	return -min(12*(offAxisDeg/60)*(offAxisDeg/60), 16)
}
