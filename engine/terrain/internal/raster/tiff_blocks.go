package raster

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/wransim/wransim/engine/pause"
	"golang.org/x/image/tiff/lzw"
)

const (
	uncompressed, runLengths             = 1, 32773
	noPredictor, differences, byteplanes = 1, 2, 3
	// mostPacked is above what deflate and LZW can achieve.
	mostPacked = 4000
)

// decompressors are by the value of the Compression tag.
var decompressors = map[int]func(io.Reader) (io.Reader, error){
	uncompressed: func(r io.Reader) (io.Reader, error) { return r, nil },
	5:            func(r io.Reader) (io.Reader, error) { return lzw.NewReader(r, lzw.MSB, 8), nil },
	8:            inflate,
	32946:        inflate,
	runLengths:   func(r io.Reader) (io.Reader, error) { return &packBits{packed: bufio.NewReader(r)}, nil },
}

var otherCompressions = map[int]string{7: "JPEG", 34887: "LERC", 34925: "LZMA", 50000: "ZSTD", 50001: "WebP", 50002: "JPEG XL"}

func inflate(r io.Reader) (io.Reader, error) { return zlib.NewReader(r) }

// encodingError is a sound way to store a TIFF that is not read. GDAL can store it in another.
type encodingError string

func (e encodingError) Error() string { return string(e) }

// tiffBlocks decodes the strips or tiles of one band.
type tiffBlocks struct {
	*tiff
	sample                       sampleType
	bits, compression, predictor int
	// stride is how many samples a pixel has in a block, and band is which of them is read.
	stride, band  int
	columns, rows int
	// imageRows is where the last strip ends. It is zero for tiles, which are always whole.
	imageRows      int
	offsets, sizes []float64
}

// blocks returns a band, counted from zero.
func (t *tiff) blocks(band int) (blocks, error) {
	columns, rows, bits := t.whole(tagWidth, 0), t.whole(tagHeight, 0), t.whole(tagBits, 1)
	b := &tiffBlocks{
		tiff: t, sample: sampleType{t.whole(tagSampleFormat, unsigned), bits / 8}, bits: bits,
		compression: t.whole(tagCompression, uncompressed), predictor: t.whole(tagPredictor, noPredictor),
		stride: t.whole(tagSamples, 1), band: band,
		columns: columns, rows: min(t.whole(tagRowsPerStrip, rows), rows), imageRows: rows,
		offsets: t.numbers(tagStripOffsets), sizes: t.numbers(tagStripBytes),
	}
	if _, tiled := t.tags[tagTileWidth]; tiled {
		b.columns, b.rows = t.whole(tagTileWidth, 0), t.whole(tagTileHeight, 0)
		b.imageRows = 0
		if offsets := t.numbers(tagTileOffsets); offsets != nil {
			b.offsets, b.sizes = offsets, t.numbers(tagTileBytes)
		}
	}
	if bandByBand := t.whole(tagPlanar, 1) == 2; bandByBand && band < b.stride {
		earlier := band * (min(len(b.offsets), len(b.sizes)) / b.stride)
		b.offsets, b.sizes = b.offsets[earlier:], b.sizes[earlier:]
		b.stride, b.band = 1, 0
	}
	if b.compression == uncompressed || b.compression == runLengths {
		b.predictor = noPredictor
	}
	if err := cmp.Or(b.err, b.checkEncoding(), b.checkLayout(columns, rows)); err != nil {
		return blocks{}, err
	}
	stored := blocks{b.columns, b.rows, b.decode, b.value, min(maxDecodedBytes, mostPacked*t.file.Size())}
	if b.compression == uncompressed && b.imageRows > 0 {
		stored.rows, stored.decode = 1, b.plainRow
	} else if float64(b.rowBytes())*float64(b.rows) > float64(maxBlockBytes) {
		return blocks{}, encodingError(fmt.Sprintf("a strip or tile is over the limit of %d MB", maxBlockBytes>>20))
	}
	return stored, nil
}

func (b *tiffBlocks) checkEncoding() error {
	if decompressors[b.compression] == nil {
		name := cmp.Or(otherCompressions[b.compression], fmt.Sprint("method ", b.compression))
		return encodingError("it is compressed by " + name + ", and only deflate, LZW and PackBits are read")
	}
	isInteger := (b.sample.format == unsigned || b.sample.format == signed) && slices.Contains([]int{8, 16, 32, 64}, b.bits)
	isFloat := b.sample.format == floating && (b.bits == 32 || b.bits == 64)
	isBitMask := b.bits == 1 && b.stride == 1 && b.predictor == noPredictor && b.isMask()
	if !isInteger && !isFloat && !isBitMask {
		return encodingError(fmt.Sprintf("its %d-bit numbers are of a sort that is not read", b.bits))
	}
	return nil
}

func (b *tiffBlocks) checkLayout(columns, rows int) error {
	switch {
	case b.predictor < noPredictor, b.predictor > byteplanes, b.stride <= b.band, b.stride > 64:
		return errDamaged
	case b.columns < 1, b.rows < 1, b.columns > maxSide:
		return errDamaged
	case min(len(b.offsets), len(b.sizes)) < ceilDiv(columns, b.columns)*ceilDiv(rows, b.rows):
		return errDamaged
	}
	for i := range min(len(b.offsets), len(b.sizes)) {
		if !(b.offsets[i] >= 0 && b.sizes[i] >= 0 && b.offsets[i]+b.sizes[i] <= float64(b.file.Size())) {
			return errDamaged
		}
	}
	return nil
}

func (b *tiffBlocks) rowBytes() int { return ceilDiv(b.columns*b.stride*b.bits, 8) }

func (b *tiffBlocks) value(block []byte, x, y int) float64 {
	row := block[y*b.rowBytes():]
	switch {
	case b.bits == 1:
		return float64(row[x/8] >> (7 - x%8) & 1)
	case b.predictor == byteplanes:
		return b.sample.at(binary.BigEndian, row, x*b.stride+b.band)
	}
	return b.sample.at(b.order, row, x*b.stride+b.band)
}

// plainRow reads one row of an uncompressed strip, which may then be of any size.
func (b *tiffBlocks) plainRow(row int) ([]byte, error) {
	strip, start := row/b.rows, row%b.rows*b.rowBytes()
	if b.sizes[strip] == 0 {
		return nil, nil
	}
	if float64(start+b.rowBytes()) > b.sizes[strip] {
		return nil, errDamaged
	}
	return b.bytes(uint64(b.offsets[strip])+uint64(start), uint64(b.rowBytes())), b.err
}

func (b *tiffBlocks) decode(index int) ([]byte, error) {
	if b.sizes[index] == 0 {
		return nil, nil
	}
	rows := b.rows
	if b.imageRows > 0 {
		rows = min(rows, b.imageRows-index*b.rows)
	}
	if float64(rows*b.rowBytes()) > mostPacked*b.sizes[index] {
		return nil, errDamaged
	}
	unpacked, err := decompressors[b.compression](io.NewSectionReader(b.file, int64(b.offsets[index]), int64(b.sizes[index])))
	if err != nil {
		return nil, errDamaged
	}
	block, spare := make([]byte, rows*b.rowBytes()), make([]byte, b.rowBytes())
	for row := range slices.Chunk(block, b.rowBytes()) {
		pause.Point()
		if _, err := io.ReadFull(unpacked, row); err != nil {
			return nil, errDamaged
		}
		switch b.predictor {
		case differences:
			b.sumDifferences(row)
		case byteplanes:
			b.joinBytePlanes(row, spare)
		}
	}
	// Deflate's checksum comes last.
	if _, err := unpacked.Read(spare); errors.Is(err, zlib.ErrChecksum) {
		return nil, errDamaged
	}
	return block, nil
}

// sumDifferences undoes the predictor of TIFF 6.0, section 14.
func (b *tiffBlocks) sumDifferences(row []byte) {
	size := b.sample.bytes
	var sum uint64
	for pixel := range slices.Chunk(row, size*b.stride) {
		sample := pixel[b.band*size:][:size]
		sum += readUnsigned(b.order, sample)
		switch size {
		case 1:
			sample[0] = byte(sum)
		case 2:
			b.order.PutUint16(sample, uint16(sum))
		case 4:
			b.order.PutUint32(sample, uint32(sum))
		default:
			b.order.PutUint64(sample, sum)
		}
	}
}

// joinBytePlanes undoes the predictor of Adobe's TIFF Technical Note 3, and leaves the row big-endian.
func (b *tiffBlocks) joinBytePlanes(row, planes []byte) {
	copy(planes, row)
	for i := b.stride; i < len(planes); i++ {
		planes[i] += planes[i-b.stride]
	}
	size, samples := b.sample.bytes, b.columns*b.stride
	for plane := range size {
		for i, part := range planes[plane*samples:][:samples] {
			row[i*size+plane] = part
		}
	}
}

// packBits undoes the run-length coding of TIFF 6.0, section 9.
type packBits struct {
	packed *bufio.Reader
	run    []byte
}

func (p *packBits) Read(into []byte) (int, error) {
	for len(p.run) == 0 {
		code, err := p.packed.ReadByte()
		switch {
		case err == nil && code < 128:
			p.run = make([]byte, code+1)
			_, err = io.ReadFull(p.packed, p.run)
		case err == nil && code > 128:
			var repeated byte
			repeated, err = p.packed.ReadByte()
			p.run = bytes.Repeat([]byte{repeated}, 257-int(code))
		}
		if err != nil {
			return 0, err
		}
	}
	n := copy(into, p.run)
	p.run = p.run[n:]
	return n, nil
}
