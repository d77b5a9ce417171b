// Package shell writes the arguments of the commands that messages suggest, so that a user can paste them.
package shell

import (
	"strings"
	"unicode"
)

// Quote returns text as one argument. It prefers double quotes, which the shells of Windows take too.
func Quote(text string) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-./:", r)
	}
	switch {
	case text != "" && !strings.ContainsFunc(text, special):
		return text
	case !strings.ContainsAny(text, "\"$`!") && !strings.Contains(text+`\`, `\\`):
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// Path is Quote for a file, whose name must not be taken for a flag.
func Path(name string) string {
	if strings.HasPrefix(name, "-") {
		name = "./" + name
	}
	return Quote(name)
}
