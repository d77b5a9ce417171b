package coexistence

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
)

// A survey's gains are tabulated by the square root of distance, which is fine where they change fast.
const surveySteps, surveyKm = 1024, 1000

// Survey gives the SINR that a CPE would have anywhere, to about 0.1 dB. It is fast enough for a map,
// and is not safe for concurrent use.
type Survey struct {
	masts []surveyed
	// gains and received are by channel.
	gains    [][]float64
	received []float64
	signals  []float64
}

type surveyed struct {
	station int
	at      scenario.Point
	Option
}

// Survey returns a survey of an allocation.
func (p *Problem) Survey(allocation Allocation) *Survey {
	s := &Survey{gains: make([][]float64, len(p.channels)), received: make([]float64, len(p.channels))}
	for station, choice := range allocation {
		option, at := p.Option(station, choice), p.scenario.Stations[station].Point
		if !option.On() {
			continue
		}
		s.masts = append(s.masts, surveyed{station, at, option})
		for step := len(s.gains[option.Channel]); step <= surveySteps+1; step++ {
			share := float64(step) / surveySteps
			s.gains[option.Channel] = append(s.gains[option.Channel], p.gain(station, option.Channel, scenario.Point{X: at.X + share*share*surveyKm, Y: at.Y}))
		}
	}
	s.signals = make([]float64, len(s.masts))
	return s
}

// At returns the best service among the stations that cover a place, whether or not a microphone would block it.
func (s *Survey) At(place scenario.Point) Service {
	clear(s.received)
	for i := range s.masts {
		mast := &s.masts[i]
		dx, dy := mast.at.X-place.X, mast.at.Y-place.Y
		km := math.Sqrt(dx*dx + dy*dy)
		position, gains := math.Sqrt(min(km, surveyKm)/surveyKm)*surveySteps, s.gains[mast.Channel]
		step := int(position)
		signal := mast.milliwatts * (gains[step] + (gains[step+1]-gains[step])*(position-float64(step)))
		if s.received[mast.Channel] += signal; km > mast.RadiusKm {
			signal = 0
		}
		s.signals[i] = signal
	}
	best := Service{Station: NoStation}
	for i, signal := range s.signals {
		if signal == 0 {
			continue
		}
		if sinr := signal / (1 + s.received[s.masts[i].Channel] - signal); sinr > best.SINR {
			best = Service{s.masts[i].station, sinr}
		}
	}
	return best
}
