package report

import (
	"fmt"

	"github.com/wransim/wransim/cmd/wransim/internal/report/chart"
	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/network"
)

// section is one experiment, with its figure if it has one.
type section struct {
	// Name is that of its files.
	Name, Title, Method string
	// Timed marks a figure that depends on the calibrated speed.
	Timed  bool
	Claims []claim
	Tables []*table
	figure chart.Figure
}

func sections(r *study.Results) []section {
	v := r.Variants[0]
	return []section{
		{
			Name: "fig8", Title: "Fig. 8: against the optimum", Timed: true, figure: fig8(v),
			Method: fig8Method,
			Claims: []claim{nearOptimalClaim(v), bruteForceClaim(v)},
		},
		{
			Name: "fig9", Title: "Fig. 9: central against distributed", Timed: true, figure: fig9(v),
			Method: fig9Method,
			Claims: []claim{comparableClaim(v), overtakingClaim(v)},
		},
		{
			Name: "fig10", Title: "Fig. 10: convergence", Timed: true, figure: fig10(r),
			Method: fig10Method,
			Claims: convergenceClaims(r),
		},
		{
			Name: "fig11", Title: "Fig. 11: channels, CPEs and microphones", Timed: true, figure: fig11(r),
			Method: fig11Method,
			Claims: sweepClaims(r),
		},
		{
			Name: "coexistence", Title: "Coexistence", figure: coexistenceFigure(r),
			Method: fmt.Sprintf(coexistenceMethod, len(v.Models[0].Instances), zones(v.Models[0])),
			Claims: coexistenceClaims(v), Tables: coexistenceTables(r),
		},
		{
			Name: "solvers", Title: "Every algorithm, up to 5x5", Timed: true, figure: solversFigure(v),
			Method: solversMethod,
			Tables: []*table{solversTable(v)},
		},
		{
			Name: "speed", Title: "Station speed", figure: speedFigure(r),
			Method: speedMethod,
			Tables: []*table{speedTable(r)},
		},
		{
			Name: "loss", Title: "Message loss", Timed: true, figure: lossFigure(r),
			Method: lossMethod,
		},
		{
			Name: "beacons", Title: "Beacon size", Timed: true, figure: beaconFigure(r),
			Method: fmt.Sprintf(beaconsMethod, network.DefaultBeaconInterval.Milliseconds(), network.DefaultBeaconBytes),
			Tables: []*table{beaconTable(v)},
		},
		{
			Name: "summed", Title: "The summed limit", Timed: true,
			Method: summedMethod,
			Tables: []*table{summedTable(r.Summed)},
		},
		{
			Name: "hills", Title: "Hills", Timed: true,
			Method: fmt.Sprintf(hillsMethod, r.Hills[0].ReliefM),
			Tables: hillsTables(r),
		},
		{
			Name: "bonding-fair", Title: "Bonding and fairness",
			Method: upgradesMethod,
			Tables: upgradeTables(r),
		},
		{
			Name: "assumptions", Title: "Other assumptions", Timed: true, figure: assumptionsFigure(r),
			Method: assumptionsMethod,
			Tables: []*table{verdictsTable(r), provenTable(r)},
		},
	}
}
