package gpu

import (
	"encoding/binary"
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// keptPictures is the number of pictures that stay on the graphics card without being drawn.
const keptPictures = 4

type picture struct {
	image *ebiten.Image
	frame int
}

// pictures holds the bitmaps that were drawn lately.
type pictures struct {
	held  map[*canvas.Bitmap]picture
	frame int
	// scratch is kept, since fresh memory is slow to fill.
	scratch []byte
}

func (p *pictures) imageOf(bitmap *canvas.Bitmap) *ebiten.Image {
	if p.held == nil {
		p.held = map[*canvas.Bitmap]picture{}
	}
	held := p.held[bitmap].image
	if held == nil {
		held = p.upload(bitmap)
	}
	p.held[bitmap] = picture{held, p.frame}
	return held
}

func (p *pictures) endFrame() {
	if len(p.held) > keptPictures {
		for bitmap, held := range p.held {
			if held.frame != p.frame {
				held.image.Deallocate()
				delete(p.held, bitmap)
			}
		}
	}
	p.frame++
}

// upload repeats the bitmap's edge around it, so that smoothing does not fade its rim.
func (p *pictures) upload(bitmap *canvas.Bitmap) *ebiten.Image {
	framed := image.Rect(-1, -1, bitmap.W+1, bitmap.H+1)
	stride := 4 * framed.Dx()
	p.scratch = append(p.scratch[:0], make([]byte, stride*framed.Dy())...)
	pixels := p.scratch
	for y := range bitmap.H {
		row := pixels[(y+1)*stride:][:stride]
		premultiply(row[4:], bitmap.Pixels[y*bitmap.W:][:bitmap.W])
		copy(row, row[4:8])
		copy(row[stride-4:], row[stride-8:])
	}
	copy(pixels, pixels[stride:2*stride])
	copy(pixels[len(pixels)-stride:], pixels[len(pixels)-2*stride:])
	uploaded := newTexture(framed)
	uploaded.WritePixels(pixels)
	return uploaded
}

// premultiply fills zeroed bytes. It converts once for each run of like pixels.
func premultiply(into []byte, pixels []canvas.Color) {
	var last, converted uint32
	for i, c := range pixels {
		if packed := uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | uint32(c.A)<<24; packed != last {
			r, g, b, a := c.RGBA()
			converted = r>>8 | g>>8<<8 | b>>8<<16 | a>>8<<24
			last = packed
		}
		if converted != 0 {
			binary.LittleEndian.PutUint32(into[4*i:], converted)
		}
	}
}
