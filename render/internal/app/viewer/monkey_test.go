package viewer

import (
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// monkey does one thing at random, and says what.
func (u *user) monkey(random *rand.Rand) string {
	anywhere := func() canvas.Point { return canvas.Pt(random.Float64()*u.size.X, random.Float64()*u.size.Y) }
	aSite := func() canvas.Point {
		if kind := oneOf(random, scenario.Kinds()...); u.doc.Sites().Count(kind) > 0 {
			return u.onScreen(u.doc.Sites().Site(kind, random.IntN(u.doc.Sites().Count(kind))).Point)
		}
		return anywhere()
	}
	switch roll := random.IntN(100); {
	case roll < 45:
		// The last controls are those of an open menu or panel.
		controls := u.Controls()
		if len(controls) == 0 {
			break
		}
		c := controls[max(random.IntN(len(controls)), random.IntN(len(controls)))]
		if c.ID == "export/gif" {
			break // It takes seconds.
		}
		u.send(ui.Event{Kind: ui.Focus, Control: c.ID})
		u.drag(c.Rect.Centre())
		if c.Role == ui.RoleTextbox {
			for _, r := range oneOf(random, "0", "1", "2", "0.5", "-1", "0.01", "1x1", "1e99", "x") {
				u.press(ui.Key(r))
			}
			u.press(ui.KeyEnter)
		}
		return "click " + string(c.ID)
	case roll < 60:
		u.drag(oneOf(random, aSite, aSite, anywhere)())
		return "click on the map"
	case roll < 68:
		u.drag(oneOf(random, aSite, anywhere)(), anywhere(), anywhere())
		return "drag"
	case roll < 71:
		u.send(ui.Event{Kind: ui.Wheel, At: anywhere(), Scroll: 1000 * random.NormFloat64()})
		return "wheel"
	case roll < 75:
		u.size = oneOf(random, phone, laptop, laptop, projector, canvas.Pt(844, 390), canvas.Pt(768, 1024))
		return fmt.Sprint("resize to ", u.size)
	}
	b := oneOf(random, u.bindings()...)
	u.send(ui.Event{Kind: ui.KeyDown, Key: b.keys[0], Command: b.command, Shift: b.shift})
	return "press " + b.String()
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func goesLive(step string) bool { return step == "press W" || step == "click live" }

// WRANSIM_MONKEYS sets how many seeds are tried.
func TestRandomInputBreaksNothing(t *testing.T) {
	seeds, _ := strconv.Atoi(os.Getenv("WRANSIM_MONKEYS"))
	for seed := range uint64(max(seeds, 2)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			address := oneOf(random, "?preset=2x2", "?preset=2x2&versus=dga-plus&loss=0.3", "?preset=2x2&live=1&warm=1", "?preset=empty-cell")
			address += fmt.Sprintf("&model=%s&objective=%s&bonding=%d&link=%s", oneOf(random, scenario.Directional, scenario.Summed),
				oneOf(random, scenario.Objectives()...), 1+random.IntN(scenario.MaxBonding), oneOf(random, network.Media()...))
			if seed%2 == 1 { // The first of two values counts.
				address += "&algorithm=dga-plus&versus=" + oneOf(random, permalink.Rivals()...).Key()
			}
			u := visit(t, address)
			first := u.doc.Sites()
			var done []string
			defer func() { t.Log("the last steps:", strings.Join(done[max(0, len(done)-12):], "; ")) }()
			for step := 0; step < 250 && !t.Failed(); step++ {
				done = append(done, u.monkey(random))
				u.send()
				if _, err := permalink.Parse(u.host.address); err != nil {
					t.Errorf("the address %s does not open: %v", u.host.address, err)
				}
				if slices.ContainsFunc([]string{"NaN", "Inf ", "+Inf", "%!"}, func(bad string) bool { return strings.Contains(u.text(), bad) }) {
					t.Errorf("the screen says %s", u.text())
				}
				window := canvas.Rect{W: u.size.X, H: u.size.Y}.Inset(-1)
				for _, c := range u.Controls() {
					if r := c.Visible; !r.Empty() && (!window.Contains(canvas.Pt(r.X, r.Y)) || !window.Contains(canvas.Pt(r.Right(), r.Bottom()))) {
						t.Errorf("%s is at %v in a window of %v", c.ID, r, u.size)
					}
				}
			}
			for u.guide.leave(); u.doc.CanUndo(); {
				u.editor.undo()
				u.send()
			}
			if !reflect.DeepEqual(u.doc.Sites(), first) && !strings.Contains(address, "live") && !slices.ContainsFunc(done, goesLive) {
				t.Error("undoing everything leads to other sites")
			}
		})
	}
}
