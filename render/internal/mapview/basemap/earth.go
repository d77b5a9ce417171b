// Package basemap holds the Earth's coasts, borders, lakes, rivers and towns, and cuts out the part that a map shows.
//
// The data is Natural Earth's, which is in the public domain. The program in _reduce makes the file.
package basemap

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/sites"
)

// Credit is what Natural Earth suggests.
const Credit = "Made with Natural Earth"

// FileName is that of the gzipped basemap among the assets.
const FileName = "basemap.bin"

// Kind is what a line is. A Coast and a Lake are closed, and together enclose the water.
type Kind uint8

// The kinds, in painting order.
const (
	River Kind = iota
	Coast
	Lake
	State
	Border
	Kinds
)

// PerDegree is how many steps a degree has in the file.
const PerDegree = 300

// Spot is a longitude and a latitude, in steps.
type Spot struct{ X, Y int32 }

func (s Spot) position() sites.Position {
	return sites.Position{Latitude: float64(s.Y) / PerDegree, Longitude: float64(s.X) / PerDegree}
}

// Town is a named place.
type Town struct {
	Spot
	Name string
}

// Earth is the whole basemap. Its lines stay packed until a sheet needs them. They
// hold spans and no pointers, which would lengthen every garbage collection in a page.
type Earth struct {
	data      []byte
	lines     []line
	stretches []stretch
	// towns has the largest first.
	towns []packedTown
}

// span is a part of one of an Earth's slices.
type span struct{ from, to int32 }

type packedTown struct {
	Spot
	name span
}

// line is held in stretches, so that the parts of a continent's coast which are far away need not be unpacked.
type line struct {
	kind Kind
	window
	first     Spot
	stretches span
}

const stepsPerStretch = 128

type stretch struct {
	window
	last Spot
	// steps holds the way from each spot to the next.
	steps span
}

func (e *Earth) bytes(s span) []byte { return e.data[s.from:s.to] }

// window is a rectangle of longitudes and latitudes. It may run past the date line.
type window struct{ low, high Spot }

func (w window) with(s Spot) window {
	return window{Spot{min(w.low.X, s.X), min(w.low.Y, s.Y)}, Spot{max(w.high.X, s.X), max(w.high.Y, s.Y)}}
}

func (w window) overlaps(other window) bool {
	return w.low.X < other.high.X && w.high.X > other.low.X && w.low.Y < other.high.Y && w.high.Y > other.low.Y
}

func (w window) clamp(s Spot) Spot {
	return Spot{min(max(s.X, w.low.X), w.high.X), min(max(s.Y, w.low.Y), w.high.Y)}
}

const magic = "wransim basemap 1\n"

// Encode writes the lines of each kind, and the towns. Every number is a varint, and every spot is relative to the one before.
func Encode(lines [Kinds][][]Spot, towns []Town) []byte {
	data := []byte(magic)
	count := func(n int) { data = binary.AppendVarint(data, int64(n)) }
	step := func(from, to Spot) {
		count(int(to.X - from.X))
		count(int(to.Y - from.Y))
	}
	for _, all := range lines {
		count(len(all))
		var last Spot
		for _, spots := range all {
			count(len(spots) - 1)
			for _, spot := range spots {
				step(last, spot)
				last = spot
			}
		}
	}
	count(len(towns))
	for _, town := range towns {
		step(Spot{}, town.Spot)
	}
	for _, town := range towns {
		count(len(town.Name))
		data = append(data, town.Name...)
	}
	return data
}

// reader gives zeros once it has failed.
type reader struct {
	data   []byte
	failed bool
}

func (r *reader) number() int32 {
	value, size := binary.Varint(r.data)
	if size <= 0 || value > 360*PerDegree || value < -360*PerDegree {
		r.data, r.failed = nil, true
		return 0
	}
	r.data = r.data[size:]
	return int32(value)
}

// count reads the number of things to come, each of which takes a byte at least.
func (r *reader) count() int {
	n := int(r.number())
	if n < 0 || n > len(r.data) {
		r.data, r.failed = nil, true
		return 0
	}
	return n
}

func (r *reader) after(s Spot) Spot { return Spot{s.X + r.number(), s.Y + r.number()} }

// offset returns how far into the data a reader has come.
func (e *Earth) offset(r *reader) int32 { return int32(len(e.data) - len(r.data)) }

// readLine reads the line that follows a spot, and returns where it ends.
func (e *Earth) readLine(r *reader, kind Kind, at Spot) Spot {
	steps := r.count()
	at = r.after(at)
	l := line{kind, window{at, at}, at, span{from: int32(len(e.stretches))}}
	for ; steps > 0; steps -= stepsPerStretch {
		pause.Point()
		within, from := window{at, at}, e.offset(r)
		for range min(steps, stepsPerStretch) {
			at = r.after(at)
			within = within.with(at)
		}
		l.window = l.with(within.low).with(within.high)
		e.stretches = append(e.stretches, stretch{within, at, span{from, e.offset(r)}})
	}
	l.stretches.to = int32(len(e.stretches))
	e.lines = append(e.lines, l)
	return at
}

// Decode reads what Encode wrote, and keeps the data.
func Decode(data []byte) (*Earth, error) {
	if len(data) < len(magic) || string(data[:len(magic)]) != magic {
		return nil, errors.New("this is not the basemap")
	}
	e, r := &Earth{data: data}, &reader{data: data[len(magic):]}
	for kind := range Kinds {
		count := r.count()
		e.lines, e.stretches = slices.Grow(e.lines, count), slices.Grow(e.stretches, count)
		var at Spot
		for range count {
			at = e.readLine(r, kind, at)
		}
	}
	e.towns = make([]packedTown, r.count())
	for i := range e.towns {
		e.towns[i].Spot = r.after(Spot{})
	}
	for i := range e.towns {
		length := r.count()
		e.towns[i].name = span{e.offset(r), e.offset(r) + int32(length)}
		r.data = r.data[length:]
	}
	if r.failed || len(r.data) > 0 {
		return nil, errors.New("the basemap is damaged or cut short")
	}
	return e, nil
}

// SpotOf rounds a longitude and a latitude.
func SpotOf(longitude, latitude float64) Spot {
	return Spot{int32(math.Round(longitude * PerDegree)), int32(math.Round(latitude * PerDegree))}
}
