package report

import (
	"fmt"
	"strconv"

	"github.com/wransim/wransim/cmd/wransim/internal/report/chart"
	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/estimate"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/solver"
)

// distributed are the searches that are tried with loss and on beacons.
var distributed = []solver.Name{"dga", "dga-plus"}

// linkSetups returns a distributed search on the ideal link, on real beacons, and on those with some lost.
func linkSetups(algorithm solver.Name) []study.Setup {
	return []study.Setup{
		{Algorithm: algorithm},
		{Algorithm: algorithm, BeaconBytes: network.DefaultBeaconBytes},
		{Algorithm: algorithm, BeaconBytes: network.DefaultBeaconBytes, Loss: study.UsualLoss},
	}
}

func setupName(s study.Setup) string {
	name := string(s.Algorithm)
	if s.BeaconBytes > 0 {
		name += " on beacons"
	}
	if s.Loss > 0 {
		name += fmt.Sprintf(", %g%% lost", 100*s.Loss)
	}
	return name
}

func kilobytesSent(t *study.Trial) estimate.Interval {
	return estimate.Mean(perDeployment(t, func(run study.Search) float64 { return float64(run.BytesSent) / 1000 }))
}

func largestMessage(t *study.Trial) (bytes int) {
	for _, runs := range t.Runs {
		for _, run := range runs {
			bytes = max(bytes, run.LargestMessageBytes)
		}
	}
	return bytes
}

func beaconFigure(r *study.Results) chart.Figure {
	c := sized(r.Variants[0], "5x5")[0]
	figure := chart.Figure{Columns: 2}
	add := func(title, yLabel string, measure func(*study.Trial) estimate.Interval) {
		for _, loss := range []float64{0, study.UsualLoss} {
			panel := chart.Panel{
				Title:  lettered(len(figure.Panels), fmt.Sprintf("%s, %g%% of beacons lost", title, 100*loss)),
				XLabel: "Beacon size (bytes)", YLabel: yLabel,
				Kind: chart.LogLines, Scale: title, Upright: new(float64(network.DefaultBeaconBytes)),
			}
			for _, algorithm := range distributed {
				s := chart.Series{Name: string(algorithm), Look: looks[algorithm]}
				for _, bytes := range r.BeaconSizes {
					t := c.Trial(study.Setup{Algorithm: algorithm, Loss: loss, BeaconBytes: bytes})
					s.Points = append(s.Points, chart.Point{Label: strconv.Itoa(bytes), X: float64(bytes), Interval: measure(t)})
				}
				panel.Series = append(panel.Series, s)
			}
			figure.Panels = append(figure.Panels, panel)
		}
	}
	add("Quality", shareLabel(c), func(t *study.Trial) estimate.Interval { return estimate.Percent(shareWith(c, t.Setup)) })
	add("Bytes sent", "All stations, in 2 s (kB)", kilobytesSent)
	return figure
}

func beaconTable(v study.Variant) *table {
	last := v.Sizes[len(v.Sizes)-1]
	const caption = "%s, on the ideal link and on beacons of %d bytes. The last two columns are for %s zones."
	t := bySize(fmt.Sprintf(caption, shareLabel(v.Sizes...), network.DefaultBeaconBytes, zones(last)), "Search", v.Sizes)
	t.Headings = append(t.Headings, "Sent (kB)", "Longest message")
	for _, algorithm := range distributed {
		for _, setup := range linkSetups(algorithm) {
			t.addShares(setup, v.Sizes)
			trial := last.Trial(setup)
			t.extend(measured(kilobytesSent(trial)), cell{Text: number(float64(largestMessage(trial)), 0) + " bytes"})
		}
	}
	return t
}
