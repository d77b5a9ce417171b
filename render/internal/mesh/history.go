package mesh

import (
	"image"
	"slices"

	"github.com/wransim/wransim/render/internal/canvas"
)

// history is a copy of what the screen shows.
type history struct {
	screen image.Rectangle
	scale  float64
	layers []canvas.Layer
	stale  []image.Rectangle
}

// update records the new layers, and returns the areas to repaint, which do not overlap.
func (h *history) update(screen image.Rectangle, layers []*canvas.Layer, scale float64) []image.Rectangle {
	h.stale = h.stale[:0]
	if screen != h.screen || scale != h.scale {
		h.screen, h.scale = screen, scale
		h.mark(screen)
	}
	for len(h.layers) < len(layers) {
		h.layers = append(h.layers, canvas.Layer{})
	}
	var hidden canvas.Layer
	for i := range h.layers {
		old, now := &h.layers[i], &hidden
		if i < len(layers) {
			now = layers[i]
		}
		if old.Bounds != now.Bounds || old.Background != now.Background {
			h.mark(h.painted(old))
			h.mark(h.painted(now))
		} else {
			h.mark(h.difference(&old.List, &now.List).Intersect(layerPixels(now, screen, scale)))
		}
		old.Bounds, old.Background = now.Bounds, now.Background
		old.Shapes, old.Points = append(old.Shapes[:0], now.Shapes...), append(old.Points[:0], now.Points...)
	}
	return h.stale
}

func (h *history) mark(area image.Rectangle) {
	if area.Empty() {
		return
	}
	for i := 0; i < len(h.stale); i++ {
		if h.stale[i].Overlaps(area) {
			area = area.Union(h.stale[i])
			h.stale = slices.Delete(h.stale, i, i+1)
			i = -1
		}
	}
	h.stale = append(h.stale, area)
}

func (h *history) painted(layer *canvas.Layer) image.Rectangle {
	bounds := layerPixels(layer, h.screen, h.scale)
	if layer.Background.A != 0 {
		return bounds
	}
	return h.difference(&canvas.List{}, &layer.List).Intersect(bounds)
}

// difference returns the pixels of the shapes that lie between the common start and the common end of two lists.
func (h *history) difference(a, b *canvas.List) image.Rectangle {
	shortest, start, end := min(len(a.Shapes), len(b.Shapes)), 0, 0
	for start < shortest && same(a, b, start, start) {
		start++
	}
	for start+end < shortest && same(a, b, len(a.Shapes)-1-end, len(b.Shapes)-1-end) {
		end++
	}
	var area image.Rectangle
	for _, list := range [2]*canvas.List{a, b} {
		reclipped := false
		for i := start; i < len(list.Shapes)-end; i++ {
			reclipped = reclipped || list.Shapes[i].Kind == canvas.Clip
			area = area.Union(extent(list, &list.Shapes[i], h.scale))
		}
		// A changed clip also changes the shapes after it, as far as the next clip.
		for i := len(list.Shapes) - end; reclipped && i < len(list.Shapes) && list.Shapes[i].Kind != canvas.Clip; i++ {
			area = area.Union(extent(list, &list.Shapes[i], h.scale))
		}
	}
	return area
}

func same(a, b *canvas.List, i, j int) bool {
	s, t := a.Shapes[i], &b.Shapes[j]
	s.First, s.Last = t.First, t.Last
	return s == *t && slices.Equal(a.Corners(&a.Shapes[i]), b.Corners(t))
}
