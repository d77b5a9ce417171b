package theme_test

import (
	"math"
	"testing"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// luminance is WCAG 2's relative luminance.
func luminance(c canvas.Color) float64 {
	linear := func(level uint8) float64 {
		if x := float64(level) / 255; x > 0.04045 {
			return math.Pow((x+0.055)/1.055, 2.4)
		}
		return float64(level) / 255 / 12.92
	}
	return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B)
}

func TestTextHasAContrastOfFourAndAHalf(t *testing.T) {
	for _, th := range []*theme.Theme{theme.Dark, theme.Light} {
		check := func(ink, ground canvas.Color) {
			a, b := luminance(ink)+0.05, luminance(ground)+0.05
			if ratio := max(a/b, b/a); ratio < 4.5 {
				t.Errorf("%s: %v on %v has %.2f", th.Name, ink, ground, ratio)
			}
		}
		grounds := []canvas.Color{th.Ground, th.Panel, th.Well, th.Hover}
		for i := -1; i < len(th.Channels); i++ {
			check(th.On(i), th.Channel(i))
			grounds = append(grounds, canvas.Mix(th.Ground, th.Channel(i), th.Tint))
		}
		for _, ground := range grounds {
			check(th.Text, ground)
			check(th.Muted, ground)
			check(th.Microphone, ground)
		}
	}
}
