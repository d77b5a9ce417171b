package sites_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

func TestTransmittersPowersAndHeights(t *testing.T) {
	for _, c := range []struct{ titles, cells, want string }{
		{"erp_watts,haat_meters,rcamsl_meters", "975.000,245,1385", "0.975 kW 245 m"},
		{"ERP,HAAT", "90,245", "90 kW 245 m"},
		{"ERP (kW),Tx power (W),Height (ft)", `"1,000",5,100`, "1000 kW 30.48 m"},
		{"Power,Antenna height", "500 W,12 m", "0.5 kW 12 m"},
		{"EIRP dBW,site elevation", "42.15,900", "10 kW 30 m"},
		{"erp_kw,haat,rcagl", "1,0,5", "1 kW 30 m"},
		{"erp_kw,haat,rcagl", "1,,61", "1 kW 61 m"},
		{"erp_kw,haat,rcagl", "1,-120,61", "1 kW 61 m"},
		{"erp_kw,haat,rcagl", "1,20,61", "1 kW 20 m"},
		{"erp_kw,haat,keep_out_km", ",20,80", "0 kW 0 m 80 km"},
		{"note", "", "0 kW 0 m 0 km"},
		{"Power", "500", "line 2: power 500 has no unit"},
		{"ERP (MW)", "1", "line 2: power 1 has no unit"},
		{"ERP (W),Height above average terrain,Ground height", "10,0,900", "0.01 kW 30 m"},
		{"ERP", "90000", "line 2: power 90000 has no unit"},
		{"ERP kW", "-1", "line 2: the power is -1"},
		{"ERP kW", "NaN", `line 2: power: "NaN" is not a number`},
		{"ERP kW,HAAT", "1,4000", "line 2: the height is 4000"},
	} {
		s, _, err := besideAMast(t, television, "lat,lon,ch,"+c.titles+"\n44.1,-121.0,24,"+c.cells, sites.Options{})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf(" %g kW %g m %g km", s.TV[0].ERPkW, s.TV[0].HeightM, s.TV[0].KeepOutKm)
		}
		if !strings.Contains(got, " "+c.want) {
			t.Errorf("%s = %s gave %s, want %s", c.titles, c.cells, got, c.want)
		}
	}
}

func TestTheReportCountsAssumedHeights(t *testing.T) {
	_, report, _ := besideAMast(t, television, "lat,lon,ch,erp,haat,agl\n44,-121,24,1,0,5\n44,-121,24,1,0,50\n44,-121,24,1,90,5", sites.Options{})
	for _, want := range []string{"2 rows with none: 30 m for 1, and the height above ground for 1", `"erp" is in kW`} {
		if !strings.Contains(report, want) {
			t.Errorf("the report lacks %q: %s", want, report)
		}
	}
}

func TestAnIncumbentThatIsLeftOutChangesNothing(t *testing.T) {
	// The CPE is at the edge of the widest cell, on the side of the incumbents.
	network := []*sites.File{read(t, station, "x_km,y_km\n0,0"), read(t, cpe, "x_km,y_km\n69,0")}
	choices := func(s *scenario.Scenario) (admitted []int) {
		p := reference.Must(coexistence.NewProblem(s))
		for _, option := range p.Options(0) {
			if option.On() {
				admitted = append(admitted, len(p.Admitted(0, option)))
			}
		}
		return admitted
	}
	alone, _ := place(t, empty(), network...)
	for _, kind := range []scenario.Kind{microphone, television} {
		lastHarmful, lastKept := 0, 0
		for km := 5; km < 500; km += 5 {
			content := fmt.Sprintf("x_km,y_km,ch,erp_kw,haat\n%d,0,24,100,300", km)
			all, _ := place(t, empty(), append(network, readWith(t, kind, content, sites.Options{KeepDistant: true}))...)
			if !slices.Equal(choices(all), choices(alone)) {
				lastHarmful = km
			}
			if cut, _ := place(t, empty(), append(network, read(t, kind, content))...); cut.Count(kind) == 1 {
				lastKept = km
			}
		}
		if lastHarmful == 0 || lastKept < lastHarmful || lastKept > lastHarmful+5 {
			t.Errorf("a %s matters out to %d km, and is kept out to %d", kind, lastHarmful, lastKept)
		}
	}
}
