// Reduce makes assets/basemap.bin from Natural Earth's 1:10m shapefiles, as Debian's libmagics++-data 4.13 has them.
// That package's file of oceans has the lakes too. It needs ogr2ogr, from gdal-bin.
//
//	go run ./render/internal/mapview/basemap/_reduce /usr/share/magics/10m assets/basemap.bin
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/wransim/wransim/render/internal/mapview/basemap"
)

const (
	mostBytes = 1_000_000
	// toleranceDeg is how far a reduced line may stray: about 800 m.
	toleranceDeg = 0.0072
	// longestDeg keeps a border that follows a parallel curved when it is projected.
	longestDeg = 0.5
)

// point is a longitude and a latitude.
type point [2]float64

type feature[Coordinates any] struct {
	Properties struct {
		Name       string
		Population float64 `json:"pop_max"`
	}
	Geometry struct{ Coordinates Coordinates }
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: reduce FOLDER-OF-SHAPEFILES OUTPUT")
	}
	var lines [basemap.Kinds][][]basemap.Spot
	for kind, from := range [basemap.Kinds]struct{ file, where string }{
		basemap.River:  {"rivers_lake_centerlines", "featurecla = 'River'"},
		basemap.Coast:  {"ocean", "featurecla = 'Ocean'"},
		basemap.Lake:   {"ocean", "featurecla IS NULL"},
		basemap.State:  {"admin_1_states_provinces_lines", "featurecla <> 'Admin-1 statistical meta bounds'"},
		basemap.Border: {"admin_0_boundary_lines_land", "featurecla NOT IN ('ForgetMagics', 'Lease limit', 'Overlay limit')"},
	} {
		for _, f := range read[[][]point](from.file, "-where", from.where, "-nlt", "MULTILINESTRING") {
			for _, line := range f.Geometry.Coordinates {
				if spots := reduce(line); len(spots) > 3 || len(spots) > 1 && spots[0] != spots[len(spots)-1] {
					lines[kind] = append(lines[kind], spots)
				}
			}
		}
	}
	places := read[point]("populated_places_simple")
	slices.SortStableFunc(places, func(a, b feature[point]) int { return cmp.Compare(b.Properties.Population, a.Properties.Population) })
	var towns []basemap.Town
	for _, place := range places {
		at := place.Geometry.Coordinates
		towns = append(towns, basemap.Town{Spot: basemap.SpotOf(at[0], at[1]), Name: place.Properties.Name})
	}
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	_, _ = packer.Write(basemap.Encode(lines, towns)) // A buffer takes anything.
	_ = packer.Close()
	fmt.Println(packed.Len(), "bytes")
	if packed.Len() > mostBytes {
		log.Fatal("that is over the limit; raise the tolerance")
	}
	if err := os.WriteFile(os.Args[2], packed.Bytes(), 0o644); err != nil {
		log.Fatal(err)
	}
}

func read[Coordinates any](file string, options ...string) []feature[Coordinates] {
	shapefile := filepath.Join(os.Args[1], "ne_10m_"+file+".shp")
	convert := exec.Command("ogr2ogr", append(options, "-f", "GeoJSON", "/vsistdout/", shapefile)...)
	convert.Stderr = os.Stderr
	var collection struct{ Features []feature[Coordinates] }
	text, err := convert.Output()
	if err == nil {
		err = json.Unmarshal(text, &collection)
	}
	if err != nil {
		log.Fatal(file, ": ", err)
	}
	return collection.Features
}

func reduce(line []point) []basemap.Spot {
	from := line[0]
	spots := []basemap.Spot{basemap.SpotOf(from[0], from[1])}
	for _, to := range simplify(line) {
		parts := math.Ceil(math.Hypot(to[0]-from[0], to[1]-from[1]) / longestDeg)
		for part := 1.0; part <= parts; part++ {
			spots = append(spots, basemap.SpotOf(from[0]+(to[0]-from[0])*part/parts, from[1]+(to[1]-from[1])*part/parts))
		}
		from = to
	}
	return slices.Compact(spots)
}

// simplify is Douglas and Peucker's method. It leaves out the first point.
func simplify(line []point) []point {
	first, last := line[0], line[len(line)-1]
	farthest, distance := 0, toleranceDeg
	for i, p := range line {
		// The floor keeps the corners of the sea at the pole.
		narrow := max(math.Cos(p[1]*math.Pi/180), 0.2)
		dx, dy := (last[0]-first[0])*narrow, last[1]-first[1]
		x, y := (p[0]-first[0])*narrow, p[1]-first[1]
		along := min(max((x*dx+y*dy)/max(dx*dx+dy*dy, 1e-18), 0), 1)
		if d := math.Hypot(x-along*dx, y-along*dy); d > distance {
			farthest, distance = i, d
		}
	}
	if farthest == 0 {
		return []point{last}
	}
	return append(simplify(line[:farthest+1]), simplify(line[farthest:])...)
}
