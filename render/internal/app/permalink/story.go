package permalink

import (
	"slices"
	"strings"
)

// tracking reports whether a key is one that mail, chat and search programs add to an address that they pass on.
func tracking(key string) bool {
	if strings.HasPrefix(key, "utm_") || strings.HasPrefix(key, "mc_") || strings.HasSuffix(key, "clid") {
		return true
	}
	return slices.Contains([]string{"igshid", "ref", "si"}, key)
}

// Opening is Parse for the address that the viewer starts with. One that asks for nothing opens the story.
func Opening(address string) (Permalink, error) {
	query, fragment, err := splitAddress(address)
	bare := err == nil && fragment == ""
	for key := range query {
		bare = bare && tracking(key)
	}
	if bare {
		address = "?story=1"
	}
	return Parse(address)
}
