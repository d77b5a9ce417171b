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
	// wait is the time until it may be renewed, and stale means that it should be.
	wait  time.Duration
	stale bool
}

func (a *audit) follow(problem *coexistence.Problem, plan *engine.Plan, microphone scenario.Microphone) {
	const smallMap, waitPerHome = 300, 200 * time.Microsecond
	a.stale = plan != a.plan
	if !a.stale || a.wait > 0 && plan.Scenario == a.plan.Scenario {
		return
	}
	*a = audit{
		Exposure: coexistence.NewAuditor(plan.Scenario, plan.Options, plan.Services).Exposure(microphone),
		plan:     plan,
		used:     make([]float64, len(plan.Options)),
		wait:     time.Duration(len(plan.Services)-smallMap) * waitPerHome,
	}
	for station, option := range plan.Options {
		a.used[station] = takenOf(problem, microphone, station, option)
	}
}

// takenOf returns the fraction of a microphone's limit that a station takes with an option.
func takenOf(problem *coexistence.Problem, microphone scenario.Microphone, station int, option coexistence.Option) float64 {
	return math.Pow(10, -problem.MarginDB(microphone, station, option)/10)
}

func (a *audit) tick(elapsed time.Duration) (due bool) {
	waiting := a.wait > 0
	a.wait = max(0, a.wait-elapsed)
	return waiting && a.wait == 0 && a.stale
}

func (a *audit) draw(f *frame) {
	t, model := f.Theme, &f.scenario.Model
	tip := "What it would really receive under the present plan, beside its limit of " + field(model.ProtectionFieldDBuVm) + ". "
	f.Section("Is it safe?", tip+words.Protection(model.Coexistence))
	verdict, ink := "Yes: it is under its limit", t.Text
	switch {
	case a.UplinkMarginDB < min(0, a.SummedMarginDB):
		verdict, ink = "No: "+siteName(f.scenario, scenario.KindCPE, a.CPE)+" puts it over its limit", t.Microphone
	case a.Over():
		verdict, ink = "No: together the stations are too loud", t.Microphone
	case math.IsInf(a.MarginDB(), 1):
		verdict = "Yes: nothing sends on or beside it"
	}
	f.Status("inspect/verdict", verdict, ink, "")
	marginRow(f, "inspect/loudest/station", "Loudest station", scenario.KindStation, a.Station, a.StationMarginDB)
	marginRow(f, "inspect/loudest/sum", "All stations together", 0, coexistence.NoSource, a.SummedMarginDB)
	marginRow(f, "inspect/loudest/home", "Loudest home", scenario.KindCPE, a.CPE, a.UplinkMarginDB)
}

// marginRow writes how far a source is from the limit, and points to it if it is one site.
func marginRow(f *frame, id ui.ID, label string, kind scenario.Kind, source int, marginDB float64) {
	row := f.Take(24)
	value, ink := words.Decibels(marginDB, "dB under"), f.Theme.Text
	switch {
	case math.IsInf(marginDB, 1):
		value = "none"
	case marginDB < 0:
		value, ink = words.Decibels(-marginDB, "dB over"), f.Theme.Microphone
	}
	if source != coexistence.NoSource {
		name := siteName(f.scenario, kind, source)
		f.pointerRow(id, row, f.site(kind, source), words.Capital(name)+" is "+value+" the limit.")
		label += "," + strings.TrimPrefix(name, words.Kind(kind))
	}
	f.Write(value, row, ui.Body, ink, canvas.Right)
	row.W -= typeface.Width(value, ui.Body) + 6
	f.Write(label, row, ui.Body, f.Theme.Muted, canvas.Left)
}
