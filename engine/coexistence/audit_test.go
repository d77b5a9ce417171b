package coexistence_test

import (
	"math"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
)

func homes(outcome coexistence.Outcome) []int {
	var stations []int
	for _, service := range outcome.Services {
		stations = append(stations, service.Station)
	}
	return stations
}

func auditLikeThePlainModel(t rapid.TB, p *coexistence.Problem, allocation coexistence.Allocation) {
	var plain []reference.Choice
	for _, option := range p.Chosen(allocation) {
		plain = append(plain, plainChoice(p, option))
	}
	same := func(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-4 }
	model, outcome := reference.New(p.Scenario()), p.Associate(allocation)
	for i, got := range p.Audit(outcome) {
		microphone := model.Microphones[i]
		want := model.Audit(microphone, plain, homes(outcome))
		if !same(got.StationMarginDB, want.StationDB) || !same(got.SummedMarginDB, want.SummedDB) || !same(got.UplinkMarginDB, want.UplinkDB) {
			t.Fatalf("microphone %d gets %+v, want %+v", i, got, want)
		}
		blamed := reference.Margins{StationDB: math.Inf(1), UplinkDB: math.Inf(1)}
		if got.Station != coexistence.NoSource {
			blamed.StationDB = model.MarginDB(got.Station, plain[got.Station], microphone)
		}
		if got.CPE != coexistence.NoSource {
			home := outcome.Services[got.CPE].Station
			blamed.UplinkDB = model.UplinkMarginDB(got.CPE, home, plain[home], microphone)
		}
		if !same(blamed.StationDB, want.StationDB) || !same(blamed.UplinkDB, want.UplinkDB) {
			t.Fatalf("microphone %d blames %+v, who leave it %+v", i, got, blamed)
		}
	}
}

func TestTheAuditMatchesThePlainModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problemOf(reference.AnyScenario(t, 8))
		allocation, _ := anyAllocation(t, p)
		auditLikeThePlainModel(t, p, allocation)
	})
}

// crowded returns a deployment whose microphones allow much, with as many stations on as can be.
func crowded(side, perZone int, cpeHeightM float64) (*coexistence.Problem, coexistence.Allocation) {
	d := scenario.Deployment{Zones: scenario.Zones{Wide: side, High: side}, Channels: 3, CPEsPerZone: perZone, MicrophonesPerZone: perZone, Seed: 1}
	s := reference.Must(scenario.Generate(d))
	s.Model.Coexistence, s.Model.CPEHeightM, s.Model.ProtectionFieldDBuVm, s.Model.RadiiKm = scenario.Circular, cpeHeightM, 100, []float64{20}
	p := problemOf(s)
	allocation := make(coexistence.Allocation, p.Stations())
	for station := range allocation {
		allocation[station] = coexistence.Choice(station % len(p.Options(station)))
	}
	return p, allocation
}

func TestTheAuditSkipsNoCPEThatMatters(t *testing.T) {
	for _, heightM := range []float64{1, 10, 300} {
		p, allocation := crowded(5, 10, heightM)
		if served := p.Associate(allocation).Served; served < 100 {
			t.Fatalf("only %d CPEs are served", served)
		}
		auditLikeThePlainModel(t, p, allocation)
	}
}

// BenchmarkAuditGrowth reports the cost of ten times the microphones and CPEs: 100 would be quadratic.
func BenchmarkAuditGrowth(b *testing.B) {
	var spent [2]time.Duration
	var audits [2]func()
	for i, perZone := range []int{20, 200} {
		p, allocation := crowded(10, perZone, 10)
		outcome := p.Associate(allocation)
		audits[i] = func() { p.Audit(outcome) }
	}
	for b.Loop() {
		for i, audit := range audits {
			began := time.Now()
			audit()
			spent[i] += time.Since(began)
		}
	}
	b.ReportMetric(float64(spent[1])/float64(spent[0]), "20000/2000")
}
