package svg

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// rounded keeps a tenth of a pixel. Adding zero turns -0 into 0.
func rounded(v float64) float64 { return math.Round(v*10)/10 + 0 }

// numbers writes a list as briefly as SVG allows.
func numbers(values ...float64) string {
	var list strings.Builder
	for i, v := range values {
		v = rounded(v)
		if i > 0 && v >= 0 {
			list.WriteByte(' ')
		}
		list.WriteString(strconv.FormatFloat(v, 'f', -1, 64))
	}
	return list.String()
}

// attribute leaves out a zero, which is the default of all that it is used for.
func attribute(name string, value float64) string {
	if rounded(value) == 0 {
		return ""
	}
	return " " + name + `="` + numbers(value) + `"`
}

func place(r canvas.Rect) string {
	return attribute("x", r.X) + attribute("y", r.Y) + ` width="` + numbers(r.W) + `" height="` + numbers(r.H) + `"`
}

// paintOf is empty for a style that paints nothing.
func paintOf(style canvas.Style) string {
	paint := colour("fill", style.Fill)
	if style.Stroke.A == 0 || rounded(style.Width) <= 0 {
		return paint
	}
	paint += colour("stroke", style.Stroke)
	if rounded(style.Width) != 1 {
		paint += attribute("stroke-width", style.Width)
	}
	return paint + attribute("stroke-dasharray", style.Dash)
}

// colour states opacity apart, since many editors cannot read a colour of eight digits.
func colour(name string, c canvas.Color) string {
	if c.A == 0 {
		return ""
	}
	text := fmt.Sprintf(` %s="#%02x%02x%02x"`, name, c.R, c.G, c.B)
	if c.A < 0xff {
		text += fmt.Sprintf(` %s-opacity="%.2g"`, name, float64(c.A)/0xff)
	}
	return text
}

func lettering(s *canvas.Shape) string {
	text := attribute("font-size", s.Font.Size)
	if s.Font.Bold {
		text += ` font-weight="bold"`
	}
	switch s.Align {
	case canvas.Centre:
		return text + ` text-anchor="middle"`
	case canvas.Right:
		return text + ` text-anchor="end"`
	default:
		return text
	}
}
