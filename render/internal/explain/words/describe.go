package words

import (
	"math"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
)

// Description is a name for visitors, and a sentence about it.
type Description struct{ Title, Summary string }

// Model describes a coexistence model.
func Model(model scenario.Coexistence) Description { return models[model] }

var models = map[scenario.Coexistence]Description{
	scenario.Directional: {"Directional model", "The paper's: a home may not aim its beam past a microphone."},
	scenario.Circular:    {"Circular model", "The earlier one: a home near a microphone may not use its channel, whichever way it aims."},
	scenario.Vacate:      {"Vacate rule", "The draft standard's: a station gives a channel up if a microphone on or beside it is in range."},
	scenario.Strict:      {"Strict model", "Directional, and no home's uplink may put any microphone over its limit."},
	scenario.Summed:      {"Summed model", "Strict, and the stations together may not put any microphone over its limit."},
}

// Protection says what a coexistence model leaves a microphone open to.
func Protection(model scenario.Coexistence) string {
	switch model {
	case scenario.Summed:
		return "This model bounds the sum of the stations, and each home's uplink."
	case scenario.Strict:
		return "This model bounds each station and each home alone, but not the sum of the stations."
	}
	return "This model bounds each station alone, but neither their sum nor a home's uplink at close range."
}

// Bonding describes a limit on the channels that a station uses at once.
func Bonding(most int) Description {
	if most == 1 {
		return Description{"No bonding", "The paper's: a station uses one channel."}
	}
	return Description{"Bonding up to " + Grouped(most), "A station may use up to " + Count(most, "adjacent channel") + " at once."}
}

// Medium describes a link between stations.
func Medium(medium network.Medium) Description {
	if medium == network.Beacon {
		return Description{"Beacon link", "A station sends a few bytes at fixed intervals, so a long message takes several beacons."}
	}
	return Description{"Ideal link", "The paper's: a message of any size arrives after one delay."}
}

// Cause says what began a search, or nothing if no event did.
func Cause(e *engine.Episode) string {
	event, single := LeadingEvent(e)
	switch {
	case len(e.Events) == 0:
		return ""
	case !single:
		return Count(len(e.Events), "site") + " changed"
	case len(e.Events) > 1:
		return "A microphone appeared as another left"
	}
	verb := verbs[event.Action]
	if kind := KindOf(e, event); kind != 0 {
		return "A " + Kind(kind) + " " + verb
	}
	return event.ID + " " + verb
}

var verbs = map[scenario.Action]string{
	scenario.Add:    "appeared",
	scenario.Move:   "moved",
	scenario.Tune:   "changed channel",
	scenario.Remove: "left",
	scenario.Stop:   "stopped",
	scenario.Start:  "started again",
}

// LeadingEvent returns the one event that began a search. A microphone that takes over from another counts as one.
func LeadingEvent(e *engine.Episode) (event scenario.Event, single bool) {
	if len(e.Events) == 0 {
		return event, false
	}
	event, last := e.Events[0], e.Events[len(e.Events)-1]
	handover := len(e.Events) == 2 && event.Microphone != nil && last.Action == scenario.Remove && KindOf(e, last) == scenario.KindMicrophone
	return event, len(e.Events) == 1 || handover
}

// KindOf returns the kind of site that one of an episode's events happened to, or zero if that is not known.
func KindOf(e *engine.Episode, event scenario.Event) scenario.Kind {
	if kind, site := event.Added(); site != nil {
		return kind
	}
	kind, _, found := e.World.Scenario.Find(event.ID)
	if !found && e.Before != nil {
		kind, _, _ = e.Before.Scenario.Find(event.ID)
	}
	return kind
}

// Range writes the values that a setting takes.
func Range(r scenario.Range) string {
	bound := func(x float64) string {
		switch {
		case x >= 1e9:
			return Round(x/1e9, 3) + " billion"
		case math.Abs(x) >= 1000:
			return Grouped(x)
		}
		return Round(x, 4)
	}
	return strings.TrimSpace(bound(r.Min) + " to " + bound(r.Max) + " " + r.Unit)
}

// Setting explains a search's dial or a model's parameter, given its key.
func Setting(key string) string { return settings[key] }

var settings = map[string]string{
	"population":      "How many plans a genetic algorithm keeps at once.",
	"keep-rate":       "The share of each generation that is cloned into the next.",
	"mutation-rate":   "Each child's chance of one random change.",
	"exchange-period": "How many generations a station breeds between messages.",
	"local-radius":    "A station scores plans on the homes within this distance.",
	"speed": "How many station–home links each station works out in a simulated second. " +
		"The default is calibrated so that the central and distributed GA change places where the paper's do.",
	"deadline":        "The time allowed for a search. The standard's is 2 s.",
	"loss":            "The chance that a neighbour misses a message: 0.2 is one in five.",
	"delay":           "How long a message takes. You can type 50ms or 93us.",
	"beacon-bytes":    "The most that one beacon carries. The default is an 802.22 coexistence burst, less its header.",
	"beacon-interval": "The time between a station's beacons. The default is one 10 ms frame in seven. You can type 70ms.",

	"coverage_field_dbuv_m":   "The field that a home needs, 99.9% of the time. It sets the power for each radius.",
	"protection_field_dbuv_m": "The most that a microphone may receive on its own channel, 10% of the time.",
	"adjacent_mask_db":        "How much more a microphone can bear from the channel next to its own.",
	"co_channel_angle_deg":    "Half the width of the fan behind a microphone on the station's channel.",
	"adjacent_angle_deg":      "Half the width of the fan behind a microphone on an adjacent channel.",
	"radii_km":                "The coverage radii that a station chooses among.",
	"noise_dbm_hz":            "The noise at a home's receiver.",
	"bandwidth_mhz":           "The width of a channel: 6 in the US, 8 in Europe.",
	"station_height_m":        "The height of a station's antenna.",
	"cpe_height_m":            "The height of a home's antenna.",
	"microphone_height_m":     "A microphone at 1.5 m receives less than one at 10 m, so stations may use more power.",
	"cpe_gain_dbi":            "The gain of a home's antenna.",
	"max_eirp_w":              "A cap on each station's power. The US limit is 4 W.",
}
