package raster

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine/pause"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var asciiKeys = []string{"ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"}

// neededKeys has the spellings of each thing that a header must give.
var neededKeys = [][]string{
	{"ncols"}, {"nrows"}, {"xllcorner", "xllcenter"}, {"yllcorner", "yllcenter"}, {"cellsize", "dx"}, {"cellsize", "dy"},
}

// isASCIIGrid passes over a byte-order mark, whose bytes in UTF-16 count as U+FFFD.
func isASCIIGrid(head []byte) bool {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(strings.ReplaceAll(string(head), "\x00", ""), "\ufeff\ufffd")))
	return len(words) > 0 && slices.Contains(asciiKeys, words[0]) && slices.Contains(words, "ncols")
}

// words splits text at white space, and counts its lines.
type words struct {
	*bufio.Scanner
	line int
}

func newWords(r io.Reader) *words {
	w := &words{bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop))), 1}
	// DOS programs end a file with Ctrl-Z, and some others pad it with zeros.
	isGap := func(b byte) bool { return b <= ' ' }
	w.Split(func(data []byte, atEnd bool) (int, []byte, error) {
		start := 0
		for ; start < len(data) && isGap(data[start]); start++ {
			if data[start] == '\n' {
				w.line++
			}
		}
		if length := slices.IndexFunc(data[start:], isGap); length >= 0 {
			return start + length, data[start : start+length], nil
		}
		if atEnd && start < len(data) {
			return len(data), data[start:], nil
		}
		return start, nil, nil
	})
	return w
}

// notNumbers are how C, R, GRASS and older Windows programs write a void, with or without a sign.
var notNumbers = []string{"nan", "nan(ind)", "na", "null", "1.#qnan", "1.#ind"}

// number takes a decimal comma too, as ArcGIS writes one where that is the custom.
func (w *words) number() (float64, error) {
	word := w.Bytes()
	if comma := bytes.IndexByte(word, ','); comma >= 0 {
		word = slices.Concat(word[:comma], []byte("."), word[comma+1:])
	}
	value, err := strconv.ParseFloat(string(word), 64)
	switch {
	case err == nil:
		return value, nil
	case slices.Contains(notNumbers, strings.ToLower(strings.TrimPrefix(w.Text(), "-"))):
		return math.NaN(), nil
	}
	return 0, fmt.Errorf("line %d: %.40q is not a number", w.line, w.Text())
}

// header stops with the first height as the present word.
func (w *words) header() (map[string]float64, error) {
	header := map[string]float64{}
	for w.Scan() && slices.Contains(asciiKeys, strings.ToLower(w.Text())) {
		key := strings.ToLower(w.Text())
		if _, twice := header[key]; twice {
			return nil, fmt.Errorf("line %d: the header has %s twice", w.line, key)
		}
		w.Scan()
		value, err := w.number()
		if err != nil {
			return nil, err
		}
		header[key] = value
	}
	isGiven := func(key string) bool {
		_, given := header[key]
		return given
	}
	for _, spellings := range neededKeys {
		if !slices.ContainsFunc(spellings, isGiven) {
			return nil, fmt.Errorf("line %d: the header ends with no %s", w.line, spellings[0])
		}
	}
	return header, nil
}

// readASCII takes an ESRI ASCII grid.
func readASCII(in *input, text io.Reader) (*Raster, error) {
	w := newWords(text)
	header, err := w.header()
	if err != nil {
		return nil, err
	}
	columns, rows := header["ncols"], header["nrows"]
	if !(columns >= 1 && rows >= 1) || columns != math.Trunc(columns) || rows != math.Trunc(rows) {
		return nil, errors.New("ncols and nrows must be whole numbers above 0")
	}
	if most := maxBlockBytes / 4; columns*rows > float64(most) {
		return nil, fmt.Errorf("the grid has over %d million points, which is the limit for text; convert it with: %s",
			most/1_000_000, in.translate())
	}
	r, err := newRaster(in, "ESRI ASCII", int(columns), int(rows))
	if err != nil {
		return nil, err
	}
	block, err := w.heights(r.columns, r.rows)
	if err != nil {
		return nil, err
	}
	r.oneBlock(func() ([]byte, error) { return block, nil }, readFloat32)
	return r, r.placeASCII(header)
}

func (w *words) heights(columns, rows int) (block []byte, err error) {
	count := 0
	for more := len(w.Bytes()) > 0; more; more = w.Scan() {
		height, err := w.number()
		if err != nil {
			return nil, err
		}
		count++
		if count > columns*rows {
			return nil, fmt.Errorf("line %d: there are more heights than the header's %d rows of %d", w.line, rows, columns)
		}
		block = appendFloat32(block, height)
		if count%4096 == 0 {
			pause.Point()
		}
	}
	if w.Err() != nil {
		return nil, fmt.Errorf("line %d: %w", w.line, errDamaged)
	}
	if count < columns*rows {
		return nil, fmt.Errorf("the file ends after %d heights, short of the header's %d rows of %d", count, rows, columns)
	}
	return block, nil
}

func appendFloat32(block []byte, value float64) []byte {
	return binary.LittleEndian.AppendUint32(block, math.Float32bits(float32(value)))
}

func readFloat32(block []byte, index int) float64 {
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(block[4*index:])))
}

func (r *Raster) placeASCII(header map[string]float64) error {
	across, down := cmp.Or(header["dx"], header["cellsize"]), cmp.Or(header["dy"], header["cellsize"])
	if !(across > 0 && down > 0) {
		return errors.New("cellsize must be above 0")
	}
	corner := func(axis string, cell float64) float64 {
		if centre, given := header[axis+"llcenter"]; given {
			return centre - cell/2
		}
		return header[axis+"llcorner"]
	}
	var stored band
	if noData, given := header["nodata_value"]; given {
		stored.noData = []float64{noData}
	}
	system, hasPrj := parsePrj(string(r.input.prj))
	if err := cmp.Or(r.setUnits(stored, system), r.readMaskFile()); err != nil {
		return err
	}
	err := r.place(system, placement{x: corner("x", across), xPerColumn: across, y: corner("y", down) + down*float64(r.rows), yPerRow: -down})
	if errors.Is(err, errNotDegrees) && !hasPrj {
		return fmt.Errorf("it needs its .prj file, beside it or in one zip with it: %w", err)
	}
	return err
}
