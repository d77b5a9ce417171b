package viewer

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// checkLayout fails if a control leaves the window or lies on another. Those that scroll are let off.
func (u *user) checkLayout(name string) {
	u.t.Helper()
	u.keep(name)
	var placed []ui.Control
	for _, c := range u.Controls() {
		if c.Label == "" {
			u.t.Errorf("%s: %s has no label", name, c.ID)
		}
		if c.Role == ui.RoleMap || c.ID == "live" || strings.HasPrefix(string(c.ID), "inspect/") || strings.HasPrefix(string(c.ID), "tune/") {
			continue
		}
		if window := (canvas.Rect{W: u.size.X, H: u.size.Y}).Inset(-1); !window.Contains(canvas.Pt(c.Rect.X, c.Rect.Y)) || !window.Contains(canvas.Pt(c.Rect.Right(), c.Rect.Bottom())) || c.Rect.W < 24 {
			u.t.Errorf("%s: %s is at %v", name, c.ID, c.Rect)
		}
		for _, other := range placed {
			if c.Rect.Inset(0.5).Overlaps(other.Rect) {
				u.t.Errorf("%s: %s lies on %s", name, c.ID, other.ID)
			}
		}
		placed = append(placed, c)
	}
}

func TestTheLayoutFitsEveryWindow(t *testing.T) {
	for name, address := range map[string]string{"plain": "", "light": "?theme=light&versus=cga", "embed": "?embed=1", "present": "?present=1"} {
		u := visit(t, address)
		u.wait(3 * time.Second)
		u.Pause()
		for _, u.size = range []canvas.Point{phone, {X: 320, Y: 568}, {X: 844, Y: 390}, {X: 768, Y: 1024}, {X: 1024, Y: 768}, laptop, projector} {
			u.settle()
			u.checkLayout(fmt.Sprintf("layout-%s-%vx%v", name, u.size.X, u.size.Y))
		}
	}
}

func TestEveryPresetOpensAndMakesItsPoint(t *testing.T) {
	want := map[string][]string{
		"line-of-sight": {"to station 1", "of its optimum", "1/2", "2/2", "dB over its limit", "The fan bars it"},
		"sum":           {"Directional model", "Summed model", "together they break it"},
		"objectives":    {"Sum-rate objective: 17 homes served, median 3 Mb/s", "Fair objective: 17 homes served, median 4.3 Mb/s", "0 of 12"},
		"empty-cell":    {"3/3", "0/3", "199"},
	}
	u := visit(t, "")
	for _, p := range preset.All() {
		u.click("preset", "preset/"+ui.ID(p.Key))
		u.finish()
		u.sees(append(want[p.Key], p.Title, "traffic flowing")...)
		u.checkLayout("preset-" + p.Key)
	}
}

func TestEveryLayerChangesTheMap(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.press("t")
	u.drag(u.onScreen(u.site("BS1")).Sub(canvas.Pt(200, 0)))
	u.press(ui.KeyEscape, ui.KeyEscape, "x")
	u.settle()
	u.click("layers")
	for _, item := range u.maps.layerItems() {
		before := fmt.Sprint(u.screen.maps.Shapes)
		u.click("layers/" + ui.ID(item.Key))
		u.settle()
		if fmt.Sprint(u.screen.maps.Shapes) == before {
			t.Errorf("%s changes nothing", item.Key)
		}
		u.keep("layer-" + item.Key)
		u.click("layers/" + ui.ID(item.Key))
		u.settle()
	}
}

func TestHelpListsEveryKey(t *testing.T) {
	u := visit(t, "")
	u.press("?")
	for _, b := range u.bindings() {
		u.sees(b.String() + " " + b.meaning)
	}
	u.keep("help")
	u.size = phone
	u.send()
	u.keep("help-phone")
}

func TestTheLegendHidesNoSiteOfAWideMap(t *testing.T) {
	u := visit(t, "?zones=9x3")
	u.wait(time.Second)
	west, _ := u.doc.Sites().Bounds()
	if x := u.onScreen(west).X; x < usualLegendWidth {
		t.Errorf("a site is drawn at x = %v", x)
	}
}

func TestASmallLaptopShowsTheLegend(t *testing.T) {
	u := visit(t, "")
	u.size = canvas.Pt(1366, 650)
	u.wait(time.Second)
	u.sees("station and its coverage")
}

func TestAPresentersMapFillsTheScreenAndAComparisonKeepsItsLegend(t *testing.T) {
	u := visit(t, "?present=1")
	u.size = canvas.Pt(1280, 720)
	u.wait(2 * time.Second)
	low, high := u.doc.Sites().Bounds()
	if span := u.onScreen(low).Y - u.onScreen(high).Y; span < 0.85*u.size.Y {
		t.Errorf("the sites span %v of the screen's %v pixels", span, u.size.Y)
	}
	u.sees("brings the internet", "Homes served", "Median home", "Paper's score")
	for _, address := range []string{"?preset=agreement", "?preset=agreement&present=1"} {
		u := visit(t, address)
		u.wait(time.Second)
		u.sees("home not served", "plan sent to a neighbour")
	}
}
