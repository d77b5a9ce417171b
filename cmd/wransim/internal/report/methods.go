package report

// This is the prose of each section. It describes the method, and never a result.

const fig8Method = "The distributed GA (dga) at its deadline, on the three sizes that the paper could search by brute force. " +
	"Here the optimum comes from branch and bound. Brute force's time is computed from the number of legal " +
	"allocations and the stations' speed; the paper's was measured in MATLAB."

const fig9Method = "Both stop at 2 s. The central GA (cga) has one computer as fast as a station; the distributed GA has every " +
	"station."

const fig10Method = "The same runs, carried on past the deadline (dotted). Each curve is the true fitness of what the stations " +
	"would adopt if stopped then, as a share so that deployments can be averaged."

const fig11Method = "On 3x3 zones, one number is varied at a time, about 2 channels and, in each zone, 6 CPEs and 2 microphones."

const coexistenceMethod = "The paper argues for its model without measuring it. Here each model is solved by branch and bound on the " +
	"same %d deployments of %s zones, and every microphone is audited. Directional is the paper's model, circular " +
	"the older one, and vacate the draft standard's rule; strict is directional with a check on each CPE's " +
	"uplink; summed is strict with a limit on all stations together. A microphone can be over its limit from more " +
	"than one cause. Each panel has its own scale. Where an optimum was not proven, as the tables count, the " +
	"best known allocation stands in."

const solversMethod = "Each search that has a deadline, at 2 s, on all five sizes. Branch and bound reaches past the sizes that " +
	"brute force can."

const speedMethod = "Which GA wins depends on how much a station can compute in 2 s. The dotted line is the calibrated speed that " +
	"the other figures use."

const lossMethod = "On the ideal link, each neighbour misses each broadcast with the given chance. At 100% every station plans " +
	"alone. Loss cannot make a choice illegal."

const beaconsMethod = "The paper means its search to ride on 802.22's coexistence beacons. Here, on 5x5 zones, each station sends " +
	"one beacon every %d ms; a longer message takes several, and is lost if any of them is. The dotted line is " +
	"the %d bytes that we assume a real beacon holds."

const summedMethod = "Only the summed model promises that no microphone is over its limit. It is harder to search, since two " +
	"choices that are each legal may be illegal together, and a station cannot be sure of hearing what the others " +
	"chose. Every run's decision is audited."

const hillsMethod = "On hills a station's signal no longer fades evenly with distance, so its nearest neighbours need not be the " +
	"ones that matter. These are the same deployments on invented ground, %g m from lowest to highest."

const upgradesMethod = "Bonding lets a station use up to three neighbouring channels at once. The fair objective maximises Σ log₂(1 " +
	"+ a home's throughput in Mb/s) in place of the paper's score. Each is solved by branch and bound on the same " +
	"deployments, and set against the paper's plan: one channel a station, chosen for sum rate."

const assumptionsMethod = "The same deployments with microphones at 1.5 m in place of 10 m, which makes more powers legal and the " +
	"search larger, and with stations held to the US limit of 4 W."
