package viewer

import (
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// seek returns the state in the frame that answers a Seek.
func (u *user) seek(to time.Duration) (at time.Duration, decided bool) {
	u.t.Helper()
	answered := false
	u.Seek(to, func() {
		answered = true
		at, decided = u.State()
	})
	for frames := 0; !answered; frames++ {
		if u.send(); frames > 3000 {
			u.t.Fatalf("a seek to %v is never answered", to)
		}
	}
	return at, decided
}

func TestSeekShowsTheTimeAskedForAcrossEvents(t *testing.T) {
	u := visit(t, "?preset=2x2&versus=cga")
	s := u.Scenario().Clone()
	s.Events = []scenario.Event{{AtS: 5, Action: scenario.Stop, ID: "BS1"}, {AtS: 10, Action: scenario.Start, ID: "BS1"}}
	if err := u.Load(s); err != nil {
		t.Fatal(err)
	}
	u.host.lag = 2 * time.Millisecond
	const ms = time.Millisecond
	for _, c := range []struct {
		to, want time.Duration
		decided  bool
	}{{10500 * ms, 10500 * ms, false}, {3000 * ms, 3000 * ms, true}, {333 * ms, 333 * ms, false}, {time.Hour, 12000 * ms, true}, {0, 0, false}} {
		if at, decided := u.seek(c.to); at != c.want || decided != c.decided {
			t.Errorf("a seek to %v shows %v, decided %v", c.to, at, decided)
		}
		u.wait(time.Second)
		if at, _ := u.State(); at != c.want {
			t.Errorf("after a seek to %v the clock has moved on to %v", c.to, at)
		}
	}
}

func TestStateIsNeverAheadOfTheSearch(t *testing.T) {
	u := visit(t, "?zones=12x12&pace=instant")
	u.host.lag = 20 * time.Millisecond
	u.wait(time.Second)
	if at, decided := u.State(); decided || at >= u.doc.Options().Deadline {
		t.Errorf("a slow machine is at %v, decided %v", at, decided)
	}
}

func TestTheAddressSetsAndKeepsThePace(t *testing.T) {
	u := visit(t, "?preset=2x2&pace=0.3")
	u.wait(time.Second)
	before, _ := u.State()
	u.wait(2 * time.Second)
	if at, _ := u.State(); at-before != 600*time.Millisecond {
		t.Errorf("2 s took the clock from %v to %v", before, at)
	}
	u.sees("0.3×")
	u.press(">")
	if u.wait(time.Second); !strings.HasSuffix(u.host.address, "&pace=1") {
		t.Errorf("one pace faster, the address is %s", u.host.address)
	}
}

func TestSitesShowAtOnceWithABarWhileTheSearchIsSetUp(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.host.lag = 50 * time.Millisecond
	u.OpenAddress("?zones=14x14")
	u.wait(300 * time.Millisecond)
	if u.doc.Run[0].Ready() {
		t.Fatal("there was no wait")
	}
	u.sees("Starting the search")
	u.keep("waiting")
	drawn := map[canvas.Point]bool{}
	for _, shape := range u.screen.maps.Shapes {
		drawn[shape.At] = true
	}
	for _, station := range u.doc.Sites().Stations {
		if !drawn[u.onScreen(station.Point)] {
			t.Fatalf("%s is not drawn", station.ID)
		}
	}
}

func TestTheClockMakesUpForAStall(t *testing.T) {
	u := visit(t, "?zones=8x8&pace=1&deadline=10")
	u.wait(time.Second)
	before := u.doc.Now()
	u.host.lag = time.Second
	u.wait(500 * time.Millisecond)
	if behind := before + 500*time.Millisecond - u.doc.Now(); behind <= 0 {
		t.Fatal("the search never fell behind")
	}
	u.host.lag = 0
	if u.wait(1500 * time.Millisecond); u.doc.Now()-before != 2*time.Second {
		t.Errorf("2 s took the clock from %v to %v", before, u.doc.Now())
	}
}
