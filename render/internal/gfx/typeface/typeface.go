// Package typeface measures and rasterises text in the Go fonts.
package typeface

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/math/fixed"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Missing stands in for a character that the font lacks.
const Missing = '□'

const ellipsis = "…"

// capitalHeight is the height of an H, in ems.
const capitalHeight = 1480.0 / 2048

// weight is one font, with the advances of its commonest characters at hand.
type weight struct {
	font     *truetype.Font
	advances [256]float64
}

var (
	regular = pause.OnceValue(func() *weight { return parse(goregular.TTF) })
	bold    = pause.OnceValue(func() *weight { return parse(gobold.TTF) })
)

func parse(file []byte) *weight {
	font, err := truetype.Parse(file)
	if err != nil {
		panic("typeface: a built-in font is broken: " + err.Error())
	}
	w := &weight{font: font}
	for r := range w.advances {
		w.advances[r] = w.lookUp(rune(r))
	}
	return w
}

func weightOf(font canvas.Font) *weight {
	if font.Bold {
		return bold()
	}
	return regular()
}

// shown returns the character that is drawn for r, if any is.
func (w *weight) shown(r rune) (rune, bool) {
	switch {
	case unicode.IsSpace(r):
		return ' ', true
	case unicode.IsControl(r), unicode.Is(unicode.Cf, r), unicode.Is(unicode.Variation_Selector, r):
		return 0, false
	case w.font.Index(r) == 0:
		return Missing, true
	}
	return r, true
}

func (w *weight) lookUp(r rune) float64 {
	r, ok := w.shown(r)
	if !ok {
		return 0
	}
	em := fixed.Int26_6(w.font.FUnitsPerEm())
	return float64(w.font.HMetric(em, w.font.Index(r)).AdvanceWidth) / float64(em)
}

// advance is in ems.
func (w *weight) advance(r rune) float64 {
	if r >= 0 && int(r) < len(w.advances) {
		return w.advances[r]
	}
	return w.lookUp(r)
}

// Has reports whether the fonts can show a character, rather than a box in its place.
func Has(r rune) bool { return regular().font.Index(r) != 0 }

// Advance returns how far a character moves the pen.
func Advance(r rune, font canvas.Font) float64 { return weightOf(font).advance(r) * font.Size }

// Baseline returns how far the baseline lies below the middle of the capital letters.
func Baseline(font canvas.Font) float64 { return capitalHeight / 2 * font.Size }

// Width returns the width of one line. Tabs and line breaks count as spaces, and other control characters as nothing.
func Width(text string, font canvas.Font) float64 {
	w, ems := weightOf(font), 0.0
	for _, r := range text {
		ems += w.advance(r)
	}
	return ems * font.Size
}

// fitting returns the length in bytes of the longest start of the text that fits a width.
func fitting(text string, font canvas.Font, width float64) int {
	const roundingSlack = 1e-9
	w, ems := weightOf(font), 0.0
	for i, r := range text {
		ems += w.advance(r)
		if ems*font.Size > width+roundingSlack {
			return i
		}
	}
	return len(text)
}

// Truncate returns the text, cut short with an ellipsis if it is wider than a width.
func Truncate(text string, font canvas.Font, width float64) string {
	if fitting(text, font, width) == len(text) {
		return text
	}
	room := width - Width(ellipsis, font)
	if room < 0 {
		return ""
	}
	return strings.TrimRight(text[:fitting(text, font, room)], " ") + ellipsis
}

// Wrap breaks text into lines that fit a width: at spaces, or inside a word that is too long for any line.
// A line holds at least one character, and empty text has no lines.
func Wrap(text string, font canvas.Font, width float64) []string {
	const breaks = " \t\r\n"
	var lines []string
	for text = strings.Trim(text, breaks); text != ""; {
		end := fitting(text, font, width)
		if end < len(text) {
			if space := strings.LastIndexAny(text[:end+1], breaks); space > 0 {
				end = space
			} else if end == 0 {
				_, end = utf8.DecodeRuneInString(text)
			}
		}
		lines = append(lines, strings.TrimRight(text[:end], breaks))
		text = strings.TrimLeft(text[end:], breaks)
	}
	return lines
}

// Widest returns the width of the longest line.
func Widest(lines []string, font canvas.Font) (width float64) {
	for _, line := range lines {
		width = max(width, Width(line, font))
	}
	return width
}
