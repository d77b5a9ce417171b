package objective

import "math"

// modeTable holds 802.22's gross rates in a 6 MHz Gaussian channel, slowest first, each with the least SINR at which it works.
var modeTable = [...]struct{ sinr, mbps float64 }{
	{ratio(4.3), 4.54}, {ratio(6.1), 6.05}, {ratio(7.1), 6.81}, {ratio(8.1), 7.56}, {ratio(10.2), 9.08}, {ratio(12.4), 12.10},
	{ratio(13.5), 13.61}, {ratio(14.8), 15.13}, {ratio(18.3), 18.15}, {ratio(19.7), 20.42}, {ratio(20.9), 22.69},
}

// ratio is rounded, since the last bits of a power differ between processors.
func ratio(db float64) float64 { return float64(float32(math.Pow(10, db/10))) }

// Modes gives the rates that 802.22 really carries in channels of some width.
type Modes struct{ BandwidthMHz float64 }

// modeMbps returns the rate in 6 MHz of the fastest mode that works at a SINR.
func modeMbps(sinr float64) float64 {
	for i := len(modeTable) - 1; i >= 0; i-- {
		if sinr >= modeTable[i].sinr {
			return modeTable[i].mbps
		}
	}
	return 0
}

// LinkMbps returns a service's rate, summed over its channels.
func (m Modes) LinkMbps(s *Service) (sum float64) {
	for i := range int(s.Width) {
		sum += modeMbps(s.SINR(i))
	}
	return m.scaled(sum)
}

func (m Modes) scaled(mbps float64) float64 { return float64(mbps * (m.BandwidthMHz / 6)) }

// Throughputs returns what each CPE gets, when each station divides its time equally among its CPEs that have a rate.
func (m Modes) Throughputs(services []Service) []float64 {
	rates, columns := make([]float64, len(services)), int32(0)
	for cpe := range services {
		columns = max(columns, services[cpe].Column+1)
	}
	sharers := make([]int32, columns)
	for cpe := range services {
		rates[cpe] = m.LinkMbps(&services[cpe])
		if rates[cpe] > 0 {
			sharers[services[cpe].Column]++
		}
	}
	for cpe, rate := range rates {
		if rate > 0 {
			rates[cpe] /= float64(sharers[services[cpe].Column])
		}
	}
	return rates
}
