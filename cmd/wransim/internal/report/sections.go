package report

import (
	"fmt"

	"github.com/wransim/wransim/cmd/wransim/internal/report/chart"
	"github.com/wransim/wransim/cmd/wransim/internal/study"
)

// section is one figure, with what it shows. Its prose describes the method, and never a result.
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
			Method: "The distributed GA (dga) at its deadline, on the three sizes that the paper could search by brute force. Here the optimum comes " +
				"from branch and bound. Brute force's time is computed from the number of legal allocations and the stations' speed; the paper's was measured in MATLAB.",
			Claims: []claim{nearOptimalClaim(v), bruteForceClaim(v)},
		},
		{
			Name: "fig9", Title: "Fig. 9: central against distributed", Timed: true, figure: fig9(v),
			Method: "Both stop at 2 s. The central GA (cga) has one computer as fast as a station; the distributed GA has every station.",
			Claims: []claim{comparableClaim(v), overtakingClaim(v)},
		},
		{
			Name: "fig10", Title: "Fig. 10: convergence", Timed: true, figure: fig10(r),
			Method: "The same runs, carried on past the deadline (dotted). Each curve is the true fitness of what the stations would adopt if stopped then, " +
				"as a share so that deployments can be averaged.",
			Claims: convergenceClaims(r),
		},
		{
			Name: "fig11", Title: "Fig. 11: channels, CPEs and microphones", Timed: true, figure: fig11(r),
			Method: "On 3x3 zones, one number is varied at a time, about 2 channels and, in each zone, 6 CPEs and 2 microphones.",
			Claims: sweepClaims(r),
		},
		{
			Name: "coexistence", Title: "Coexistence", figure: coexistenceFigure(r),
			Method: fmt.Sprintf("The paper argues for its model without measuring it. Here each model is solved by branch and bound on the same %d deployments of %s zones, "+
				"and every microphone is audited. Directional is the paper's model, circular the older one, and vacate the draft standard's rule; strict is directional "+
				"with a check on each CPE's uplink. A microphone can be over its limit from more than one cause. Each panel has its own scale. "+
				"Where an optimum was not proven, as the tables count, the best known allocation stands in.", len(v.Models[0].Instances), zones(v.Models[0])),
			Claims: coexistenceClaims(v), Tables: coexistenceTables(r),
		},
		{
			Name: "solvers", Title: "Every algorithm, up to 5x5", Timed: true, figure: solversFigure(v),
			Method: "Each search that has a deadline, at 2 s, on all five sizes. Branch and bound reaches past the sizes that brute force can.",
			Tables: []*table{solversTable(v)},
		},
		{
			Name: "speed", Title: "Station speed", figure: speedFigure(r),
			Method: "Which GA wins depends on how much a station can compute in 2 s. The dotted line is the calibrated speed that the other figures use.",
			Tables: []*table{speedTable(r)},
		},
		{
			Name: "loss", Title: "Message loss", Timed: true, figure: lossFigure(r),
			Method: "Each neighbour misses each broadcast with the given chance. At 100% every station plans alone. Loss cannot make a choice illegal.",
		},
		{
			Name: "assumptions", Title: "Other assumptions", Timed: true, figure: assumptionsFigure(r),
			Method: "The same deployments with microphones at 1.5 m in place of 10 m, which makes more powers legal and the search larger, " +
				"and with stations held to the US limit of 4 W.",
			Tables: []*table{verdictsTable(r), provenTable(r)},
		},
	}
}
