package inspect

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const channelsID ui.ID = "inspect/channels"

const channelsShown = 8

// optionGrid has a row for each channel of a station, and for each run of channels that it may bond.
type optionGrid []gridRow

// gridRow holds the options that differ only in radius, and the verdict on each. It is never empty.
type gridRow struct {
	levels   []coexistence.Option
	verdicts []coexistence.Verdict
}

func judgeAll(problem *coexistence.Problem, station int) (grid optionGrid) {
	for _, level := range problem.Candidates(station) {
		if len(grid) == 0 || !grid[len(grid)-1].levels[0].SameChannels(level) {
			grid = append(grid, gridRow{})
		}
		row := &grid[len(grid)-1]
		row.levels, row.verdicts = append(row.levels, level), append(row.verdicts, problem.Judge(station, level))
	}
	return grid
}

// rowOf returns the index of the row with an option's channels, or -1.
func (g optionGrid) rowOf(option coexistence.Option) int {
	return slices.IndexFunc(g, func(row gridRow) bool { return row.levels[0].SameChannels(option) })
}

// overloaded returns the microphone, if any, that the sum would harm if a station alone changed to an option.
func (v *view) overloaded(station int, option coexistence.Option) (microphone int, harms bool) {
	overloads := v.held.overloads.get(v.moment.Plan, func() []int { return v.problem.Overloads(v.moment.Plan.Allocation, station) })
	choice := slices.Index(v.problem.Options(station), option)
	if choice < 0 {
		return coexistence.NoSource, false
	}
	return overloads[choice], overloads[choice] != coexistence.NoSource
}

// tooLoudTogether words that, to follow "At 30 km".
func (v *view) tooLoudTogether(microphone int) string {
	return "it and the other stations, as they are now, would together put " + v.name(scenario.KindMicrophone, microphone) + " over its limit."
}

func (v *view) options(station int) {
	grid := v.held.grid.get(v.problem, func() optionGrid { return judgeAll(v.problem, station) })
	v.line("inspect/caption", "What it may choose, by radius in km", v.Theme.Text,
		"An option is a channel, or a bonded run of them, with a radius. It is legal if it covers a home and harms no microphone or television. A station may always be off.")
	labelWidth := 56 + 12*float64(v.scenario.Model.Bonding()-1)
	radii := grid.radii()
	pitch := (v.W - labelWidth + 2) / float64(max(1, len(radii)))
	header, every := v.Take(headerHeight), int(math.Ceil(24/pitch))
	for i := 0; i < len(radii); i += every {
		v.List.Text(radii[i], canvas.Pt(header.X+labelWidth+(float64(i)+0.5)*pitch-1, header.Centre().Y), ui.Small, v.Theme.Muted, canvas.Centre)
	}
	if _, turned := v.held.pages[channelsID]; !turned {
		v.held.pages[channelsID] = max(0, grid.rowOf(v.moment.Plan.Options[station])) / channelsShown
	}
	first, end := v.page(channelsID, len(grid), channelsShown)
	for i := first; i < first+min(len(grid), channelsShown); i++ {
		row := v.Take(28)
		if row.H -= 3; i < end {
			label := words.Channels(v.scenario, grid[i].levels[0])
			v.write(label, row, fitted(label, ui.Small, labelWidth-4), v.Theme.Text, canvas.Left)
			v.channelOptions(numbered("inspect/option", i), station, grid[i], canvas.Rect{X: row.X + labelWidth, Y: row.Y, W: pitch, H: row.H})
		}
	}
	v.pageFooter(channelsID, len(grid), channelsShown)
	v.Take(2)
	key := "Tinted: allowed. Ticked: chosen. Named: forbidden by that site. Dashed: no home so near."
	if v.scenario.Model.Coexistence == scenario.Summed {
		key += " Σ: allowed alone, but too loud beside the others as they are."
	}
	v.footnote(key)

	v.reach(station)
}

// radii heads the grid's columns. Under a power cap the last radius differs from channel to channel.
func (g optionGrid) radii() (radii []string) {
	for _, row := range g {
		for i, level := range row.levels {
			if text := words.Round(level.RadiusKm, 2); i == len(radii) {
				radii = append(radii, text)
			} else if radii[i] != text {
				radii[i] = "cap"
			}
		}
	}
	return radii
}

// channelOptions draws a row of the grid from its first cell. Cells that one site forbids join up, to carry its name.
func (v *view) channelOptions(rowID ui.ID, station int, row gridRow, cell canvas.Rect) {
	t, levels, verdicts, channel := v.Theme, row.levels, row.verdicts, row.levels[0].Channel
	var span int
	for i := 0; i < len(verdicts); i += span {
		verdict, level := verdicts[i], levels[i]
		for span = 1; verdict.Kind != 0 && i+span < len(verdicts) && verdicts[i+span].Kind == verdict.Kind && verdicts[i+span].Index == verdict.Index; {
			span++
		}
		id := numbered(rowID, i)
		rect := canvas.Rect{X: cell.X + float64(i)*cell.W, Y: cell.Y, W: float64(span)*cell.W - 2, H: cell.H}
		microphone, overloads := v.overloaded(station, level)
		switch {
		case verdict.Kind != 0:
			v.forbiddenCells(id, rect, span, verdict, words.Option(v.scenario, level)+": "+v.forbiddance(station, level, verdict))
			continue
		case verdict.Rule != coexistence.Allowed:
			v.List.Box(canvas.Style{Stroke: t.Muted, Width: 1, Dash: 2}, rect.Inset(0.5), 4)
		case level == v.moment.Plan.Options[station]:
			at := rect.Centre()
			v.stripes(level, rect, 1)
			v.List.Line(canvas.Stroked(t.On(channel), 2.2), at.Add(canvas.Pt(-5, 0)), at.Add(canvas.Pt(-1.5, 4)), at.Add(canvas.Pt(5, -4)))
		default:
			v.stripes(level, rect.Inset(0.5), 0.3)
			if v.List.Box(canvas.Stroked(t.Channel(channel), 1), rect.Inset(0.5), 4); overloads {
				v.List.Text("Σ", rect.Centre(), geneFont, t.Microphone, canvas.Centre)
			}
		}
		v.explainLazily(id, rect, func() string {
			if verdict.Rule != coexistence.Allowed {
				return words.Option(v.scenario, level) + ": " + v.forbiddance(station, level, verdict)
			}
			if overloads {
				return words.Option(v.scenario, level) + ": " + v.tooLoudTogether(microphone)
			}
			return words.Option(v.scenario, level) + " is allowed. It takes " + power(level) + " EIRP."
		})
	}
}

func (v *view) forbiddenCells(id ui.ID, rect canvas.Rect, span int, verdict coexistence.Verdict, why string) {
	t := v.Theme
	ink, icon := t.Microphone, scene.MicrophoneGlyph
	if verdict.Kind == scenario.KindTV {
		ink, icon = t.Text, scene.TelevisionGlyph // Red is for microphones alone.
	}
	style := canvas.Style{Fill: canvas.Fade(ink, 0.1), Stroke: canvas.Fade(ink, 0.5), Width: 1}
	if v.pointer(id, rect, v.site(verdict.Kind, verdict.Index), why, why) {
		style = canvas.Style{Fill: canvas.Fade(ink, 0.22), Stroke: ink, Width: 1.5}
	}
	v.List.Box(style, rect.Inset(0.5), 4)
	for i := 1; i < span; i++ {
		x := rect.X + (rect.W+2)*float64(i)/float64(span) - 1.5
		v.List.Box(canvas.Filled(style.Stroke), canvas.Rect{X: x, Y: rect.Y + 1, W: 1, H: 3}, 0)
		v.List.Box(canvas.Filled(style.Stroke), canvas.Rect{X: x, Y: rect.Bottom() - 4, W: 1, H: 3}, 0)
	}
	if rect.W < 46 {
		icon(v.List, ink, rect.Centre(), min(10, rect.W/2))
		return
	}
	name := typeface.Truncate(v.scenario.Site(verdict.Kind, verdict.Index).ID, ui.Small, rect.W-22)
	left := rect.Centre().Sub(canvas.Pt(typeface.Width(name, ui.Small)/2-7, 0))
	icon(v.List, ink, left.Sub(canvas.Pt(9, 0)), 10)
	v.List.Text(name, left, ui.Small, ink, canvas.Left)
}
