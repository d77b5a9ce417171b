package cpu

import (
	"image"
	"image/color"
	"image/png"
	"io"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// EncodePNG writes an opaque picture. Unless it is nil, rest is called for each row.
func EncodePNG(w io.Writer, picture *image.RGBA, rest func()) error {
	if rest == nil {
		return png.Encode(w, picture)
	}
	var pixel color.RGBA // It is returned by address, which saves an allocation for each.
	return png.Encode(w, resting{picture.Rect, true, rest, func(x, y int) color.Color {
		pixel = picture.RGBAAt(x, y)
		return &pixel
	}})
}

// EncodeBitmap is EncodePNG for a bitmap, which may be clear in places.
func EncodeBitmap(w io.Writer, bitmap *canvas.Bitmap, rest func()) error {
	// The encoder would premultiply a pixel given by address, which loses a faint colour.
	// So pixels go by value, at the cost of one allocation for each run of like ones.
	var last color.Color = canvas.Color{}
	return png.Encode(w, resting{image.Rect(0, 0, bitmap.W, bitmap.H), false, rest, func(x, y int) color.Color {
		if pixel := bitmap.Pixels[y*bitmap.W+x]; last != color.Color(pixel) {
			last = pixel
		}
		return last
	}})
}

// resting is an image that calls rest as the encoder begins each row.
// A writer could not do that: a map compresses so well that the writes are far apart.
type resting struct {
	bounds image.Rectangle
	opaque bool
	rest   func()
	at     func(x, y int) color.Color
}

func (r resting) Bounds() image.Rectangle { return r.bounds }

func (r resting) Opaque() bool { return r.opaque }

func (resting) ColorModel() color.Model { return color.NRGBAModel }

func (r resting) At(x, y int) color.Color {
	if x == r.bounds.Min.X && r.rest != nil {
		r.rest()
	}
	return r.at(x, y)
}
