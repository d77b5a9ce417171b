package paint

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/render/internal/canvas"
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
}

func (p *pictures) imageOf(bitmap *canvas.Bitmap) *ebiten.Image {
	if p.held == nil {
		p.held = map[*canvas.Bitmap]picture{}
	}
	held := p.held[bitmap].image
	if held == nil {
		held = upload(bitmap)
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
func upload(bitmap *canvas.Bitmap) *ebiten.Image {
	framed := image.Rect(-1, -1, bitmap.W+1, bitmap.H+1)
	pixels := make([]byte, 0, 4*framed.Dx()*framed.Dy())
	for y := -1; y <= bitmap.H; y++ {
		row := bitmap.Pixels[min(max(y, 0), bitmap.H-1)*bitmap.W:]
		for x := -1; x <= bitmap.W; x++ {
			r, g, b, a := row[min(max(x, 0), bitmap.W-1)].RGBA()
			pixels = append(pixels, byte(r>>8), byte(g>>8), byte(b>>8), byte(a>>8))
		}
	}
	uploaded := ebiten.NewImageWithOptions(framed, &ebiten.NewImageOptions{Unmanaged: true})
	uploaded.WritePixels(pixels)
	return uploaded
}
