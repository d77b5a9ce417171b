package words

import (
	"math"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
)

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
	"speed":           "How many station–home links each station works out in a simulated second. The default is calibrated so that the central and distributed GA change places where the paper's do.",
	"deadline":        "The time allowed for a search. The standard's is 2 s.",
	"loss":            "The chance that a neighbour misses a message: 0.2 is one in five.",
	"delay":           "How long a message takes. You can type 50ms or 93us.",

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
