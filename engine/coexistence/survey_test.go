package coexistence_test

import (
	"math"
	"testing"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

func TestSurveyAgreesWithAssociationWhereNoMicrophoneBlocks(t *testing.T) {
	deployment := scenario.PaperDeployment(scenario.Zones{Wide: 4, High: 4}, 3)
	deployment.MicrophonesPerZone = 0
	s, err := scenario.Generate(deployment)
	if err != nil {
		t.Fatal(err)
	}
	problem, err := coexistence.NewProblem(s)
	if err != nil {
		t.Fatal(err)
	}
	allocation := make(coexistence.Allocation, problem.Stations())
	for station := 0; station < len(allocation); station += 5 {
		allocation[station] = coexistence.Choice((1 + station*7) % len(problem.Options(station)))
	}
	survey, outcome := problem.Survey(allocation), problem.Associate(allocation)
	if outcome.Served == 0 || outcome.Served == len(s.CPEs) {
		t.Fatalf("%d CPEs are served; the test needs some of each sort", outcome.Served)
	}
	for cpe, want := range outcome.Services {
		got := survey.At(s.CPEs[cpe].Point)
		if got.Station != want.Station || want.SINR > 0 && math.Abs(got.SINRdB()-want.SINRdB()) > 0.1 {
			t.Errorf("%s: the survey has %+v, and the association %+v", s.CPEs[cpe].ID, got, want)
		}
	}
}
