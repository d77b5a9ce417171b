//go:build !js

package e2e

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/go-rod/rod/lib/proto"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

func (b *tab) scenario() *scenario.Scenario {
	b.t.Helper()
	return ask[*scenario.Scenario](b, `() => wransim.scenario()`)
}

// bounds returns where a control is.
func (b *tab) bounds(id string) canvas.Rect {
	b.t.Helper()
	b.control(id)
	return ask[canvas.Rect](b, `id => {
		const box = document.querySelector("[data-control='" + id + "']").getBoundingClientRect()
		return {x: box.x, y: box.y, w: box.width, h: box.height}
	}`, id)
}

// onMap returns where a place is on a map that shows a whole scenario.
func (b *tab) onMap(fitted *scenario.Scenario, place scenario.Point) proto.Point {
	b.t.Helper()
	at := scene.Fit(b.bounds("map"), fitted).ToScreen(place)
	return proto.Point{X: at.X, Y: at.Y}
}

func (b *tab) waitForStatus(words string) {
	b.t.Helper()
	b.waitUntil(`words => document.getElementById("status").textContent.includes(words)`, words)
}

// download presses a control, and returns the file that the browser saves.
func (b *tab) download(id string) (name string, data []byte) {
	b.t.Helper()
	dir := b.t.TempDir()
	wait := b.page.Browser().Timeout(patience).WaitDownload(dir)
	b.click(id)
	began := wait()
	if began == nil {
		b.t.Fatalf("%s downloads nothing", id)
	}
	data, err := os.ReadFile(filepath.Join(dir, began.GUID))
	must(b.t, err)
	return began.SuggestedFilename, data
}

// shown is the allocation on screen, as its export has it.
type shown struct {
	options []coexistence.Option
	// joined holds each CPE's station, or -1.
	joined []int
}

// legalAllocation downloads the allocation, and fails the test if the page's scenario forbids any of it.
func (b *tab) legalAllocation() (allocation shown) {
	b.t.Helper()
	s := b.scenario()
	problem, err := coexistence.NewProblem(s)
	must(b.t, err)
	b.click("share")
	name, data := b.download("export/csv")
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(data), "\ufeff"))).ReadAll()
	if must(b.t, err); !strings.HasSuffix(name, ".csv") || len(rows) != 1+len(s.Stations)+len(s.CPEs)+len(s.Microphones) {
		b.t.Fatalf("%s has %d rows", name, len(rows))
	}
	for _, row := range rows[1:] {
		cell := func(column string) string { return row[slices.Index(rows[0], column)] }
		switch kind, index, _ := s.Find(cell("id")); kind {
		case scenario.KindStation:
			mhz, _ := strconv.ParseFloat(cell("channel_mhz"), 64)
			km, _ := strconv.ParseFloat(cell("radius_km"), 64)
			legal := problem.Options(index)
			choice := slices.IndexFunc(legal, func(o coexistence.Option) bool {
				return o.RadiusKm == km && (!o.On() || s.ChannelsMHz[o.Channel] == mhz)
			})
			if choice < 0 {
				b.t.Fatalf("%s may not use %v MHz out to %v km", cell("id"), mhz, km)
			}
			allocation.options = append(allocation.options, legal[choice])
		case scenario.KindCPE:
			_, station, served := s.Find(cell("station"))
			if !served {
				station = -1
			} else if verdict := problem.Admit(station, allocation.options[station], index); verdict.Rule != coexistence.Allowed {
				b.t.Errorf("%s may not join %s: %+v", cell("id"), cell("station"), verdict)
			}
			allocation.joined = append(allocation.joined, station)
		}
	}
	return allocation
}
