package inspect

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

const rowLabelWidth = 62

// family lays out two chromosomes above two others, each with a label.
type family struct {
	strip
	area canvas.Rect
}

func (v *view) family(r *replay, area canvas.Rect, station, about int) family {
	f := family{v.strip(r.problem, r.stations, about, rowLabelWidth, 0), area}
	f.header("inspect/column", area.Y, station)
	return f
}

func (f family) upper(i int) float64 { return f.area.Y + headerHeight + 4 + float64(i)*(genePitch+7) }
func (f family) lower(i int) float64 { return f.upper(i) + 82 }

func (f family) label(text string, y float64) {
	f.write(text, canvas.Rect{X: f.area.X, Y: y, W: rowLabelWidth - 2, H: geneHeight}, ui.Small, f.Theme.Text, canvas.Left)
}

// piece draws some of a parent's columns over its own line, solid for A and dashed for B, since their genes may look alike.
func (f family) piece(genes []coexistence.Choice, parent, first, end int, y float64) {
	if first == end {
		return
	}
	for column := first; column < end; column++ {
		f.gene(column, genes[column], f.cell(column, y), 1)
	}
	y += geneHeight + 3
	f.List.Line(canvas.Style{Stroke: f.Theme.Text, Width: 2, Dash: 3 * float64(parent)}, canvas.Pt(f.cell(first, y).X+1, y), canvas.Pt(f.cell(end-1, y).Right()-1, y))
}

// crossover slides each gene from its parent to its child: first the heads, then the tails, which swap.
func (v *view) crossover(r *replay, area canvas.Rect, station int) (caption string) {
	children := r.pair(r.pairShown)
	origin := children[0].Origin
	f, t := v.family(r, area, station, origin.Cut), v.Theme
	for i, parent := range origin.Parents {
		f.label("Parent "+parentNames[i], f.upper(i))
		f.piece(r.parents[parent].Genes, i, f.first, f.end, f.upper(i))
	}
	bounds := [3]int{f.first, origin.Cut, f.end}
	for i, child := range children {
		f.label("Child "+strconv.Itoa(i+1), f.lower(i))
		for side, parent := range child.Origin.Parents {
			from, start := (i+side)%2, 0.15+0.42*float64(side)
			f.piece(r.parents[parent].Genes, from, bounds[side], bounds[side+1], f.upper(from)+(f.lower(i)-f.upper(from))*r.eased(start, start+0.4))
		}
	}
	if origin.Cut >= len(r.stations) {
		return "With only one column there is nowhere to cut, so each child is a copy of one parent."
	}
	x, between := f.cell(origin.Cut, 0).X-1, (f.upper(1)+geneHeight+4+f.lower(0))/2
	for _, span := range [][2]float64{{f.upper(0) - 4, between - 9}, {between + 9, f.lower(1) + geneHeight + 5}} {
		v.List.Line(canvas.Stroked(t.Panel, 5), canvas.Pt(x, span[0]), canvas.Pt(x, span[1]))
		v.List.Line(canvas.Stroked(t.Text, 2), canvas.Pt(x, span[0]), canvas.Pt(x, span[1]))
	}
	v.List.Text("cut", canvas.Pt(x, between), geneFont, t.Text, canvas.Centre)
	caption = fmt.Sprintf("The parents are cut at a random place, here after station %s, and swap tails.",
		words.StationNumber(r.problem.Scenario(), r.stations[origin.Cut-1]))
	if slices.Equal(r.parents[origin.Parents[0]].Genes, r.parents[origin.Parents[1]].Genes) {
		return caption + " These two are alike, so that makes nothing new."
	}
	return caption + " The solid and dashed lines show whose genes each child gets."
}

// mutation shows the children before and after, and turns a mutated gene over.
func (v *view) mutation(r *replay, area canvas.Rect, station int) (caption string) {
	children := r.pair(r.pairShown)
	mutant := func(child genetic.Individual) bool { return child.Origin.Mutated != genetic.None }
	about, first := children[0].Origin.Cut, slices.IndexFunc(children, mutant)
	if first >= 0 {
		about = children[first].Origin.Mutated
	}
	f, t := v.family(r, area, station, about), v.Theme
	for i, child := range children {
		before, after := f.upper(0), f.upper(1)
		if i == 1 {
			before, after = f.lower(0), f.lower(1)
		}
		f.label("Child "+strconv.Itoa(i+1), before)
		f.label("becomes", after)
		for column := f.first; column < f.end; column++ {
			gene, rect := r.inherited(child, column), f.cell(column, after)
			f.gene(column, gene, f.cell(column, before), 1)
			if column != child.Origin.Mutated {
				f.gene(column, gene, rect, 1-0.7*r.eased(0, 0.3))
				continue
			}
			turned := r.eased(0.3, 0.9)
			if turned > 0.5 {
				gene = child.Genes[column]
			}
			f.gene(column, gene, canvas.Around(rect.Centre(), rect.W, max(1, rect.H*math.Abs(1-2*turned))), 1)
			v.List.Box(canvas.Stroked(t.Text, 2), canvas.Rect{X: rect.X, Y: before, W: rect.W, H: rect.Bottom() - before}.Inset(-2), 6)
		}
	}
	mutants := 0
	for _, child := range r.children {
		if mutant(child) {
			mutants++
		}
	}
	caption = fmt.Sprintf("Each child has a %s chance of one gene being drawn again: here %d of %d. ", percent(r.mutationRate), mutants, len(r.children))
	if v.held.worker.islands {
		caption = fmt.Sprintf("One gene is drawn again in %s of children, and in any that copies a parent: here %d of %d. ", percent(r.mutationRate), mutants, len(r.children))
	}
	if first < 0 {
		return caption + "This pair is left as it was."
	}
	was, is := f.optionInWords(about, r.inherited(children[first], about)), f.optionInWords(about, children[first].Genes[about])
	subject := "Station " + words.StationNumber(r.problem.Scenario(), r.stations[about])
	if was == is {
		return caption + subject + " drew " + is + " again."
	}
	return caption + subject + " goes from " + was + " to " + is + "."
}
