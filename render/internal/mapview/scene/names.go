package scene

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

var nameFont = canvas.Font{Size: 12}

const (
	// Homes and microphones are named once the view holds no more than mostNamed sites, and under a third of them all.
	mostNamed  = 80
	widestName = 170
)

// nameLayer writes ids beside the sites of a close view, wherever that covers nothing.
type nameLayer struct{ places *layout }

// madeUp reports whether an id is one that wransim gives, such as CPE12, and so tells the user nothing of their own.
func madeUp(id string) bool {
	return slices.Contains([]string{"BS", "CPE", "WM", "TV"}, strings.TrimRight(id, "0123456789"))
}

// visibleSite is a site in view, with the room that its symbol takes.
type visibleSite struct {
	found
	symbol canvas.Rect
}

func (l nameLayer) draw(p *pass) {
	if p.Plain || p.spacing < spacingForPlans {
		return
	}
	var visible []visibleSite
	all := 0
	for _, kind := range scenario.Kinds() {
		width := 2*p.symbolRadius(kind) + 4
		all += p.scenario.Count(kind)
		for i := range p.scenario.Count(kind) {
			if at := p.site(kind, i); p.near(at, 0) {
				visible = append(visible, visibleSite{found{kind, i}, canvas.Around(at, width, width)})
			}
		}
	}
	taken := l.taken(p, visible)
	zoomedIn := len(visible) <= mostNamed && 3*len(visible) < all
	touring := p.Withheld != 0
	for _, site := range visible {
		id := p.scenario.Site(site.kind, site.index).ID
		named := zoomedIn && (!touring || !madeUp(id))
		if site.kind == scenario.KindStation {
			named = !madeUp(id) // The user's own stations are named from further off.
		}
		if named {
			taken = drawNameBeside(p, site.symbol, typeface.Truncate(id, nameFont, widestName), taken)
		}
	}
}

// taken returns what no name may cover.
func (l nameLayer) taken(p *pass, visible []visibleSite) (taken []canvas.Rect) {
	for _, site := range visible {
		taken = append(taken, site.symbol)
	}
	label := labelSize(p)
	for station, offset := range l.places.labels {
		taken = append(taken, centred(p.mast(station).Add(offset), label))
	}
	if p.talking() {
		for station := range l.places.piles {
			taken = append(taken, centred(l.places.pile(p, station), pileSize(p, station)))
		}
	}
	return taken
}

// drawNameBeside writes a name in the first free place about a symbol, if there is one, and adds that to those taken.
func drawNameBeside(p *pass, symbol canvas.Rect, name string, taken []canvas.Rect) []canvas.Rect {
	size := tagSize(name, nameFont)
	dx, dy := (symbol.W+size.X)/2+1, (symbol.H+size.Y)/2+1
	for _, offset := range []canvas.Point{
		{X: dx}, {X: -dx}, {Y: -dy}, {Y: dy},
		{X: dx - 4, Y: -dy}, {X: 4 - dx, Y: -dy}, {Y: -dy - size.Y}, {Y: dy + size.Y + 6},
	} {
		at := symbol.Centre().Add(offset)
		place := centred(at, size)
		if p.Camera.keepInView(at, size) == at && !slices.ContainsFunc(taken, place.Overlaps) {
			drawTag(p, name, at, nameFont, p.Theme.Text)
			return append(taken, place)
		}
	}
	return taken
}
