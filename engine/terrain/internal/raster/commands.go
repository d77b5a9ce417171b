package raster

import (
	"fmt"
	"math"
	"path"
	"strings"

	"github.com/wransim/wransim/engine/internal/shell"
	"github.com/wransim/wransim/engine/pause"
)

// Added to EPSG:4326, these label a file's values as feet above the sea, or as metres or feet below it.
const heightsInFeet, depthsInMetres, depthsInFeet = "+8050", "+5715", "+8051"

const ifInFeet = "add " + heightsInFeet + " to the 4326 if its heights are feet"

// warp returns the GDAL command that puts the file into degrees on WGS 84.
//
// Left to itself, gdalwarp converts feet but keeps the label, and fills the corners with zeros. So -novshift leaves the
// values alone, the target system says what they are, and -dstnodata marks the corners, in a type that can hold the mark.
func (in *input) warp(metresPerUnit float64, options ...string) string {
	target := "EPSG:4326"
	switch {
	case metresPerUnit == metresPerFoot:
		target += heightsInFeet
	case metresPerUnit == -metresPerFoot:
		target += depthsInFeet
	case metresPerUnit < 0:
		target += depthsInMetres
	}
	return in.command("gdalwarp -t_srs "+target+" -novshift -r bilinear -ot Float32 -dstnodata -9999 -overwrite", options)
}

// warp also declares the file's mark for a void, if the file does not. GDAL would blend it into the heights beside it.
func (r *Raster) warp(metresPerUnit float64, options ...string) string {
	if mark, found := r.undeclaredMark(); found {
		options = append(options, fmt.Sprint("-srcnodata ", mark))
	}
	return r.input.warp(metresPerUnit, options...)
}

// undeclaredMark tries a lattice of pixels, and gives up early in a very large file.
func (r *Raster) undeclaredMark() (mark float64, found bool) {
	if len(r.noData) > 0 || r.blocks.decode == nil {
		return 0, false
	}
	const lattice = 1000
	values := newCache(&r.blocks, r.columns)
	for y := 0; y < r.rows && values.spent < maxCacheBytes && values.err == nil; y += ceilDiv(r.rows, lattice) {
		pause.Point()
		for x := 0; x < r.columns; x += ceilDiv(r.columns, lattice) {
			if stored := values.at(pixel{x, y}); !math.IsNaN(stored) && r.isVoid(stored) {
				return stored, true
			}
		}
	}
	return 0, false
}

// translate returns the GDAL command that writes the same grid in an encoding that is read.
func (in *input) translate(options ...string) string {
	return in.command("gdal_translate -ot Float32 -co COMPRESS=DEFLATE -co TILED=YES", options)
}

// command writes to the current folder, since the file's own may be read-only.
func (in *input) command(program string, options []string) string {
	base := baseName(in.name)
	output := strings.TrimSuffix(base, path.Ext(base)) + "-converted.tif"
	source := in.name
	switch hasSidecars := in.prj != nil || in.aux != "" || in.mask != nil; {
	case extension(in.archive) == ".zip":
		source = "/vsizip/" + in.archive + "/" + in.name
	case in.archive != "":
		source = "/vsizip/{" + in.archive + "}/" + in.name
	case in.gzipped != "" && in.gzipped != in.name && hasSidecars: // GDAL would not find them through /vsigzip/.
		program = "gzip -dk " + shell.Path(in.gzipped) + " && " + program
	case in.gzipped != "":
		source = "/vsigzip/" + in.gzipped
	}
	words := append([]string{program}, options...)
	return strings.Join(append(words, shell.Path(source), shell.Path(output)), " ")
}
