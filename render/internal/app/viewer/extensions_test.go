package viewer

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/ui"
)

func TestTuneSetsTheLinkTheObjectiveAndBondingAndTheAddressKeepsThem(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.click("tune", "tune/objective", "tune/objective/fair", "tune/bonding", "tune/bonding/bonding-2", "tune/link", "tune/link/beacon")
	u.enter("tune/beacon-bytes", "40")
	u.enter("tune/beacon-interval", "35ms")
	u.finish()
	u.keep("tune-extensions")
	if strings.Contains(u.host.address, "#") {
		t.Errorf("the address is not readable: %s", u.host.address)
	}
	again := visit(t, u.host.address)
	again.click("preset", "preset/3x2")
	model, conditions := again.doc.Sites().Model, again.doc.Options().Network
	if bytes, interval := conditions.Beacons(); model.Objective != scenario.Fair || model.Bonding() != 2 || conditions.Medium != network.Beacon || bytes != 40 || interval != 35*time.Millisecond {
		t.Errorf("%s gives %+v and %+v", u.host.address, model, conditions)
	}
}

func TestCompareSetsObjectivesBondingAndLinksSideBySide(t *testing.T) {
	for _, c := range []struct {
		rival       ui.ID
		phrases     []string
		sameOptimum bool
	}{
		{"fair", []string{"Sum-rate objective", "Fair objective", "Paper's score", "Fairness", "of its optimum"}, false},
		{"bonding-3", []string{"No bonding", "Bonding up to 3", "bonded channels", "of its optimum"}, false},
		{"beacon", []string{"Ideal link", "Beacon link", "of optimum", "Sent in all"}, true},
	} {
		u := visit(t, "?preset=2x2&versus=cga")
		u.click("rival", "rival/"+c.rival)
		u.finish()
		u.sees(c.phrases...)
		u.checkLayout("versus-" + string(c.rival))
		first, _ := u.doc.Best(u.doc.Run[0])
		second, proven := u.doc.Best(u.doc.Run[1])
		if !proven || c.sameOptimum != (math.Abs(first-second) < 1e-9) {
			t.Errorf("against %s the optima are %v and %v", c.rival, first, second)
		}
	}
}

func TestCuttingALinkInTheSecondPaneLeavesTheFirstItsMedium(t *testing.T) {
	u := visit(t, "?preset=2x2&versus=beacon")
	u.selection.SetOptions(u.doc.Run[1].Episode().Options)
	if first, second := u.doc.Options().Network.Medium, u.doc.Run[1].Episode().Options.Network.Medium; first == network.Beacon || second != network.Beacon {
		t.Errorf("the links are %q and %q", first, second)
	}
}

// at opens an address paused at a time, and waits for the search to get there.
func at(t *testing.T, address, seconds string) *user {
	u := visit(t, address+"&at="+seconds)
	u.settle()
	return u
}

func TestTheSumHarmsAMicrophoneAndPromisesShareItsLimitOut(t *testing.T) {
	both := at(t, "?preset=sum", "2")
	for i, p := range both.doc.Run {
		exposure, plan := p.Moment.Plan.Audit()[0], p.Moment.Plan
		if exposure.StationMarginDB < 0 || exposure.UplinkMarginDB < 0 || exposure.Over() != (i == 0) || plan.Online != len(plan.Services) {
			t.Errorf("pane %d serves %d homes, with %+v", i, plan.Online, exposure)
		}
	}
	const alone = "?preset=sum&versus=none&select=WM1"
	at(t, alone, "2").sees(fmt.Sprintf("fill %.0f%% of its limit", 100*math.Pow(10, -both.doc.Run[0].Moment.Plan.Audit()[0].SummedMarginDB/10)), "together the stations are too loud")

	beyondFixed := func(u *user) (stations int) {
		m := u.doc.Run[0].Moment
		for station, option := range m.Plan.Options {
			if !m.Problem.WithinFixedShares(station, option) {
				stations++
			}
		}
		return stations
	}
	before, after := at(t, alone+"&model=summed", "1"), at(t, alone+"&model=summed", "1.8")
	before.sees("keeps to its fixed share", "held below their plans", "%, plans ")
	after.sees("Every station has promised", "· promised", "it is under its limit")
	after.keep("sum-promised")
	if beyondFixed(before) != 0 || beyondFixed(after) == 0 {
		t.Errorf("%d stations pass their fixed shares before the promises, and %d after", beyondFixed(before), beyondFixed(after))
	}
}

func TestTheCaptionSaysWhyAgreeingStationsStartOff(t *testing.T) {
	const listen = "start off the air, and listen to their neighbours"
	playing := visit(t, "?preset=agreement")
	playing.wait(time.Second)
	playing.sees("Under “Distributed, agreeing” they " + listen)
	playing.keep("listening")
	for _, seconds := range []string{"0", "0.05"} {
		at(t, "?preset=2x2&algorithm=dga-plus&select=BS1", seconds).sees("They "+listen, "Listening, before it plans")
	}
	for _, u := range []*user{at(t, "?preset=agreement", "1.5"), at(t, "?preset=2x2", "0.05")} {
		if strings.Contains(u.text(), listen) {
			t.Errorf("the screen says %s", u.text())
		}
	}
}

func TestAnUnprovedOptimumIsGivenAsARange(t *testing.T) {
	u := visit(t, "?preset=4x4&objective=fair&bonding=2&at=2")
	u.wait(4 * time.Second)
	p := u.doc.Run[0]
	best, proven := u.doc.Best(p)
	if bound := u.doc.Bound(p); proven || bound <= best {
		t.Fatalf("the best is %v, proven %v, under a bound of %v", best, proven, bound)
	}
	u.sees("of best known", "Optimum, unproved", fmt.Sprintf("%.0f to %.0f points", math.Floor(best), math.Ceil(u.doc.Bound(p))))
}

func TestAPlanThatTheSumForbidsIsNotCarriedOver(t *testing.T) {
	u := at(t, "?preset=sum&versus=none", "2")
	u.click("model", "model/summed")
	u.settle()
	u.sees("must give way")
	if m := u.doc.Run[0].Moment; u.doc.Run[0].Carried == nil || !m.Problem.Safe(m.Plan.Allocation) || m.Plan.Online == 0 {
		t.Errorf("it shows %v", m.Plan.Allocation)
	}
}

func TestABondedPlanIsCarriedOverByItsWidth(t *testing.T) {
	u := at(t, "?preset=2x2&bonding=3", "2")
	before := u.doc.Run[0].Moment.Plan.Options
	u.click("tune", "tune/warm")
	u.settle()
	if carried := u.doc.Run[0].Moment.Plan.Options; u.doc.Run[0].Carried == nil || !slices.Equal(carried, before) {
		t.Errorf("%v is carried over as %v", before, carried)
	}
	u.click("tune/bonding", "tune/bonding/bonding-1")
	u.settle()
	u.sees("must give way")
	for station, option := range u.doc.Run[0].Moment.Plan.Options {
		if option.On() != (before[station].Width() == 1) {
			t.Errorf("with no bonding %v becomes %v", before[station], option)
		}
	}
}
