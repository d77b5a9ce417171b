package inspect

import (
	"math"
	"strings"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

// audit is what a microphone receives under a plan. It visits every home, so on a large map it is renewed only now and then.
type audit struct {
	coexistence.Exposure
	plan *engine.Plan
	// used is the fraction of its limit that each station takes.
	used []float64
	// rest is the time until it may be renewed, and stale means that it should be.
	rest  time.Duration
	stale bool
}

func (a *audit) follow(problem *coexistence.Problem, plan *engine.Plan, microphone scenario.Microphone) {
	const smallMap, restPerHome = 300, 200 * time.Microsecond
	if a.stale = plan != a.plan; a.stale && (a.rest <= 0 || plan.Scenario != a.plan.Scenario) {
		*a = audit{Exposure: coexistence.NewAuditor(plan.Scenario, plan.Options, plan.Services).Exposure(microphone), plan: plan, used: usedOf(problem, plan, microphone)}
		a.rest = time.Duration(len(plan.Services)-smallMap) * restPerHome
	}
}

func (a *audit) tick(elapsed time.Duration) (due bool) {
	resting := a.rest > 0
	a.rest = max(0, a.rest-elapsed)
	return resting && a.rest == 0 && a.stale
}

func (v *view) audit() {
	a := &v.held.audit
	v.Section("Is it safe?", "What it would really receive under the present plan, beside its limit of "+field(v.scenario.Model.ProtectionFieldDBuVm)+
		". "+words.Protection(v.scenario.Model.Coexistence))
	verdict, ink := "Yes: it is under its limit", v.Theme.Text
	switch {
	case a.UplinkMarginDB < min(0, a.SummedMarginDB):
		verdict, ink = "No: "+v.name(scenario.KindCPE, a.CPE)+" puts it over its limit", v.Theme.Microphone
	case a.Over():
		verdict, ink = "No: together the stations are too loud", v.Theme.Microphone
	case math.IsInf(a.MarginDB(), 1):
		verdict = "Yes: nothing sends on or beside it"
	}
	v.line("inspect/verdict", verdict, ink, "")
	v.margin("inspect/loudest/station", "Loudest station", scenario.KindStation, a.Station, a.StationMarginDB)
	v.margin("inspect/loudest/sum", "All stations together", 0, coexistence.NoSource, a.SummedMarginDB)
	v.margin("inspect/loudest/home", "Loudest home", scenario.KindCPE, a.CPE, a.UplinkMarginDB)
}

// margin writes how far a source is from the limit, and points to it if it is one site.
func (v *view) margin(id ui.ID, name string, kind scenario.Kind, source int, marginDB float64) {
	row, value, ink := v.Take(24), words.Decibels(marginDB, "dB under"), v.Theme.Text
	switch {
	case math.IsInf(marginDB, 1):
		value = "none"
	case marginDB < 0:
		value, ink = words.Decibels(-marginDB, "dB over"), v.Theme.Microphone
	}
	if source != coexistence.NoSource {
		tip := words.Capital(v.name(kind, source)) + " is " + value + " the limit."
		if v.pointer(id, row, v.site(kind, source), tip, tip) {
			v.List.Box(canvas.Filled(v.Theme.Hover), canvas.Rect{X: row.X - 4, Y: row.Y, W: row.W + 8, H: row.H}, 6)
		}
		name += "," + strings.TrimPrefix(v.name(kind, source), words.Kind(kind))
	}
	v.write(value, row, ui.Body, ink, canvas.Right)
	row.W -= typeface.Width(value, ui.Body) + 6
	v.write(name, row, ui.Body, v.Theme.Muted, canvas.Left)
}
