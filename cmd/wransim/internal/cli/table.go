package cli

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// table lines up text in a terminal. Unlike text/tabwriter it can align numbers to the
// right of names, and knows that some characters are two columns wide and some none.
type table [][]string

func (t *table) add(cells ...string) { *t = append(*t, cells) }

// format aligns the first textColumns to the left, and the rest to the right.
func (t table) format(textColumns int) string {
	widths := map[int]int{}
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], displayWidth(cell))
		}
	}
	var text strings.Builder
	for _, row := range t {
		cells := make([]string, len(row))
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-displayWidth(cell))
			if i < textColumns {
				cells[i] = cell + padding
			} else {
				cells[i] = padding + cell
			}
		}
		text.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
	return text.String()
}

func displayWidth(text string) int {
	columns := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

// shorten makes users' text fit for a cell. It cuts the middle, since ids often differ only at the end.
func shorten(text string, most int) string {
	runes := []rune(printable(text))
	if len(runes) <= most {
		return string(runes)
	}
	tail := most / 3
	return string(runes[:most-tail-1]) + "…" + string(runes[len(runes)-tail:])
}
