package typeface

import (
	"math"
	"slices"
	"testing"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

var body = canvas.Font{Size: 14}

func TestWidthFollowsSizeAndWeight(t *testing.T) {
	const text = "32.7 dBµV/m ← ▼"
	width := Width(text, body)
	if double := Width(text, canvas.Font{Size: 28}); width < 80 || width > 140 || double != 2*width {
		t.Errorf("widths at 14 and 28 px are %v and %v", width, double)
	}
	if heavy := Width(text, canvas.Font{Size: 14, Bold: true}); heavy <= width {
		t.Errorf("bold is %v wide, regular %v", heavy, width)
	}
}

func TestOddCharacters(t *testing.T) {
	for text, like := range map[string]string{"a\nb\t": "a b ", "a\x00\x1b\u202eb": "ab", "漢😀": "□□"} {
		if got, want := Width(text, body), Width(like, body); got != want {
			t.Errorf("%q is %v wide, want %v", text, got, want)
		}
	}
	var z Rasteriser
	for r, visible := range map[rune]bool{'漢': true, '\ufffd': true, '\n': false, 0: false, ' ': false} {
		if got := slices.ContainsFunc(z.Glyph(r, body, 0).Coverage, func(c byte) bool { return c > 64 }); got != visible {
			t.Errorf("%q is visible: %v", r, got)
		}
	}
}

func TestWrap(t *testing.T) {
	for _, c := range []struct {
		text, widest string
		want         []string
	}{
		{"one two three", "one two", []string{"one two", "three"}},
		{" one\ntwo ", "one two", []string{"one\ntwo"}},
		{"ééééé é", "éé", []string{"éé", "éé", "é", "é"}},
		{"éb", "", []string{"é", "b"}},
		{"", "a", nil},
	} {
		if got := Wrap(c.text, body, Width(c.widest, body)); !slices.Equal(got, c.want) {
			t.Errorf("Wrap(%q) = %q, want %q", c.text, got, c.want)
		}
	}
}

func TestTruncate(t *testing.T) {
	for _, want := range []string{"Mount Hood", "Mount…", "Mo…", "…", ""} {
		if got := Truncate("Mount Hood", body, Width(want, body)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCapitalsStandOnTheBaseline(t *testing.T) {
	var z Rasteriser
	font := canvas.Font{Size: 200}
	if b := z.Glyph('H', font, 0).Bounds; b.Max.Y != 0 || math.Abs(float64(b.Dy())-2*Baseline(font)) > 1 {
		t.Errorf("H covers %v, with the baseline %v below its middle", b, Baseline(font))
	}
}

func TestRasteriserForgetsOldSizes(t *testing.T) {
	var z Rasteriser
	for size := range 100 {
		z.Glyph('a', canvas.Font{Size: float64(size)}, size%Phases)
	}
	if len(z.faces) > keptFaces {
		t.Errorf("%d faces are kept", len(z.faces))
	}
}
