// Package sitelist lists a plan's sites as tables that can be sorted and searched. All sorting is done
// beforehand, so that a key or a click costs one pass over the rows, however many there are.
package sitelist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/ui"
)

// List is the sites of one kind. A site is known by its index in the scenario.
type List struct {
	Kind    scenario.Kind
	Columns []ui.TableColumn
	// Worst is the column that puts the sites that fare worst first.
	Worst int

	columns []column
	// orders holds, for each column, the sites in ascending order.
	orders [][]int
	// names are in lower case. Numbers are those on the map, which only stations have.
	names, numbers []string
}

// column sorts by rank, or without one by its text.
type column struct {
	ui.TableColumn
	text  func(site int) string
	rank  func(site int) float64
	worst bool
}

// All returns a list for homes, stations and microphones, and for TV transmitters if there are any.
// On a large network that takes a while, so it calls pause.Point often.
func All(problem *coexistence.Problem, plan *engine.Plan) []*List {
	s := plan.Scenario
	lists := []*List{
		newList(s, scenario.KindCPE, homeColumns(problem, plan)),
		newList(s, scenario.KindStation, stationColumns(problem, plan)),
		newList(s, scenario.KindMicrophone, microphoneColumns(problem, plan)),
	}
	if len(s.TV) > 0 {
		lists = append(lists, newList(s, scenario.KindTV, televisionColumns(s)))
	}
	return lists
}

func newList(s *scenario.Scenario, kind scenario.Kind, columns []column) *List {
	l := &List{Kind: kind, columns: columns}
	count := s.Count(kind)
	for site := range count {
		l.names = append(l.names, strings.ToLower(s.Site(kind, site).ID))
		if kind == scenario.KindStation {
			l.numbers = append(l.numbers, words.StationNumber(s, site))
		}
	}
	for i, c := range columns {
		l.Columns = append(l.Columns, c.TableColumn)
		l.orders = append(l.orders, c.order(count))
		if c.worst {
			l.Worst = i
		}
	}
	return l
}

func (c column) order(count int) []int {
	order, ranks, texts := make([]int, count), make([]float64, count), make([]string, count)
	for site := range order {
		order[site] = site
		if c.rank != nil {
			ranks[site] = c.rank(site)
		} else {
			texts[site] = sortKey(c.text(site))
			pause.Point()
		}
	}
	compared := 0
	slices.SortFunc(order, func(a, b int) int {
		compared++
		if compared%4096 == 0 {
			pause.Point()
		}
		return cmp.Or(cmp.Compare(ranks[a], ranks[b]), strings.Compare(texts[a], texts[b]), a-b)
	})
	return order
}

// sortKey puts "Farm 9" before "farm 10", by leading each run of digits with its length.
func sortKey(text string) string {
	var key strings.Builder
	for rest := strings.ToLower(text); rest != ""; {
		length := len(rest) - len(strings.TrimLeft(rest, "0123456789"))
		if length > 0 {
			key.WriteString("0" + string(rune(length)))
		}
		key.WriteString(rest[:max(length, 1)])
		rest = rest[max(length, 1):]
	}
	return key.String()
}

// Cell returns what a column says of a site.
func (l *List) Cell(site, column int) string { return l.columns[column].text(site) }

// Find returns the sites whose names contain some text, in a column's order.
// An exact match, of a whole name or of a station's number, comes first.
func (l *List) Find(text string, column int, descending bool) (sites []int, exact bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	number := strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(text, "station"), "tower"))
	var whole []int
	for _, site := range l.orders[column] {
		if l.names[site] == text || l.numbers != nil && l.numbers[site] == number {
			whole = append(whole, site)
		} else if strings.Contains(l.names[site], text) {
			sites = append(sites, site)
		}
	}
	if descending {
		slices.Reverse(sites)
	}
	return append(whole, sites...), len(whole) > 0
}
