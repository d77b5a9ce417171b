// Package gifwriter writes a looping GIF a frame at a time, keeping only what changed. The standard
// library's encoder needs every frame at once, and brings a decoder with it.
package gifwriter

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"image/color"
	"iter"
	"slices"
	"time"
)

// pixelsBetweenRests takes a few milliseconds in a browser.
const pixelsBetweenRests = 1 << 16

// Writer is a GIF in the making.
type Writer struct {
	size    image.Point
	palette palette
	rest    func()
	// source is the last frame as it was given, and shown as it was written.
	source []colour
	shown  []uint8
	// changes holds the next frame, clear where it is the same.
	changes        []uint8
	frames, packed bytes.Buffer
}

// New starts a GIF whose palette has some exact colours. It calls rest after every few milliseconds' worth of work.
func New(width, height int, exact []color.NRGBA, rest func()) *Writer {
	pixels := width * height
	return &Writer{
		size: image.Pt(width, height), palette: newPalette(exact), rest: rest,
		source: make([]colour, pixels), shown: make([]uint8, pixels), changes: make([]uint8, pixels),
	}
}

// Add appends an opaque frame of the writer's size.
func (w *Writer) Add(frame *image.RGBA, lasts time.Duration) {
	w.learnColours(frame)
	area := w.findChanges(frame)
	if area.Empty() {
		area = image.Rect(0, 0, 1, 1)
	}
	const keepAndHasClear = 1<<2 | 1
	w.frames.Write(slices.Concat(
		[]byte{0x21, 0xf9, 4, keepAndHasClear}, pairs(int(lasts/(10*time.Millisecond))), []byte{clearIndex, 0},
		[]byte{0x2c}, pairs(area.Min.X, area.Min.Y, area.Dx(), area.Dy()), []byte{0, 8}))
	w.packed.Reset()
	packer := lzw.NewWriter(&w.packed, lzw.LSB, 8)
	for y := range w.rows(area) {
		_, _ = packer.Write(w.changes[y*w.size.X:][area.Min.X:area.Max.X]) // A buffer takes everything.
	}
	_ = packer.Close()
	for block := range slices.Chunk(w.packed.Bytes(), 255) {
		w.frames.WriteByte(byte(len(block)))
		w.frames.Write(block)
	}
	w.frames.WriteByte(0)
}

// Bytes returns the file. Its palette comes first, and is known last.
func (w *Writer) Bytes() []byte {
	const fullPalette, loopForEver = 0xf7, "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
	return slices.Concat([]byte("GIF89a"), pairs(w.size.X, w.size.Y), []byte{fullPalette, 0, 0},
		w.palette.table(), []byte(loopForEver), w.frames.Bytes(), []byte{0x3b})
}

// rows yields those of an area, with rests between.
func (w *Writer) rows(area image.Rectangle) iter.Seq[int] {
	return func(yield func(int) bool) {
		for y := area.Min.Y; y < area.Max.Y && yield(y); y++ {
			if (y+1)%(pixelsBetweenRests/area.Dx()+1) == 0 {
				w.rest()
			}
		}
	}
}

func (w *Writer) learnColours(frame *image.RGBA) {
	counts := map[colour]int{}
	for y := range w.rows(frame.Rect) {
		for i := y * w.size.X; i < (y+1)*w.size.X; i++ {
			if c := colourAt(frame, i); c != w.source[i] && w.palette.indices[c] == clearIndex {
				counts[c]++
			}
		}
	}
	w.palette.learn(counts, w.rest)
}

// findChanges fills changes, and returns the area that holds them.
func (w *Writer) findChanges(frame *image.RGBA) (area image.Rectangle) {
	for y := range w.rows(frame.Rect) {
		first, last := 0, -1
		run := uint8(clearIndex)
		for x := range w.size.X {
			i := y*w.size.X + x
			index := w.shown[i]
			if c := colourAt(frame, i); c != w.source[i] {
				w.source[i] = c
				index = w.palette.indices[c]
			}
			if index != w.shown[i] {
				if last < 0 {
					first = x
				}
				last = x
				w.shown[i], run = index, index
			} else if index != run {
				// A pixel that stays the same may be written either way, and packs best as part of a run.
				run = clearIndex
			}
			w.changes[i] = run
		}
		if last >= 0 {
			area = area.Union(image.Rect(first, y, last+1, y+1))
		}
	}
	return area
}

func colourAt(frame *image.RGBA, pixel int) colour {
	return colour(binary.LittleEndian.Uint32(frame.Pix[4*pixel:]))
}

// pairs gives each number two bytes.
func pairs(values ...int) (packed []byte) {
	for _, v := range values {
		packed = binary.LittleEndian.AppendUint16(packed, uint16(v))
	}
	return packed
}
