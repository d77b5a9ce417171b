package viewer

import (
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// rulesWarning tells the user, once, that real sites go beyond the US rules, or stand too high for our distances from television.
type rulesWarning struct {
	// due means that a network has been opened and not yet judged.
	due bool
	// terrain is the ground that was last judged. New ground changes the stations' effective heights.
	terrain *scenario.Terrain
	// judging counts the judgements begun, so that a slow one is dropped once another has started.
	judging int
	// toldRules and toldHeight are the last warnings given. A second file for the same network does not repeat them.
	toldRules, toldHeight string
}

// check adds any warnings to the notice, under whatever was said of the opening.
func (r *rulesWarning) check(doc *session.Document, jobs *jobRunner, n *notice) {
	s := doc.Sites()
	if !r.due && s.Terrain == r.terrain {
		return
	}
	r.due = false
	r.terrain = s.Terrain
	r.judging++
	if doc.Preset().Key != "" {
		return // A preset's sites are invented, wherever it puts them.
	}
	add := func(told *string, warning, advice string) {
		if warning != "" && warning != *told {
			*told = warning
			n.tell(strings.TrimSpace(n.text + "\n" + words.Capital(warning) + ". " + advice))
		}
	}
	add(&r.toldRules, sites.USRulesWarning(s), "Tune holds the power cap, the heights and the channels.")
	if len(s.TV) == 0 {
		return
	}
	judging := r.judging
	jobs.startUntitled(func(j *timeslice.Job) {
		var warning string
		j.Offload(func() { warning = coexistence.TVHeightWarning(s) })
		if judging == r.judging {
			add(&r.toldHeight, warning, "")
		}
	})
}
