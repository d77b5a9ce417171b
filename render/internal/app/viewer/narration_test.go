package viewer

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/ui"
)

// captions plays a search at the usual pace, and returns its captions in order.
func (u *user) captions() (captions []string) {
	for u.Play(); !u.doc.Finished(); u.send() {
		captions = append(captions, u.bottom.caption())
	}
	return slices.Compact(captions)
}

func TestTheCaptionFollowsTheSearch(t *testing.T) {
	for address, phrases := range map[string][]string{
		"?preset=3x2":                    {"brings the internet to homes", "trades the best", "counting on something that a neighbour will not do"},
		"?preset=2x2&algorithm=dga-plus": {"one shared plan", "each one's plan agrees"},
		"?preset=2x2&algorithm=cga":      {"one computer evolves", "found none better"},
		"?preset=2x2&loss=0.25":          {"25% chance of being lost"},
		"?preset=2x2&cut=BS1,BS2":        {"1 link is cut"},
		"?preset=agreement":              {"“Distributed, agreeing” leads “Distributed GA” by"},
	} {
		story := strings.Join(visit(t, address).captions(), "\n")
		for _, phrase := range phrases {
			var said bool
			if _, story, said = strings.Cut(story, phrase); !said {
				t.Errorf("%s never goes on to say %q", address, phrase)
			}
		}
	}
}

func TestAPausedCaptionDescribesTheInstant(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.selection.Apply(scenario.Event{Action: scenario.Stop, ID: "BS1"})
	u.wait(5 * time.Second)
	u.sees("station 1 is stopped")
	u.press("x")
	u.settle()
	u.sees("waiting to hear from a neighbour")
}

func TestAHopelessSearchSaysWhyTheClockStandsAndThatItGaveUp(t *testing.T) {
	u := visit(t, "?preset=3x3&versus=brute")
	u.wait(time.Second)
	u.sees("The clock waits for brute force", "of optimum")
	u = visit(t, "?preset=5x5&algorithm=brute")
	u.wait(time.Second)
	u.sees("less than 0.01%")
	u.host.now = u.host.now.Add(time.Minute)
	u.wait(time.Second)
	u.sees("gave up, with no proof")
}

func TestAnEmptiedMapSaysWhatToAdd(t *testing.T) {
	u := visit(t, "?preset=empty-cell&versus=none")
	u.press("]", ui.KeyDelete)
	u.finish()
	u.sees("There are no stations", "no traffic")
}

func TestTheMicrophoneThatBeganASearchIsMarkedUntilItEnds(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.drag(u.onScreen(u.site("WM1")), u.onScreen(u.site("BS1")))
	u.send(ui.Event{Kind: ui.PointerGone})
	u.wait(5 * time.Second)
	u.sees(" moved ")
	if u.finish(); strings.Contains(u.text(), " moved ") {
		t.Error("it is still marked")
	}
}
