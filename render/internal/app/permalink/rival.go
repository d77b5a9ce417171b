package permalink

import (
	"cmp"
	"net/url"
	"strconv"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// Rival is the one thing in which a second pane differs from the first. The zero value is none.
type Rival struct {
	Algorithm solver.Name
	Medium    network.Medium
	Model     scenario.Coexistence
	Objective scenario.Objective
	// Bonding is the most channels that a station may use at once.
	Bonding int
}

// Rivals lists them all, in menu order.
func Rivals() (all []Rival) {
	for _, algorithm := range solver.Algorithms() {
		all = append(all, Rival{Algorithm: algorithm.Name})
	}
	for _, model := range scenario.Coexistences() {
		all = append(all, Rival{Model: model})
	}
	for _, objective := range scenario.Objectives() {
		all = append(all, Rival{Objective: objective})
	}
	for width := 1; width <= scenario.MaxBonding; width++ {
		all = append(all, Rival{Bonding: width})
	}
	for _, medium := range network.Media() {
		all = append(all, Rival{Medium: medium})
	}
	return all
}

// Key is its name in an address.
func (r Rival) Key() string {
	if r.Bonding > 0 {
		return "bonding-" + strconv.Itoa(r.Bonding)
	}
	return cmp.Or(string(r.Algorithm), string(r.Medium), string(r.Model), string(r.Objective), "none")
}

// HasOwnOptimum reports whether it changes the problem, and not only the way to solve it.
func (r Rival) HasOwnOptimum() bool { return r.Model != "" || r.Objective != "" || r.Bonding > 0 }

// ChangeModel puts its part of a radio model in place. A default is left empty, as a file leaves it.
func (r Rival) ChangeModel(m *scenario.Model) {
	m.Coexistence = cmp.Or(r.Model, m.Coexistence)
	m.Objective = cmp.Or(r.Objective, m.Objective)
	if m.Objective == scenario.SumRate {
		m.Objective = ""
	}
	m.MaxBondedChannels = cmp.Or(r.Bonding, m.MaxBondedChannels)
	if m.MaxBondedChannels == 1 {
		m.MaxBondedChannels = 0
	}
}

// ChangeOptions does the same for a search.
func (r Rival) ChangeOptions(o *engine.Options) {
	o.Algorithm = cmp.Or(r.Algorithm, o.Algorithm)
	o.Network.Medium = cmp.Or(r.Medium, o.Network.Medium)
	if o.Network.Medium == network.Ideal {
		o.Network.Medium = ""
	}
}

// CopyRules copies the parts of a radio model that an address names: the coexistence model, the objective and bonding.
func CopyRules(to *scenario.Model, from scenario.Model) {
	to.Coexistence, to.Objective, to.MaxBondedChannels = from.Coexistence, from.Objective, from.MaxBondedChannels
}

func (l *Permalink) readRival(query url.Values) error {
	name := cmp.Or(query.Get("versus"), Rival{}.Key())
	var known []string
	for _, rival := range append([]Rival{{}}, Rivals()...) {
		if rival.Key() == name {
			l.Rival = rival
			return nil
		}
		known = append(known, rival.Key())
	}
	return scenario.Unknown("algorithm, model or setting to compare with", name, known)
}

func (l *Permalink) readRules(query url.Values) error {
	rules := Rival{Objective: scenario.Objective(query.Get("objective"))}
	if query.Has("model") {
		l.Scenario.Model.Coexistence = scenario.Coexistence(query.Get("model"))
	}
	if query.Has("bonding") {
		widths := scenario.Range{Min: 1, Max: scenario.MaxBonding, Unit: "channels"}
		width, err := words.ParseNumber("bonding", query.Get("bonding"), widths, true)
		if err != nil {
			return err
		}
		rules.Bonding = int(width)
	}
	rules.ChangeModel(&l.Scenario.Model)
	return l.Scenario.Model.Validate()
}
