package scenario_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
)

func TestPastALimitTheRefusalComesBeforeTheMemoryIsTaken(t *testing.T) {
	parse := func(text string) func() error {
		data := []byte(text)
		return func() error { _, err := scenario.Parse(data); return err }
	}
	generate := func(side int) func() error {
		return func() error {
			_, err := scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: side, High: side}, 1))
			return err
		}
	}
	for want, refuse := range map[string]func() error{
		"larger than the limit of 64 MB":            parse(strings.Repeat(" ", scenario.MaxFileBytes+1)),
		"stations[0] must be an object, not a list": parse(`{"stations": ` + strings.Repeat("[", 1e6)),
		"too many entries in channels_mhz":          parse(`{"channels_mhz": [` + strings.Repeat("1,", 5e5) + "1]}"),
		"9999x9999 zones: the width is 9999":        generate(9999),
		"600x600 zones would have":                  generate(600),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := refuse()
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), want) || taken > 3<<20 {
			t.Errorf("got %v after taking %d bytes, want %q", err, taken, want)
		}
	}
}

func TestEventsCannotTakeAScenarioPastALimit(t *testing.T) {
	s := &scenario.Scenario{ChannelsMHz: []float64{617}, Model: scenario.DefaultModel()}
	for i := range scenario.MaxStations {
		s.Stations = append(s.Stations, scenario.Site{ID: fmt.Sprint("BS", i)})
	}
	s.Events = []scenario.Event{{AtS: 1, Action: scenario.Remove, ID: "BS7"}, {AtS: 2, Action: scenario.Add, Station: &scenario.Site{ID: "new"}}}
	if err := s.Validate(); err != nil {
		t.Errorf("with room made first: %v", err)
	}
	s.Events[0].AtS = 3
	if err := s.Validate(); err == nil || !strings.Contains(err.Error(), "at 2 s: too many stations") {
		t.Errorf("with room made too late: %v", err)
	}
}
