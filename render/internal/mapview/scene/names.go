package scene

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

var nameFont = canvas.Font{Size: 12}

const (
	// Homes and microphones are named once the view holds no more than mostNamed sites, and under a third of them all.
	mostNamed  = 80
	widestName = 170
)

// madeUp reports whether an id is one that wransim gives, such as CPE12, and so tells the user nothing of their own.
func madeUp(id string) bool {
	return slices.Contains([]string{"BS", "CPE", "WM", "TV"}, strings.TrimRight(id, "0123456789"))
}

// sighting is a site that is in view.
type sighting struct {
	found
	symbol canvas.Rect
}

// siteNames writes ids beside the sites of a close view, wherever that covers nothing. The user's own stations are named from further off.
func (d *drawing) siteNames() {
	if d.Plain || d.cell < cellForChromosomes {
		return
	}
	var seen []sighting
	var taken []canvas.Rect
	all := 0
	for _, kind := range scenario.Kinds() {
		width := 2*d.symbolRadius(kind) + 4
		all += d.scenario.Count(kind)
		for i := range d.scenario.Count(kind) {
			if at := d.Camera.ToScreen(d.scenario.Site(kind, i).Point); d.near(at, 0) {
				symbol := canvas.Around(at, width, width)
				seen, taken = append(seen, sighting{found{kind, i}, symbol}), append(taken, symbol)
			}
		}
	}
	label := d.labelSize()
	for station, offset := range d.labels.offsets {
		taken = append(taken, canvas.Around(d.mast(station).Add(offset), label.X, label.Y))
	}
	for station, offset := range d.labels.piles {
		if size := d.pileSize(station); d.talking() {
			taken = append(taken, canvas.Around(d.mast(station).Add(offset), size.X, size.Y))
		}
	}
	zoomedIn, explaining := len(seen) <= mostNamed && 3*len(seen) < all, d.Withheld != 0
	for _, site := range seen {
		id := d.scenario.Site(site.kind, site.index).ID
		if site.kind == scenario.KindStation && !madeUp(id) || site.kind != scenario.KindStation && zoomedIn && (!explaining || !madeUp(id)) {
			taken = d.nameBeside(site.symbol, typeface.Truncate(id, nameFont, widestName), taken)
		}
	}
}

func (d *drawing) nameBeside(symbol canvas.Rect, name string, taken []canvas.Rect) []canvas.Rect {
	size := canvas.Pt(typeface.Width(name, nameFont)+10, nameFont.Size+5)
	dx, dy := (symbol.W+size.X)/2+1, (symbol.H+size.Y)/2+1
	for _, offset := range []canvas.Point{{X: dx}, {X: -dx}, {Y: -dy}, {Y: dy}, {X: dx - 4, Y: -dy}, {X: 4 - dx, Y: -dy}, {Y: -dy - size.Y}, {Y: dy + size.Y + 6}} {
		at := symbol.Centre().Add(offset)
		if place := canvas.Around(at, size.X, size.Y); d.keepInView(at, size) == at && !slices.ContainsFunc(taken, place.Overlaps) {
			d.tag(name, at, nameFont, d.Theme.Text)
			return append(taken, place)
		}
	}
	return taken
}

// pointedName names the site under the pointer, as the panels and the exports do.
func (d *drawing) pointedName() {
	site := d.pointed
	if site.kind == 0 || d.Plain {
		return
	}
	place := d.scenario.Site(site.kind, site.index)
	name := words.Capital(words.Kind(site.kind)) + " " + place.ID
	if site.kind == scenario.KindStation {
		name = "Station " + words.StationNumber(d.scenario, site.index) + " · " + place.ID
	}
	font, over := canvas.Font{Size: 13}, d.Camera.ToScreen(place.Point)
	if name = typeface.Truncate(name, font, 2*widestName); !d.near(over, 0) {
		return
	}
	size := canvas.Pt(typeface.Width(name, font)+14, 22)
	at := d.keepInView(over.Sub(canvas.Pt(0, d.symbolRadius(site.kind)+20)), size)
	d.list.Box(canvas.Filled(d.Theme.Text), canvas.Around(at, size.X, size.Y), 6)
	d.list.Text(name, at, font, d.Theme.Ground, canvas.Centre)
}
