package permalink

import (
	"fmt"
	"math"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// Pace is simulated seconds to a real second.
type Pace float64

// Instant is as fast as the computer can go.
var Instant = Pace(math.Inf(1))

// Paces are those that may be asked for, besides Instant.
var Paces = scenario.Range{Min: 0.0001, Max: 1000}

const instantWord = "instant"

// String returns the pace as the viewer shows it.
func (p Pace) String() string {
	if p == Instant {
		return "Instant"
	}
	return words.Plain(float64(p)) + "×"
}

// text returns the pace as an address holds it.
func (p Pace) text() string {
	if p == Instant {
		return instantWord
	}
	return words.Plain(float64(p))
}

func parsePace(text string) (Pace, error) {
	if strings.EqualFold(text, instantWord) {
		return Instant, nil
	}
	pace, err := words.ParseNumber("pace", text, Paces, false)
	if err != nil {
		return 0, fmt.Errorf("%w, or %s", err, instantWord)
	}
	return Pace(pace), nil
}
