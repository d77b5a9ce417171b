package words

import "github.com/wransim/wransim/engine/scenario"

// Description is a name for visitors, and a sentence about it.
type Description struct{ Title, Summary string }

// Model describes a coexistence model.
func Model(model scenario.Coexistence) Description {
	return map[scenario.Coexistence]Description{
		scenario.Directional: {"Directional model", "The paper's: a home may not aim its beam past a microphone."},
		scenario.Circular:    {"Circular model", "The earlier one: a home near a microphone may not use its channel, whichever way it aims."},
		scenario.Vacate:      {"Vacate rule", "The draft standard's: a station gives a channel up if a microphone on or beside it is in range."},
		scenario.Strict:      {"Strict model", "Directional, and no home's uplink may put any microphone over its limit."},
	}[model]
}
