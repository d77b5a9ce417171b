package mesh_test

import (
	"image"
	"math"
	"testing"

	"github.com/wransim/wransim/render/internal/gfx/mesh"
)

func TestClipKeepsExactlyWhatIsInside(t *testing.T) {
	corner := func(x, y float32) mesh.Vertex { return mesh.Vertex{DstX: x, DstY: y, SrcX: 2 * x, ColorA: y / 100} }
	batch := &mesh.Batch{
		Clip: image.Rect(10, 20, 40, 60),
		// One triangle covers the clip, one lies inside it and one outside.
		Vertices: []mesh.Vertex{corner(-100, 0), corner(200, 0), corner(20, 300), corner(12, 22), corner(16, 22), corner(12, 27), corner(50, 0), corner(60, 0), corner(50, 90)},
		Indices:  []uint32{0, 1, 2, 3, 4, 5, 6, 7, 8},
	}
	area := 0.0
	for indices := new(mesh.Clipper).Clip(batch); len(indices) > 0; indices = indices[3:] {
		a, b, c := batch.Vertices[indices[0]], batch.Vertices[indices[1]], batch.Vertices[indices[2]]
		area += math.Abs(float64((b.DstX-a.DstX)*(c.DstY-a.DstY)-(b.DstY-a.DstY)*(c.DstX-a.DstX))) / 2
		if math.Abs(float64(c.SrcX-2*c.DstX))+math.Abs(float64(c.ColorA-c.DstY/100)) > 1e-3 {
			t.Errorf("%+v is not on the triangle that it was cut from", c)
		}
	}
	if math.Abs(area-(30*40+10)) > 0.01 {
		t.Errorf("the triangles cover %v", area)
	}
}
