package viewer

import (
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// rulesWarning tells the user, once, that real sites go beyond the US rules.
type rulesWarning struct {
	// due means that a network has been opened and not yet judged.
	due bool
	// told is the last warning given. A second file for the same network does not repeat it.
	told string
}

// check adds any warning to the notice, under whatever was said of the opening.
func (r *rulesWarning) check(s *scenario.Scenario, n *notice) {
	if !r.due {
		return
	}
	r.due = false
	if warning := sites.USRulesWarning(s); warning != "" && warning != r.told {
		r.told = warning
		n.tell(strings.TrimSpace(n.text + "\n" + words.Capital(warning) + ". Tune holds the power cap, the heights and the channels."))
	}
}
