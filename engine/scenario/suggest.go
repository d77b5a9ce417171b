package scenario

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Unknown returns the error for a name that is none of the known ones. It
// suggests the nearest when the name looks like a slip, and lists them otherwise.
func Unknown[Name ~string](what string, got Name, known []Name) error {
	const longestQuoted = 60
	typed := []rune(string(got))
	typed = typed[:min(len(typed), longestQuoted)]
	folded := strings.ToLower(string(typed))

	nearest, nearestDistance := "", len(typed)/3+2
	names := make([]string, len(known))
	for i, name := range known {
		names[i] = string(name)
		distance := levenshtein.ComputeDistance(folded, names[i])
		if folded != "" && strings.HasPrefix(names[i], folded) {
			distance = min(distance, 1) // The unit was left off.
		}
		if distance < nearestDistance {
			nearest, nearestDistance = names[i], distance
		}
	}
	if nearest != "" {
		return fmt.Errorf("unknown %s %q; did you mean %q?", what, string(typed), nearest)
	}
	return fmt.Errorf("unknown %s %q; the choices are %s", what, string(typed), strings.Join(names, ", "))
}
