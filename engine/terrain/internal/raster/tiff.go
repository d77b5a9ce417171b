package raster

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
)

// The tags of TIFF 6.0, GeoTIFF 1.1 and GDAL that are read.
const (
	tagSubfileType    = 254
	tagWidth          = 256
	tagHeight         = 257
	tagBits           = 258
	tagCompression    = 259
	tagPhotometric    = 262
	tagStripOffsets   = 273
	tagSamples        = 277
	tagRowsPerStrip   = 278
	tagStripBytes     = 279
	tagPlanar         = 284
	tagPredictor      = 317
	tagTileWidth      = 322
	tagTileHeight     = 323
	tagTileOffsets    = 324
	tagTileBytes      = 325
	tagExtraSamples   = 338
	tagSampleFormat   = 339
	tagPixelScale     = 33550
	tagTiePoints      = 33922
	tagTransformation = 34264
	tagGeoKeys        = 34735
	tagGeoDoubles     = 34736
	tagGeoText        = 34737
	tagGDALMetadata   = 42112
	tagGDALNoData     = 42113
)

const (
	maxValuesInOneTag  = 1 << 22
	maxTagsInDirectory = 4096
	maxImages          = 64
)

var errDamaged = errors.New("the file is damaged or cut short")

// sampleType is how one number is stored.
type sampleType struct{ format, bytes int }

const unsigned, signed, floating = 1, 2, 3

// fieldTypes are the types that a tag's values may have, by their number in the file.
var fieldTypes = map[uint16]sampleType{
	1: {unsigned, 1}, 2: {unsigned, 1}, 3: {unsigned, 2}, 4: {unsigned, 4}, 16: {unsigned, 8},
	8: {signed, 2}, 9: {signed, 4}, 11: {floating, 4}, 12: {floating, 8},
}

func readUnsigned(order binary.ByteOrder, data []byte) uint64 {
	switch len(data) {
	case 1:
		return uint64(data[0])
	case 2:
		return uint64(order.Uint16(data))
	case 4:
		return uint64(order.Uint32(data))
	}
	return order.Uint64(data)
}

// at returns one of the numbers that data is a list of.
func (s sampleType) at(order binary.ByteOrder, data []byte, index int) float64 {
	bits := readUnsigned(order, data[index*s.bytes:][:s.bytes])
	switch spare := 64 - 8*s.bytes; {
	case s.format == signed:
		return float64(int64(bits<<spare) >> spare)
	case s.format == floating && s.bytes == 4:
		return float64(math.Float32frombits(uint32(bits)))
	case s.format == floating:
		return math.Float64frombits(bits)
	}
	return float64(bits)
}

// tiff is one image of a TIFF or BigTIFF file. Reading its tags keeps the first error.
type tiff struct {
	file  *io.SectionReader
	order binary.ByteOrder
	// word is the size of an offset.
	word uint64
	tags map[uint16]tag
	// next is the offset of the next image's directory, or zero.
	next uint64
	err  error
}

type tag struct {
	sampleType
	count uint64
	// value holds the values if they fit, and otherwise their offset.
	value []byte
}

func isTIFF(head []byte) bool {
	return hasPrefix(head, "II*\x00", "MM\x00*", "II+\x00", "MM\x00+")
}

// openTIFF returns the first image.
func openTIFF(file *io.SectionReader) (*tiff, error) {
	t := &tiff{file: file, order: binary.LittleEndian, word: 4}
	head := t.bytes(0, 16)
	if !isTIFF(head) {
		return nil, cmp.Or(t.err, errDamaged)
	}
	if head[0] == 'M' {
		t.order = binary.BigEndian
	}
	if big := t.order.Uint16(head[2:]) == '+'; big {
		t.word = 8
	}
	t.next = readUnsigned(t.order, head[t.word:2*t.word])
	return t.nextImage()
}

func (t *tiff) nextImage() (*tiff, error) {
	image := &tiff{file: t.file, order: t.order, word: t.word, tags: map[uint16]tag{}}
	countBytes, entryBytes := uint64(2), 4+2*t.word
	if t.word == 8 {
		countBytes = 8
	}
	count := image.bytes(t.next, countBytes)
	if count == nil || readUnsigned(t.order, count) > maxTagsInDirectory {
		return nil, errDamaged
	}
	start, length := t.next+countBytes, entryBytes*readUnsigned(t.order, count)
	for entry := range slices.Chunk(image.bytes(start, length), int(entryBytes)) {
		if sample, known := fieldTypes[t.order.Uint16(entry[2:])]; known {
			image.tags[t.order.Uint16(entry)] = tag{sample, readUnsigned(t.order, entry[4:4+t.word]), entry[4+t.word:]}
		}
	}
	// Some writers end the file without this last offset.
	next := make([]byte, t.word)
	_, _ = t.file.ReadAt(next, int64(start+length))
	image.next = readUnsigned(t.order, next)
	return image, image.err
}

func (t *tiff) bytes(offset, length uint64) []byte {
	if size := uint64(t.file.Size()); offset > size || length > size-offset {
		t.err = errDamaged
		return nil
	}
	data := make([]byte, length)
	if n, err := t.file.ReadAt(data, int64(offset)); n < len(data) {
		t.err = err
		return nil
	}
	return data
}

func (t *tiff) raw(id uint16) []byte {
	tag := t.tags[id]
	if tag.count > maxValuesInOneTag {
		t.err = errTooFine
		return nil
	}
	length := tag.count * uint64(tag.bytes)
	if length <= uint64(len(tag.value)) {
		return tag.value[:length]
	}
	return t.bytes(readUnsigned(t.order, tag.value), length)
}

func (t *tiff) text(id uint16) string { return strings.Trim(string(t.raw(id)), "\x00 ") }

func (t *tiff) numbers(id uint16) []float64 {
	data, tag := t.raw(id), t.tags[id]
	if len(data) == 0 {
		return nil
	}
	values := make([]float64, tag.count)
	for i := range values {
		values[i] = tag.at(t.order, data, i)
	}
	return values
}

// whole returns a tag's first value, held within 0 to 2³¹−1.
func (t *tiff) whole(id uint16, otherwise int) int {
	if values := t.numbers(id); len(values) > 0 && values[0] >= 0 {
		return int(min(values[0], math.MaxInt32))
	}
	return otherwise
}
