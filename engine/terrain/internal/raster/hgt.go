package raster

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
)

const hgtFormat = "SRTM"

var (
	hgtName = regexp.MustCompile(`([ns])(\d\d)_?([ew])(\d\d\d)(.*)`)
	// hgtOtherArea matches what may follow the corner in the name of a part of a degree, or of several degrees.
	hgtOtherArea = regexp.MustCompile(`^([a-z]{0,2}\d|[a-z]{1,2}\.|\.\d+\.|[._-][a-z]\d\d)`)
	hgtVersion   = regexp.MustCompile(`^v\d`)
)

// hgtShapes are the columns and rows of a tile, by its size. Far from the equator some have half the columns.
var hgtShapes = map[int64][2]int{
	2 * 1201 * 1201: {1201, 1201}, 2 * 3601 * 3601: {3601, 3601}, 2 * 1801 * 3601: {1801, 3601}, 2 * 7201 * 7201: {7201, 7201},
}

func isHGTSize(size int64) bool {
	_, known := hgtShapes[size]
	return known
}

// readHGT takes an SRTM tile: one square degree of big-endian heights, whose name gives its south-west corner.
func readHGT(in *input, size int64, content func() ([]byte, error)) (*Raster, error) {
	south, west, err := hgtCorner(in.name)
	if err != nil {
		return nil, err
	}
	shape, known := hgtShapes[size]
	if !known {
		return nil, refuseHGTSize(size)
	}
	r := &Raster{Format: hgtFormat, input: in, columns: shape[0], rows: shape[1]}
	r.oneBlock(content, func(block []byte, index int) float64 { return float64(int16(binary.BigEndian.Uint16(block[2*index:]))) })
	if err := cmp.Or(r.setUnits(band{}, crs{}), r.readMaskFile()); err != nil {
		return nil, err
	}
	across, down := 1/float64(r.columns-1), 1/float64(r.rows-1)
	return r, r.place(crs{}, placement{x: west - across/2, xPerColumn: across, y: south + 1 + down/2, yPerRow: -down})
}

func hgtCorner(name string) (south, west float64, err error) {
	found := hgtName.FindStringSubmatch(strings.ToLower(baseName(name)))
	if found == nil {
		return 0, 0, errors.New("only its name says where an .hgt file is, so it must keep one such as N43W116.hgt")
	}
	if rest := found[5]; hgtOtherArea.MatchString(rest) && !hgtVersion.MatchString(rest) {
		corner := strings.ToUpper(strings.Join(found[1:5], ""))
		return 0, 0, fmt.Errorf("its name says more than %s, so it may not cover that one whole degree, as an .hgt file must; "+
			"if it does, call it %[1]s.hgt", corner)
	}
	south, west = numberOrZero(found[2]), numberOrZero(found[4])
	if found[1] == "s" {
		south = -south
	}
	if found[3] == "w" {
		west = -west
	}
	return south, west, nil
}

func refuseHGTSize(size int64) error {
	if side := int64(math.Sqrt(float64(size / 2))); side > 1 && 2*side*side == size {
		return fmt.Errorf("it is a square of %d points a side, and only .hgt files of 1201, 3601 or 7201 are read", side)
	}
	return fmt.Errorf("an .hgt file has 2,884,802, 25,934,402 or 103,708,802 bytes, and this has %d; it may be cut short", size)
}
