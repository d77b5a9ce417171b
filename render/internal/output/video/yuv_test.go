package video

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"
)

func TestConversionFollowsBT709(t *testing.T) {
	const width, height, kr, kb = 66, 130, 0.2126, 0.0722
	frame, random := image.NewRGBA(image.Rect(0, 0, width, height)), rand.New(rand.NewPCG(1, 2))
	// Black, white and flat stretches come among the noise.
	for i := range frame.Pix {
		switch y := i / frame.Stride; {
		case i%4 == 3 || y%16 < 3:
			frame.Pix[i] = 0xff
		case y%16 > 6:
			frame.Pix[i] = uint8(random.UintN(256))
		}
	}
	planes := make([]byte, width*height*3/2)
	toI420(planes, frame, func() {})

	want := make([]float64, len(planes))
	for y := range height {
		for x := range width {
			c := frame.RGBAAt(x, y)
			r, g, b := float64(c.R)/255, float64(c.G)/255, float64(c.B)/255
			luma, chroma := kr*r+(1-kr-kb)*g+kb*b, y/2*width/2+x/2
			want[y*width+x] = 16 + 219*luma
			want[width*height+chroma] += (128 + 112*(b-luma)/(1-kb)) / 4
			want[width*height*5/4+chroma] += (128 + 112*(r-luma)/(1-kr)) / 4
		}
	}
	for i, got := range planes {
		if math.Abs(float64(got)-want[i]) > 0.51 {
			t.Fatalf("byte %d is %d, want %.2f", i, got, want[i])
		}
	}
}
