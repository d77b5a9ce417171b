package video

import (
	"encoding/binary"
	"image"
)

// toI420 converts an opaque frame with even sides as ffmpeg is told to: BT.709's matrix and the limited range.
// It fills three planes: luma, and then blue and red chroma for each square of four pixels. It calls pause often.
//
// Browsers would convert it themselves, but each in its own way, and Firefox reports BT.709 when it has used BT.601.
func toI420(planes []byte, frame *image.RGBA, pause func()) {
	const rowsBetweenPauses = 64
	width, height := frame.Rect.Dx(), frame.Rect.Dy()
	blues, reds := planes[width*height:], planes[width*height*5/4:]
	var last square
	for y := 0; y < height; y += 2 {
		if y%rowsBetweenPauses == 0 {
			pause()
		}
		upper, lower := frame.Pix[y*frame.Stride:], frame.Pix[(y+1)*frame.Stride:]
		upperLuma, lowerLuma := planes[y*width:], planes[(y+1)*width:]
		chroma := y / 2 * width / 2
		for x := 0; x < width; x += 2 {
			// Most of a map is flat, so most squares repeat the last.
			above, below := binary.LittleEndian.Uint64(upper[4*x:]), binary.LittleEndian.Uint64(lower[4*x:])
			if above != last.above || below != last.below {
				last = newSquare(above, below)
			}
			upperLuma[x], upperLuma[x+1] = last.luma[0], last.luma[1]
			lowerLuma[x], lowerLuma[x+1] = last.luma[2], last.luma[3]
			blues[chroma+x/2], reds[chroma+x/2] = last.blue, last.red
		}
	}
}

// square is four pixels, before and after conversion.
type square struct {
	// above and below each hold two pixels of RGBA, with the first one's red in the lowest byte.
	above, below uint64
	luma         [4]uint8
	blue, red    uint8
}

// newSquare works in 16.16 fixed point. Luma spans 219 steps from 16, and chroma 224 around 128.
func newSquare(above, below uint64) square {
	const half = 1 << 15
	s := square{above: above, below: below}
	var red, green, blue int
	for i, pixel := range [4]uint64{above, above >> 32, below, below >> 32} {
		r, g, b := int(pixel&0xff), int(pixel>>8&0xff), int(pixel>>16&0xff)
		s.luma[i] = uint8(16 + (11966*r+40254*g+4064*b+half)>>16)
		red, green, blue = red+r, green+g, blue+b
	}
	s.blue = uint8(128 + ((-6596*red-22188*green+28784*blue)/4+half)>>16)
	s.red = uint8(128 + ((28784*red-26145*green-2639*blue)/4+half)>>16)
	return s
}
