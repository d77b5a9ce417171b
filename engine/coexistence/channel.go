package coexistence

import (
	"math"
	"sync/atomic"

	"github.com/wransim/wransim/engine/scenario"
)

// Relation says how close two frequencies are.
type Relation uint8

// The relations.
const (
	Apart Relation = iota
	CoChannel
	Adjacent
)

// nearRelations lists those that are not Apart.
var nearRelations = [...]Relation{CoChannel, Adjacent}

// Relate compares two frequencies. They share a channel when they are less than
// half a bandwidth apart, and are adjacent from there to one and a half.
func Relate(aMHz, bMHz, bandwidthMHz float64) Relation {
	switch gap := math.Abs(aMHz - bMHz); {
	case gap < bandwidthMHz/2:
		return CoChannel
	case gap < 1.5*bandwidthMHz:
		return Adjacent
	}
	return Apart
}

// byRelation holds a distance for each relation.
type byRelation [Adjacent + 1]float64

// either returns the value that goes with a relation other than Apart.
func either[T any](relation Relation, coChannel, adjacent T) T {
	if relation == Adjacent {
		return adjacent
	}
	return coChannel
}

// channel holds the sites that one frequency must protect.
type channel struct {
	microphones [Adjacent + 1]scenario.Index
	// threatKm is how far from a microphone the model can block a CPE, fans aside.
	threatKm byRelation
	// threats keeps, by CPE, the microphones that might block it in that way. It is nil if the model has no such rule.
	threats    []atomic.Pointer[[]int]
	television *television
}

// newChannel takes the greatest power that any station might use.
func newChannel(e *environment, index int, mostDBm float64) channel {
	s := e.scenario
	c := channel{television: newTelevision(e, index, mostDBm)}
	for _, relation := range nearRelations {
		c.microphones[relation] = s.IndexWhere(scenario.KindMicrophone, func(i int) bool {
			return e.relate(index, s.Microphones[i].ChannelMHz) == relation
		})
	}
	if eirpDBm, _, applies := e.uplinkRule(); applies {
		c.threats = make([]atomic.Pointer[[]int], len(s.CPEs))
		for _, relation := range nearRelations {
			c.threatKm[relation] = e.radios[index].uplink.reachKm(eirpDBm+e.bondingDB, e.limitDBuVm(relation))
		}
	}
	return c
}
