package solver

import (
	"math"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver/genetic"
)

// Settings say how to search. Start from DefaultSettings.
type Settings struct {
	Algorithm Name
	Seed      uint64
	// Deadline is the time allowed; the standard's is 2 s.
	Deadline time.Duration
	// Speed is how many station–CPE links each station evaluates in a simulated second. The default of
	// 200,000 is calibrated, so that the central and distributed GA change places where the paper's do.
	Speed float64
	genetic.Parameters
	// ExchangePeriod is the number of generations between exchanges. The paper's is 5.
	ExchangePeriod int
	// LocalRadiusKm bounds the CPEs in a station's local fitness. The paper's is 40.
	LocalRadiusKm float64
	Network       network.Conditions
}

// DefaultSettings returns the paper's settings.
func DefaultSettings() Settings {
	return Settings{
		Algorithm: "dga", Seed: 1, Deadline: 2 * time.Second, Speed: 2e5,
		Parameters:     genetic.Parameters{Population: 70, KeepRate: 0.5, MutationRate: 0.05},
		ExchangePeriod: 5, LocalRadiusKm: 40,
		Network: network.Conditions{Delay: network.DefaultDelay},
	}
}

// Dial describes one number of Settings.
type Dial struct {
	// Key is its name as a flag and in an address.
	Key   string
	Label string
	Range scenario.Range
	// Whole means that it takes no fractions.
	Whole bool
	Get   func(Settings) float64
	// Set stores a value that is within the range.
	Set func(*Settings, float64)
}

// Dials lists the numbers of Settings, the seed and BeaconDials aside.
func Dials() []Dial {
	generations := scenario.Range{Min: 1, Max: 10000, Unit: "generations"}
	return []Dial{
		wholeDial("population", "Population Q", scenario.Range{Min: 2, Max: 1000}, func(s *Settings) *int { return &s.Population }),
		realDial("keep-rate", "Keep rate", scenario.Range{Min: 0, Max: 1}, func(s *Settings) *float64 { return &s.KeepRate }),
		realDial("mutation-rate", "Mutation rate", scenario.Range{Min: 0, Max: 1}, func(s *Settings) *float64 { return &s.MutationRate }),
		wholeDial("exchange-period", "Exchange period", generations, func(s *Settings) *int { return &s.ExchangePeriod }),
		realDial("local-radius", "Local radius", scenario.Range{Min: 1, Max: 1000, Unit: "km"}, func(s *Settings) *float64 { return &s.LocalRadiusKm }),
		realDial("speed", "Station speed", scenario.Range{Min: 100, Max: 1e10, Unit: "links/s"}, func(s *Settings) *float64 { return &s.Speed }),
		timeDial("deadline", "Deadline", scenario.Range{Min: 1e-6, Max: 86400, Unit: "s"}, func(s *Settings) *time.Duration { return &s.Deadline }),
		realDial("loss", "Message loss", scenario.Range{Min: 0, Max: 1}, func(s *Settings) *float64 { return &s.Network.Loss }),
		timeDial("delay", "Message delay", scenario.Range{Min: 0, Max: 60, Unit: "s"}, func(s *Settings) *time.Duration { return &s.Network.Delay }),
	}
}

// BeaconDials lists the numbers that matter only on the beacon link.
func BeaconDials() []Dial {
	sizes := scenario.Range{Min: 1, Max: 1e6, Unit: "bytes"}
	intervals := scenario.Range{Min: 1e-6, Max: 60, Unit: "s"}
	dials := []Dial{
		wholeDial("beacon-bytes", "Beacon size", sizes, func(s *Settings) *int { return &s.Network.BeaconBytes }),
		timeDial("beacon-interval", "Beacon interval", intervals, func(s *Settings) *time.Duration { return &s.Network.BeaconInterval }),
	}
	for i, dial := range dials {
		dials[i].Get = func(s Settings) float64 {
			s.Network.BeaconBytes, s.Network.BeaconInterval = s.Network.Beacons()
			return dial.Get(s)
		}
	}
	return dials
}

func realDial(key, label string, within scenario.Range, in func(*Settings) *float64) Dial {
	return Dial{key, label, within, false, func(s Settings) float64 { return *in(&s) }, func(s *Settings, v float64) { *in(s) = v }}
}

func wholeDial(key, label string, within scenario.Range, in func(*Settings) *int) Dial {
	return Dial{key, label, within, true, func(s Settings) float64 { return float64(*in(&s)) }, func(s *Settings, v float64) { *in(s) = int(v) }}
}

func timeDial(key, label string, within scenario.Range, in func(*Settings) *time.Duration) Dial {
	return Dial{key, label, within, false,
		func(s Settings) float64 { return float64(*in(&s)) / 1e9 },
		func(s *Settings, seconds float64) { *in(s) = time.Duration(math.Round(seconds * 1e9)) }}
}

// Validate reports an unknown algorithm or the first number that is out of range.
func (s Settings) Validate() error {
	if _, err := Lookup(s.Algorithm); err != nil {
		return err
	}
	if medium := s.Network.Medium; medium != "" && !slices.Contains(network.Media(), medium) {
		return scenario.Unknown("link", medium, network.Media())
	}
	for _, dial := range append(Dials(), BeaconDials()...) {
		if err := dial.Range.Check(dial.Key, dial.Get(s)); err != nil {
			return err
		}
	}
	return nil
}
