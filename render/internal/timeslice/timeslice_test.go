package timeslice_test

import (
	"testing"
	"time"

	"github.com/wransim/wransim/render/internal/timeslice"
)

func TestAJobRunsOnlyInItsSlicesAndUnwindsWhenCancelled(t *testing.T) {
	var now time.Time
	steps, unwound := 0, false
	j := timeslice.Machine{Now: func() time.Time { return now }}.New(func(j *timeslice.Job) {
		defer func() { unwound = true }()
		for ; steps < 100; j.Pause() {
			steps, now = steps+1, now.Add(time.Millisecond)
			j.Report(float64(steps) / 100)
		}
	})
	for _, want := range []int{10, 20} {
		if done := j.Run(now.Add(9 * time.Millisecond)); done || steps != want {
			t.Fatalf("it has taken %d steps, and not %d; done: %v", steps, want, done)
		}
	}
	if share, known := j.Share(); share != 0.2 || !known {
		t.Errorf("its share is %v, known: %v", share, known)
	}
	if j.Cancel(); !unwound || steps != 20 || !j.Run(now) {
		t.Errorf("once cancelled it has taken %d steps; unwound: %v", steps, unwound)
	}
}

func TestWorkOnAnotherCoreDoesNotHoldUpTheCaller(t *testing.T) {
	release, answer := make(chan int), 0
	j := timeslice.Machine{Now: time.Now, Threads: true}.New(func(j *timeslice.Job) { j.Offload(func() { answer = <-release }) })
	if j.Run(time.Now().Add(time.Hour)) || !j.Waiting() {
		t.Fatal("the job is not waiting")
	}
	release <- 7
	for !j.Run(time.Now()) {
		time.Sleep(time.Millisecond)
	}
	if answer != 7 {
		t.Errorf("the job ended with %d", answer)
	}
}
