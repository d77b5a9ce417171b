package scenario

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/kdtree"
)

// Index finds the sites near a point. It is safe for concurrent use.
type Index struct{ tree *kdtree.Tree }

// Nearby is a site's index in its list, and its distance from the point asked about.
type Nearby struct {
	Index      int
	DistanceKm float64
}

// Index returns an index of the present positions of one kind of site.
func (s *Scenario) Index(kind Kind) Index {
	return s.IndexWhere(kind, func(int) bool { return true })
}

// IndexWhere returns an index of those sites of one kind that pass a test.
func (s *Scenario) IndexWhere(kind Kind, keep func(index int) bool) Index {
	var points treePoints
	for i := range s.Count(kind) {
		if keep(i) {
			points = append(points, &treePoint{s.Site(kind, i).Point, i})
		}
	}
	return Index{kdtree.New(points, false)}
}

// Nearest returns the site closest to a point, if the index holds any.
func (x Index) Nearest(to Point) (Nearby, bool) {
	found, _ := x.tree.Nearest(&treePoint{Point: to})
	site, ok := found.(*treePoint)
	if !ok {
		return Nearby{}, false
	}
	return Nearby{site.index, to.DistanceTo(site.Point)}, true
}

// Within returns the sites no farther than radiusKm, nearest first and in list order on a tie.
func (x Index) Within(centre Point, radiusKm float64) []Nearby {
	var found []Nearby
	var visit func(*kdtree.Node)
	visit = func(node *kdtree.Node) {
		if node == nil {
			return
		}
		site := node.Point.(*treePoint)
		if distance := centre.DistanceTo(site.Point); distance <= radiusKm {
			found = append(found, Nearby{site.index, distance})
		}
		// Tree.NearestSet would do, but it boxes every hit and keeps them in a heap.
		offset := centre.along(node.Plane) - site.along(node.Plane)
		if offset <= radiusKm {
			visit(node.Left)
		}
		if -offset <= radiusKm {
			visit(node.Right)
		}
	}
	visit(x.tree.Root)
	slices.SortFunc(found, func(a, b Nearby) int {
		if a.DistanceKm != b.DistanceKm {
			return cmp.Compare(a.DistanceKm, b.DistanceKm)
		}
		return a.Index - b.Index
	})
	return found
}

// Narrow visits the sites within a radius, roughly nearest first. Each visit returns the
// radius that is still of interest, so a search for the best site can close in on it.
func (x Index) Narrow(centre Point, radiusKm float64, visit func(Nearby) (radiusKm float64)) {
	// gap is the offset, on each axis, from the centre to the nearest point of the node's box.
	var descend func(node *kdtree.Node, gap [2]float64)
	descend = func(node *kdtree.Node, gap [2]float64) {
		if node == nil || (Point{}).DistanceTo(Point{gap[0], gap[1]}) > radiusKm {
			return
		}
		site := node.Point.(*treePoint)
		offset := centre.along(node.Plane) - site.along(node.Plane)
		near, far := node.Left, node.Right
		if offset > 0 {
			near, far = far, near
		}
		descend(near, gap)
		if distance := centre.DistanceTo(site.Point); distance <= radiusKm {
			radiusKm = visit(Nearby{site.index, distance})
		}
		gap[node.Plane] = offset
		descend(far, gap)
	}
	descend(x.tree.Root, [2]float64{})
}

func (p Point) along(axis kdtree.Dim) float64 {
	if axis == 0 {
		return p.X
	}
	return p.Y
}

type treePoint struct {
	Point
	index int
}

func (p *treePoint) Dims() int { return 2 }

func (p *treePoint) Compare(other kdtree.Comparable, axis kdtree.Dim) float64 {
	return p.along(axis) - other.(*treePoint).along(axis)
}

func (p *treePoint) Distance(other kdtree.Comparable) float64 {
	distance := p.DistanceTo(other.(*treePoint).Point)
	return distance * distance
}

type treePoints []*treePoint

func (p treePoints) Index(i int) kdtree.Comparable         { return p[i] }
func (p treePoints) Len() int                              { return len(p) }
func (p treePoints) Slice(start, end int) kdtree.Interface { return p[start:end] }

// Pivot sorts, because gonum's partition draws on the global random source and
// turns quadratic when many sites share a mast.
func (p treePoints) Pivot(axis kdtree.Dim) int {
	slices.SortFunc(p, func(a, b *treePoint) int { return cmp.Compare(a.along(axis), b.along(axis)) })
	return len(p) / 2
}
