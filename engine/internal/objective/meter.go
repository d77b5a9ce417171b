package objective

import "github.com/wransim/wransim/engine/internal/links"

// Meter counts work. It is the simulated clock's only source.
type Meter struct {
	// Links counts the station–CPE links touched, and Evaluations the allocations and changes scored.
	Links, Evaluations int64
}

// Charge adds some links. Other work, such as reading a message, counts as the links that could be evaluated in the same time.
func (m *Meter) Charge(links int) { m.Links += int64(links) }

// Add counts another meter's work too.
func (m *Meter) Add(other Meter) {
	m.Links += other.Links
	m.Evaluations += other.Evaluations
}

// Take returns the count so far, and starts again.
func (m *Meter) Take() Meter {
	taken := *m
	*m = Meter{}
	return taken
}

// EvaluationLinks returns what a whole evaluation costs: stations times CPEs, and at least a link for each station.
func EvaluationLinks(t *links.Table) int { return max(1, len(t.Stations())) * max(1, len(t.CPEs())) }
