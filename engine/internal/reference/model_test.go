package reference_test

import (
	"math"
	"testing"

	"github.com/wransim/wransim/engine/internal/reference"
)

// The optima were found by another implementation, so they vouch for this one.
func TestTheReferenceFindsTheKnownOptima(t *testing.T) {
	for _, c := range append(reference.Awkward(t), reference.Deployments(t)[:3]...) {
		if got := reference.New(c.Scenario).Optimum(); !(math.Abs(got-c.Optimum) <= 0.0005*c.Optimum) {
			t.Errorf("%s: the optimum is %.4f, want %.4f", c.Name, got, c.Optimum)
		}
	}
}

func TestCheckRefusesAPowerThatHarmsAMicrophone(t *testing.T) {
	model := reference.New(reference.Deployment(t, "2x2-a"))
	allocation := make([]reference.Choice, len(model.Stations))
	if err := model.Check(allocation); err != nil {
		t.Errorf("all off: %v", err)
	}
	allocation[0] = reference.Choice{ChannelMHz: model.Microphones[0].ChannelMHz, RadiusKm: 70}
	if model.Check(allocation) == nil {
		t.Error("56 kW on a microphone's channel passed")
	}
}
