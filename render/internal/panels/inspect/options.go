package inspect

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const channelsShown = 8

// optionsTab is the grid of a station's channels and radii, and how far its present choice reaches.
type optionsTab struct {
	pager      ui.Pager
	localHomes memo[*coexistence.Problem, int]
}

func (t *optionsTab) draw(f *frame, st *stationState) {
	const tip = "An option is a channel, or a bonded run of them, with a radius. " +
		"It is legal if it covers a home and harms no microphone or television. A station may always be off."
	f.Status("inspect/caption", "What it may choose, by radius in km", f.Theme.Text, tip)
	t.grid(f, st)
	f.Take(2)
	key := "Tinted: allowed. Ticked: chosen. Named: forbidden by that site. Dashed: no home so near."
	if f.scenario.Model.Coexistence == scenario.Summed {
		key += " Σ: allowed alone, but too loud beside the others as they are."
	}
	f.Footnote(key)
	t.reach(f, st)
}

func (t *optionsTab) grid(f *frame, st *stationState) {
	grid := st.choices.grid()
	radii := grid.radii()
	labelWidth := 56 + 12*float64(f.scenario.Model.Bonding()-1)
	pitch := (f.W - labelWidth + 2) / float64(max(1, len(radii)))
	header := f.Take(headerHeight)
	stride := int(math.Ceil(24 / pitch))
	for i := 0; i < len(radii); i += stride {
		x := header.X + labelWidth + (float64(i)+0.5)*pitch - 1
		f.List.Text(radii[i], canvas.Pt(x, header.Centre().Y), ui.Small, f.Theme.Muted, canvas.Centre)
	}

	t.pager.StartAt(max(0, grid.rowOf(f.moment.Plan.Options[st.index])) / channelsShown)
	first, end := t.pager.Range(len(grid), channelsShown)
	for i := first; i < first+min(len(grid), channelsShown); i++ {
		row := f.Take(28)
		if i >= end {
			continue // The last page is as high as the others.
		}
		row.H -= 3
		label := words.Channels(f.scenario, grid[i].levels[0])
		f.Write(label, row, ui.Fitted(label, ui.Small, labelWidth-4), f.Theme.Text, canvas.Left)
		firstSquare := canvas.Rect{X: row.X + labelWidth, Y: row.Y, W: pitch, H: row.H}
		optionRow(f, numbered("inspect/option", i), st, grid[i], firstSquare)
	}
	t.pager.Footer(f.Column, "inspect/channels", len(grid), channelsShown)
}

// optionRow draws a square for each option of a row. Those that one site forbids join up, to carry its name.
func optionRow(f *frame, rowID ui.ID, st *stationState, row gridRow, first canvas.Rect) {
	for i := 0; i < len(row.levels); i += row.span(i) {
		id, level, verdict := numbered(rowID, i), row.levels[i], row.verdicts[i]
		rect := canvas.Rect{X: first.X + float64(i)*first.W, Y: first.Y, W: float64(row.span(i))*first.W - 2, H: first.H}
		tip := func() string {
			if _, why := st.choices.objection(row, i); why != "" {
				return words.Option(f.scenario, level) + ": " + why
			}
			return words.Option(f.scenario, level) + " is allowed. It takes " + power(level) + " EIRP."
		}
		if verdict.Kind != 0 {
			forbiddenSquares(f, id, rect, row.span(i), verdict, tip())
			continue
		}
		optionSquare(f, st, level, verdict, rect)
		f.ExplainLazily(id, rect, tip)
	}
}

// optionSquare draws an option that no site forbids.
func optionSquare(f *frame, st *stationState, level coexistence.Option, verdict coexistence.Verdict, rect canvas.Rect) {
	t, at := f.Theme, rect.Centre()
	switch {
	case verdict.Rule != coexistence.Allowed:
		f.List.Box(canvas.Style{Stroke: t.Muted, Width: 1, Dash: 2}, rect.Inset(0.5), 4)
	case level == f.moment.Plan.Options[st.index]:
		stripes(f, level, rect, 1)
		pen := canvas.Stroked(t.On(level.Channel), 2.2)
		f.List.Line(pen, at.Add(canvas.Pt(-5, 0)), at.Add(canvas.Pt(-1.5, 4)), at.Add(canvas.Pt(5, -4)))
	default:
		stripes(f, level, rect.Inset(0.5), 0.3)
		f.List.Box(canvas.Stroked(t.Channel(level.Channel), 1), rect.Inset(0.5), 4)
		if _, harms := st.choices.overloaded(level); harms {
			f.List.Text("Σ", at, geneFont, t.Microphone, canvas.Centre)
		}
	}
}

func forbiddenSquares(f *frame, id ui.ID, rect canvas.Rect, span int, verdict coexistence.Verdict, why string) {
	ink, icon := f.Theme.Microphone, scene.MicrophoneGlyph
	if verdict.Kind == scenario.KindTV {
		ink, icon = f.Theme.Text, scene.TelevisionGlyph // Red is for microphones alone.
	}
	site := f.site(verdict.Kind, verdict.Index)
	style := canvas.Style{Fill: canvas.Fade(ink, 0.1), Stroke: canvas.Fade(ink, 0.5), Width: 1}
	if f.pointer(id, rect, site, why, why) {
		style = canvas.Style{Fill: canvas.Fade(ink, 0.22), Stroke: ink, Width: 1.5}
	}
	f.List.Box(style, rect.Inset(0.5), 4)
	for i := 1; i < span; i++ {
		x := rect.X + (rect.W+2)*float64(i)/float64(span) - 1.5
		f.List.Box(canvas.Filled(style.Stroke), canvas.Rect{X: x, Y: rect.Y + 1, W: 1, H: 3}, 0)
		f.List.Box(canvas.Filled(style.Stroke), canvas.Rect{X: x, Y: rect.Bottom() - 4, W: 1, H: 3}, 0)
	}
	if rect.W < 46 {
		icon(f.List, ink, rect.Centre(), min(10, rect.W/2))
		return
	}
	name := typeface.Truncate(site.ID, ui.Small, rect.W-22)
	left := rect.Centre().Sub(canvas.Pt(typeface.Width(name, ui.Small)/2-7, 0))
	icon(f.List, ink, left.Sub(canvas.Pt(9, 0)), 10)
	f.List.Text(name, left, ui.Small, ink, canvas.Left)
}

func (t *optionsTab) reach(f *frame, st *stationState) {
	if f.scenario.Terrain != nil {
		f.Section("How far it would reach on level ground", "Here a radius only names a power. The map draws what that power really covers.")
	} else {
		f.Section("How far it reaches", "The map draws these as circles about the station.")
	}
	coverage, same, next := "none", "none", "none"
	if option := f.moment.Plan.Options[st.index]; option.On() {
		coverage = words.Km(option.RadiusKm)
		same = words.Km(f.problem.HarmKm(st.index, option, coexistence.CoChannel))
		next = words.Km(f.problem.HarmKm(st.index, option, coexistence.Adjacent))
	}
	edge := field(f.scenario.Model.CoverageFieldDBuVm)
	f.Fact("Coverage, R0", coverage, "Homes within R0 may join it. At the edge its field is at least "+edge+" for 99.9% of the time.")
	harm := func(relation coexistence.Relation) string {
		return " would get more than " + field(f.problem.LimitDBuVm(relation)) + " for 10% of the time."
	}
	f.Fact("Harm on its channel, R1", same, "A microphone on its channel within R1"+harm(coexistence.CoChannel))
	f.Fact("Harm on the next, R3", next, "A microphone on an adjacent channel within R3"+harm(coexistence.Adjacent))
	if km := st.worker.LocalRadiusKm; km > 0 {
		const tip = "It judges its plans by the homes within this distance, and knows nothing of the rest."
		homes := t.localHomes.get(st.worker.problem, func() int { return len(f.problem.CPEsWithin(st.index, km)) })
		f.Fact("Local area", words.Km(km)+" · "+words.Count(homes, "home"), tip)
	}
}
