// Package estimate turns samples into 95% confidence intervals, and intervals into verdicts.
package estimate

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Interval is a mean with its 95% confidence interval.
type Interval struct {
	Mean, Low, High float64
	// N is the number of independent values behind it, or 0 for a figure that was not measured.
	N int
}

// Given returns a figure that has no interval.
func Given(value float64) Interval { return Interval{Mean: value, Low: value, High: value} }

// Mean returns Student's interval for two or more values.
func Mean(sample []float64) Interval {
	mean, variance := stat.MeanVariance(sample, nil)
	n := float64(len(sample))
	return around(mean, variance/n, n-1, len(sample))
}

// Paired returns the mean of a - b, where both were measured on the same units.
func Paired(a, b []float64) Interval { return Mean(floats.SubTo(make([]float64, len(a)), a, b)) }

// Unpaired returns Welch's interval for the mean of a less that of b.
func Unpaired(a, b []float64) Interval {
	meanA, varianceA := stat.MeanVariance(a, nil)
	meanB, varianceB := stat.MeanVariance(b, nil)
	nA, nB := float64(len(a)), float64(len(b))
	partA, partB := varianceA/nA, varianceB/nB
	freedom := (partA + partB) * (partA + partB) / (partA*partA/(nA-1) + partB*partB/(nB-1))
	return around(meanA-meanB, partA+partB, freedom, len(a)+len(b))
}

// Geometric returns the geometric mean of positive values, which suits those that span orders of magnitude.
func Geometric(sample []float64) Interval {
	logs := make([]float64, len(sample))
	for i, value := range sample {
		logs[i] = math.Log(value)
	}
	i := Mean(logs)
	return Interval{math.Exp(i.Mean), math.Exp(i.Low), math.Exp(i.High), i.N}
}

// Percent is Mean for values from 0 to 100, with the interval cut to that range.
func Percent(sample []float64) Interval {
	i := Mean(sample)
	i.Low, i.High = max(i.Low, 0), max(min(i.High, 100), i.Mean)
	return i
}

func around(mean, varianceOfMean, freedom float64, n int) Interval {
	if varianceOfMean <= 0 {
		return Interval{mean, mean, mean, n}
	}
	half := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975) * math.Sqrt(varianceOfMean)
	return Interval{mean, mean - half, mean + half, n}
}
