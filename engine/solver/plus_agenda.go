package solver

import "time"

// agenda is a heap of stations, the one that acts next first.
type agenda []*plusStation

func (a agenda) Len() int { return len(a) }

func (a agenda) Less(i, j int) bool {
	return a[i].due < a[j].due || a[i].due == a[j].due && a[i].station < a[j].station
}

func (a agenda) Swap(i, j int) {
	a[i], a[j] = a[j], a[i]
	a[i].place, a[j].place = i, j
}

func (a *agenda) Push(station any) {
	s := station.(*plusStation)
	s.place, *a = len(*a), append(*a, s)
}

func (a *agenda) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}

// thinkers appends the stations at or under a place in the heap whose thinking could end by a time.
func (a agenda) thinkers(place int, until time.Duration, list []*plusStation) []*plusStation {
	if place >= len(a) || a[place].due > until {
		return list
	}
	if a[place].next == thinking {
		list = append(list, a[place])
	}
	return a.thinkers(2*place+2, until, a.thinkers(2*place+1, until, list))
}
