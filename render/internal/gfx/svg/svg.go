// Package svg writes display lists as vector graphics. It uses no style sheet, so that editors
// read the result and a page can hold it inline.
package svg

import (
	"bufio"
	"fmt"
	"io"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/escape"
)

// Write writes layers that cover a size in logical pixels, to be shown at a scale. The title is for a screen reader.
// Unless it is nil, rest is called for each row of a bitmap.
func Write(w io.Writer, layers []*canvas.Layer, size canvas.Point, scale float64, title string, rest func()) error {
	d := &document{out: bufio.NewWriter(w), clips: map[string]bool{}, rest: rest}
	d.printf(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"`)
	d.printf(` width="%s" height="%s" viewBox="0 0 %s"`, numbers(size.X*scale), numbers(size.Y*scale), numbers(size.X, size.Y))
	d.printf(` role="img" fill="none" stroke-miterlimit="3" font-family="Go,Arial,Helvetica,sans-serif" xml:space="preserve">`)
	d.printf(`<title>%s</title>`, escape.XML(title))
	for _, layer := range layers {
		if !layer.Bounds.Empty() {
			d.layer(layer)
		}
	}
	d.printf("</svg>\n")
	return d.out.Flush()
}

// document keeps its first error in out.
type document struct {
	out   *bufio.Writer
	clips map[string]bool
	rest  func()
	// waiting are the latest elements, which share their paint.
	waiting []element
	paint   string
}

// element is a tag without its paint.
type element struct{ name, attributes, content string }

func (d *document) printf(format string, args ...any) { _, _ = fmt.Fprintf(d.out, format, args...) }

func (d *document) layer(layer *canvas.Layer) {
	clip := layer.Bounds
	d.beginClip(clip)
	d.shape(&layer.List, &canvas.Shape{Kind: canvas.Box, Style: canvas.Filled(layer.Background), Rect: layer.Bounds}, clip)
	for i := range layer.Shapes {
		s := &layer.Shapes[i]
		if s.Kind != canvas.Clip {
			d.shape(&layer.List, s, clip)
			continue
		}
		clip = layer.Bounds
		if s.Rect != (canvas.Rect{}) {
			clip = clip.Intersect(s.Rect)
		}
		d.endClip()
		d.beginClip(clip)
	}
	d.endClip()
}

// beginClip names a clip after its rectangle, so that two pictures in one page cannot disagree about an id.
func (d *document) beginClip(r canvas.Rect) {
	id := fmt.Sprintf("clip%s_%s_%s_%s", numbers(r.X), numbers(r.Y), numbers(r.W), numbers(r.H))
	if !d.clips[id] {
		d.clips[id] = true
		d.printf(`<clipPath id="%s"><rect%s/></clipPath>`, id, place(r))
	}
	d.printf(`<g clip-path="url(#%s)">`, id)
}

func (d *document) endClip() {
	d.flush()
	d.printf("</g>")
}

func (d *document) add(e element, paint string) {
	if paint != d.paint {
		d.flush()
	}
	d.waiting = append(d.waiting, e)
	d.paint = paint
}

// flush states the paint once for all the elements that share it.
func (d *document) flush() {
	paint, grouped := d.paint, len(d.waiting) > 1
	if grouped {
		d.printf("<g%s>", paint)
		paint = ""
	}
	for _, e := range d.waiting {
		if e.content == "" {
			d.printf("<%s%s%s/>", e.name, e.attributes, paint)
		} else {
			d.printf("<%s%s%s>%s</%[1]s>", e.name, e.attributes, paint, e.content)
		}
	}
	if grouped {
		d.printf("</g>")
	}
	d.waiting = d.waiting[:0]
}
