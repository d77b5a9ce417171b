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

// newFamily draws the columns' header, with its window about one of them.
func newFamily(f *frame, b *breeding, area canvas.Rect, about int) family {
	rows := family{newStrip(f, b.problem, b.stations, about, rowLabelWidth, 0), area}
	rows.header("inspect/column", area.Y, b.station)
	return rows
}

func (f family) upper(i int) float64 { return f.area.Y + headerHeight + 4 + float64(i)*(genePitch+7) }
func (f family) lower(i int) float64 { return f.upper(i) + 82 }

func (f family) label(text string, y float64) {
	f.Write(text, canvas.Rect{X: f.area.X, Y: y, W: rowLabelWidth - 2, H: geneHeight}, ui.Small, f.Theme.Text, canvas.Left)
}

// piece draws some of a parent's columns. It underlines them, solid for A and dashed for B, since the parents' genes may look alike.
func (f family) piece(genes []coexistence.Choice, parent, first, end int, y float64) {
	if first == end {
		return
	}
	for column := first; column < end; column++ {
		f.gene(column, genes[column], f.square(column, y), 1)
	}
	y += geneHeight + 3
	pen := canvas.Style{Stroke: f.Theme.Text, Width: 2, Dash: 3 * float64(parent)}
	f.List.Line(pen, canvas.Pt(f.square(first, y).X+1, y), canvas.Pt(f.square(end-1, y).Right()-1, y))
}

// cut rules a line through all four chromosomes, to the left of a column.
func (f family) cut(column int) {
	x := f.square(column, 0).X - 1
	rule := func(top, bottom float64) {
		f.List.Line(canvas.Stroked(f.Theme.Panel, 5), canvas.Pt(x, top), canvas.Pt(x, bottom))
		f.List.Line(canvas.Stroked(f.Theme.Text, 2), canvas.Pt(x, top), canvas.Pt(x, bottom))
	}
	between := (f.upper(1) + geneHeight + 4 + f.lower(0)) / 2
	rule(f.upper(0)-4, between-9)
	rule(between+9, f.lower(1)+geneHeight+5)
	f.List.Text("cut", canvas.Pt(x, between), geneFont, f.Theme.Text, canvas.Centre)
}

// drawCrossover slides each gene from its parent to its child: first the heads, then the tails, which swap.
func drawCrossover(f *frame, r *replay, area canvas.Rect) (caption string) {
	children := r.pair(r.pairShown)
	origin := children[0].Origin
	rows := newFamily(f, r.breeding, area, origin.Cut)
	for i, parent := range origin.Parents {
		rows.label("Parent "+parentNames[i], rows.upper(i))
		rows.piece(r.parents[parent].Genes, i, rows.first, rows.end, rows.upper(i))
	}
	bounds := [3]int{rows.first, origin.Cut, rows.end}
	for i, child := range children {
		rows.label("Child "+strconv.Itoa(i+1), rows.lower(i))
		for side, parent := range child.Origin.Parents {
			from := (i + side) % 2
			start := 0.15 + 0.42*float64(side)
			y := rows.upper(from) + (rows.lower(i)-rows.upper(from))*r.eased(start, start+0.4)
			rows.piece(r.parents[parent].Genes, from, bounds[side], bounds[side+1], y)
		}
	}
	if origin.Cut >= len(r.stations) {
		return "With only one column there is nowhere to cut, so each child is a copy of one parent."
	}
	rows.cut(origin.Cut)
	last := words.StationNumber(r.problem.Scenario(), r.stations[origin.Cut-1])
	caption = fmt.Sprintf("The parents are cut at a random place, here after station %s, and swap tails.", last)
	if slices.Equal(r.parents[origin.Parents[0]].Genes, r.parents[origin.Parents[1]].Genes) {
		return caption + " These two are alike, so that makes nothing new."
	}
	return caption + " The solid and dashed lines show whose genes each child gets."
}

func isMutant(child genetic.Individual) bool { return child.Origin.Mutated != genetic.None }

// drawMutation shows the children before and after, and turns a mutated gene over.
func drawMutation(f *frame, r *replay, area canvas.Rect) (caption string) {
	children := r.pair(r.pairShown)
	first := slices.IndexFunc(children, isMutant)
	about := children[0].Origin.Cut
	if first >= 0 {
		about = children[first].Origin.Mutated
	}
	rows := newFamily(f, r.breeding, area, about)
	for i, child := range children {
		before, after := rows.upper(0), rows.upper(1)
		if i == 1 {
			before, after = rows.lower(0), rows.lower(1)
		}
		rows.label("Child "+strconv.Itoa(i+1), before)
		rows.label("becomes", after)
		for column := rows.first; column < rows.end; column++ {
			gene, rect := r.inherited(child, column), rows.square(column, after)
			rows.gene(column, gene, rows.square(column, before), 1)
			if column != child.Origin.Mutated {
				rows.gene(column, gene, rect, 1-0.7*r.eased(0, 0.3))
				continue
			}
			turned := r.eased(0.3, 0.9)
			if turned > 0.5 {
				gene = child.Genes[column]
			}
			height := max(1, rect.H*math.Abs(1-2*turned))
			rows.gene(column, gene, canvas.Around(rect.Centre(), rect.W, height), 1)
			both := canvas.Rect{X: rect.X, Y: before, W: rect.W, H: rect.Bottom() - before}
			f.List.Box(canvas.Stroked(f.Theme.Text, 2), both.Inset(-2), 6)
		}
	}
	caption = mutationRule(r.breeding)
	if first < 0 {
		return caption + "This pair is left as it was."
	}
	was := rows.optionInWords(about, r.inherited(children[first], about))
	is := rows.optionInWords(about, children[first].Genes[about])
	caption += "Station " + words.StationNumber(r.problem.Scenario(), r.stations[about])
	if was == is {
		return caption + " drew " + is + " again."
	}
	return caption + " goes from " + was + " to " + is + "."
}

// mutationRule says which children are mutated, and how many were.
func mutationRule(b *breeding) string {
	mutants := 0
	for _, child := range b.children {
		if isMutant(child) {
			mutants++
		}
	}
	rule := "Each child has a " + percent(b.mutationRate) + " chance of one gene being drawn again"
	if b.mutatesCopies {
		rule = "One gene is drawn again in " + percent(b.mutationRate) + " of children, and in any that copies a parent"
	}
	return fmt.Sprintf("%s: here %d of %d. ", rule, mutants, len(b.children))
}
