// Package escape makes users' text safe to write into a file.
package escape

import (
	"strings"
	"unicode"
)

// Legible replaces what XML forbids, and what would drive a terminal, with U+FFFD. Tabs and line breaks stay.
func Legible(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

var references = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#39;",
	"\t", "&#9;", "\n", "&#10;", "\r", "&#13;",
)

// XML returns text for an XML element or attribute.
func XML(text string) string { return references.Replace(Legible(text)) }
