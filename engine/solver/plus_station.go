package solver

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/engine/solver/internal/plus"
)

const (
	// A turn lasts about as long as this many links take, give or take a half, so that neighbours seldom speak at once.
	turnLinks = 12000
	// So long before the deadline a station stops planning, and only passes on what has been agreed.
	closingTurns = 2
	// Where the deadline leaves little time, turns are shorter.
	leastTurns, leastTurnLinks = 20, 100
	// A message may be lost, so a station says the same this many times, ever more seldom.
	repeats = 12

	never time.Duration = math.MaxInt64
)

// act is a part of a turn.
type act uint8

const (
	thinking act = iota
	hearing
	speaking
)

// plusStation is a worker with its own clock.
type plusStation struct {
	task    *Task
	station int
	random  *rand.Rand
	// pace is the links in its average turn.
	pace int
	// worker is made by the first turn, so that starting a search takes no time.
	worker   *plus.Worker
	decision coexistence.Choice

	// It does its next act when due, or in the case of thinking has done so no sooner. place is where it is in the agenda.
	next    act
	due     time.Duration
	place   int
	resting bool
	// The turn began at a time, has some links to spend, and lasts at least until a later time.
	began, soonest, thoughtUntil time.Duration
	budget                       int
	unreported                   int64

	exchange, repeated int
	newsAt, repeatAt   time.Duration
}

func newPlusStation(task *Task, station int) *plusStation {
	s := &plusStation{task: task, station: station, random: task.random(station)}
	if task.Memory != nil && task.Memory.Decision[station] != genetic.Unknown {
		s.decision = task.Memory.Decision[station]
	}
	s.pace = int(min(turnLinks, max(leastTurnLinks, task.Deadline.Seconds()*task.Speed/leastTurns)))
	s.due = task.duration(1 + s.random.IntN(s.pace/8))
	return s
}

// spend returns how long the worker's latest work took.
func (s *plusStation) spend() time.Duration {
	var links int
	links, s.unreported = s.worker.Spent()
	return s.task.duration(links)
}

func (s *plusStation) prepare() {
	if s.worker == nil {
		s.worker = plus.New(s.task.Problem, s.station, s.decision, s.random)
	}
}

func (s *plusStation) think() {
	s.prepare()
	s.worker.Think(s.budget)
	s.thoughtUntil = s.began + s.spend()
}

func (s *plusStation) hear(inbox []Message) {
	for _, message := range inbox {
		s.worker.Hear(message.From, message.Payload.table)
	}
	s.worker.Reconsider()
	s.due, s.next = s.due+s.spend(), speaking
	s.resting = false
	s.decision, _ = s.worker.Choice(s.station)
}

// speak ends a turn and begins the next.
func (s *plusStation) speak() (beacon Beacon, sends bool) {
	now := s.due
	table, news := s.worker.Speak()
	s.decision, _ = s.worker.Choice(s.station)
	s.unreported = 0
	subject := "its plan again, in case it was lost"
	if news {
		s.newsAt, s.repeated, subject = now, 0, "its plan, and news of stations farther off"
	}
	if sends = (news || now >= s.repeatAt) && len(s.task.Problem.Neighbours(s.station)) > 0; sends {
		s.exchange++
		beacon = Beacon{Exchange: s.exchange, Subject: subject, Chromosomes: s.planFor(s.task.Problem.Cluster(s.station)), table: table}
		s.repeated++
		s.repeatAt = now + (now-s.newsAt)/2
	}
	if s.repeated > repeats || s.exchange == 0 {
		s.repeatAt = never
	}
	s.begin(now)
	return beacon, sends
}

func (s *plusStation) begin(now time.Duration) {
	s.budget = s.pace/2 + s.random.IntN(s.pace)
	length := s.task.duration(s.budget)
	// Planning faster than news travels would only make plans that clash, but a slow network must not use up the deadline.
	length = max(length, min(s.task.Network.Delay, s.task.Deadline/(2*leastTurns))*time.Duration(2*s.budget)/time.Duration(s.pace))
	closes := s.task.Deadline - min(s.task.Deadline/8, s.task.duration(closingTurns*s.pace))
	closing := s.task.WallShare == nil && now+length > closes && now < s.task.Deadline
	if closing {
		length = s.task.duration(s.budget / 3)
	}
	s.began, s.soonest, s.due, s.next = now, now+length, now+length, thinking
	if s.resting = closing || s.worker.Resting(); s.resting {
		s.due, s.next = max(s.soonest, s.repeatAt), hearing
	}
}

// rouse cuts a rest short for a message that arrives at a time.
func (s *plusStation) rouse(at time.Duration) {
	if s.resting {
		s.due = min(s.due, max(s.soonest, at))
	}
}

// planFor returns what it takes to be agreed for those of some stations that it has heard of.
func (s *plusStation) planFor(stations []int) (plan genetic.Chromosomes) {
	plan.Stations, plan.Genes = stations[:0], make([]coexistence.Choice, 0, len(stations))
	for _, station := range stations {
		if choice, known := s.worker.Choice(station); known {
			plan.Stations, plan.Genes = append(plan.Stations, station), append(plan.Genes, choice)
		}
	}
	return plan
}

func (s *plusStation) describe() Worker {
	if s.began == 0 {
		return Worker{Stations: []int{s.station}, Plan: []coexistence.Choice{s.decision}}
	}
	plan := s.planFor(s.worker.Region())
	return Worker{Stations: plan.Stations, Plan: plan.Genes, LocalRadiusKm: s.worker.RangeKm(), Exchange: s.exchange}
}
