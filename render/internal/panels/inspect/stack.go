package inspect

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// stackedSite is one of the sites at a spot.
type stackedSite struct {
	kind  scenario.Kind
	index int
}

// stack offers the other sites at the spot of the one on show, which a click on the map cannot tell apart.
func (v *view) stack() {
	sites := v.held.stack.get(v.scenario, v.sitesAtThisSpot)
	if len(sites) < 2 {
		return
	}
	text, over := words.Count(len(sites), "site")+" at this spot", 0
	for _, site := range sites {
		if v.marginDB(site) < 0 {
			over++
		}
	}
	if over > 0 {
		text += ", " + words.Grouped(over) + " over the limit"
	}
	v.Menu(ui.Button{ID: "inspect/stack", Text: text, Tip: "Choose another of them. The worst off comes first."}, v.Take(30), func() (items []ui.Item) {
		worstFirst := func(a, b stackedSite) int { return cmp.Compare(v.marginDB(a), v.marginDB(b)) }
		for i, site := range slices.SortedStableFunc(slices.Values(sites), worstFirst) {
			thing := v.site(site.kind, site.index)
			items = append(items, ui.Item{
				Key: strconv.Itoa(i), Text: words.Capital(words.Kind(site.kind)) + " " + thing.ID, Detail: v.standing(site),
				Chosen: thing == v.held.thing, Pick: func() { v.actions.Select(thing) },
			})
		}
		return items
	})
	v.Take(6)
}

func (v *view) sitesAtThisSpot() (sites []stackedSite) {
	kind, index, exists := v.scenario.Find(v.held.thing.ID)
	if !exists || !v.held.thing.IsSite() {
		return nil
	}
	spot := v.scenario.Site(kind, index).Point
	for _, kind := range scenario.Kinds() {
		for i := range v.scenario.Count(kind) {
			if scene.Stacked(spot, v.scenario.Site(kind, i).Point) {
				sites = append(sites, stackedSite{kind, i})
			}
		}
	}
	return sites
}

// marginDB is infinite for all but a microphone that the map has audited.
func (v *view) marginDB(site stackedSite) float64 {
	if site.kind != scenario.KindMicrophone || scene.Exposures(v.moment) == nil {
		return math.Inf(1)
	}
	return scene.Exposures(v.moment)[site.index].MarginDB()
}

// standing says what sets a site apart from others at its spot.
func (v *view) standing(site stackedSite) string {
	switch plan := v.moment.Plan; site.kind {
	case scenario.KindStation:
		return words.Option(v.scenario, plan.Options[site.index])
	case scenario.KindTV:
		return words.ChannelInFull(v.scenario, v.scenario.TV[site.index].ChannelMHz)
	case scenario.KindCPE:
		if service := plan.Services[site.index]; service.ThroughputMbps > 0 {
			return "Served by station " + v.number(service.Station)
		}
		return "Not served"
	}
	channel := words.ChannelInFull(v.scenario, v.scenario.Microphones[site.index].ChannelMHz)
	switch margin := v.marginDB(site); {
	case margin < 0:
		return channel + ", " + words.Decibels(-margin, "dB over its limit")
	case !math.IsInf(margin, 1):
		return channel + ", " + words.Decibels(margin, "dB under its limit")
	}
	return channel
}
