package cli

import (
	"strings"
	"testing"
	"time"
)

func TestSettingUpIsShownOnlyOnceItIsSlow(t *testing.T) {
	for quiet, want := range map[time.Duration]int{0: 4, time.Hour: 0} {
		var stderr strings.Builder
		show := setUpMeter(&console{stderr: &stderr}, quiet)
		for _, share := range []float64{0.25, 0.26, 0.5, 1, 0.25, 0.75, 1} {
			show(share)
		}
		if got := strings.Count(stderr.String(), "setting up: "); got != want {
			t.Errorf("after %v it said:\n%s", quiet, &stderr)
		}
	}
}
