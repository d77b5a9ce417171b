package objective

import (
	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
)

// NoColumn is the column of a CPE without service.
const NoColumn = -1

// Signal is one station's signal at one CPE. All powers in this package are in units of the noise.
type Signal struct {
	Column int32
	// Width and Channel are the option's.
	Width   uint8
	Channel [links.MaxWidth]uint8
	Power   [links.MaxWidth]float64
}

// Service is what a CPE gets by joining a station.
type Service struct {
	Signal
	// Unwanted is the noise and all other signals, on each of the signal's channels.
	Unwanted [links.MaxWidth]float64
	// Quality is the product of 1 + SINR over those channels, so its log2 is the capacity.
	Quality float64
}

// unserved is the service of a CPE that has joined no station.
var unserved = Service{Signal: Signal{Column: NoColumn}, Quality: 1}

// Quality returns 1 + SINR, whose log2 is the capacity of one channel.
func Quality(wanted, unwanted float64) float64 { return 1 + wanted/unwanted }

// SINR returns the ratio on the i-th of the service's channels.
func (s *Service) SINR(i int) float64 { return s.Power[i] / s.Unwanted[i] }

// WorstSINR returns the lowest ratio on any of its channels, or zero without service.
func (s *Service) WorstSINR() (worst float64) {
	for i := range int(s.Width) {
		if i == 0 || s.SINR(i) < worst {
			worst = s.SINR(i)
		}
	}
	return worst
}

func (s *Service) setQuality() {
	s.Quality = Quality(s.Power[0], s.Unwanted[0])
	for i := 1; i < int(s.Width); i++ {
		s.Quality *= Quality(s.Power[i], s.Unwanted[i])
	}
}

// Offer is a signal that a CPE may join, with the quality that it gives.
type Offer struct {
	*Signal
	Quality float64
}

// beats is the rule of association: the most capacity, and the first station on a tie.
func (o Offer) beats(other Offer) bool {
	return o.Quality > other.Quality || o.Quality == other.Quality && (other.Column == NoColumn || o.Column < other.Column)
}

func (s *Service) offer() Offer { return Offer{&s.Signal, s.Quality} }

func (s *Service) beats(other *Service) bool { return s.offer().beats(other.offer()) }

// reception is what arrives on one channel. The strongest signal is kept out
// of the sum, or a CPE at a mast would lose its interference to rounding.
type reception struct{ strongest, others float64 }

func (r *reception) add(signal float64) {
	stronger, weaker := arith.Ordered(r.strongest, signal)
	r.strongest, r.others = stronger, r.others+weaker
}

// besides returns the noise and all signals but one of those added.
func (r *reception) besides(signal float64) float64 { return 1 + r.others + (r.strongest - signal) }

// Receiver is a CPE at any place, for explanations and maps. The zero value has heard nothing.
type Receiver struct{ channels []reception }

// Reset forgets all signals, in a network with so many channels.
func (r *Receiver) Reset(channels int) {
	r.channels = append(r.channels[:0], make([]reception, channels)...)
}

// Hear adds a signal.
func (r *Receiver) Hear(s *Signal) {
	for i, channel := range s.Channel[:s.Width] {
		r.channels[channel].add(s.Power[i])
	}
}

// Service returns what joining one of the signals heard would give.
func (r *Receiver) Service(s *Signal) Service {
	service := Service{Signal: *s}
	for i, channel := range s.Channel[:s.Width] {
		service.Unwanted[i] = r.channels[channel].besides(s.Power[i])
	}
	service.setQuality()
	return service
}

// Join returns the best service among those of the signals heard that are permitted.
func (r *Receiver) Join(permitted []Signal) Service {
	best := unserved
	for i := range permitted {
		if service := r.Service(&permitted[i]); service.beats(&best) {
			best = service
		}
	}
	return best
}
