package terrain_test

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"io/fs"
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/terrain"
)

func awkward(t *testing.T, name string) file { return file{name, fixture(t, "awkward/"+name)} }

// plane is the ground of plain.tif.
func plane(at sites.Position) float64 {
	return 600 + 400*(at.Longitude+120.5) + 1000*(at.Latitude-44.5)
}

func zipOf(files ...file) file { return file{"a.zip", zipped(files...)} }

func auxXML(name, band string) file {
	return file{name + ".aux.xml", []byte(`<PAMDataset><PAMRasterBand band="1">` + band + `</PAMRasterBand></PAMDataset>`)}
}

func TestSidecarsAndLayersInAZip(t *testing.T) {
	plain, gap, tenths := awkward(t, "plain.tif"), awkward(t, "gap-sidecar.tif"), awkward(t, "unit-dm.tif")
	for kind, f := range map[string]file{
		"no-data":               zipOf(gap, awkward(t, "gap-sidecar.tif.aux.xml")),
		"a mask, in capitals":   zipOf(gap, file{"GAP-SIDECAR.TIF.MSK", gap.data}),
		"a unit and a scale":    zipOf(tenths, auxXML(tenths.name, "<UnitType>Centimeters</UnitType><Scale>10</Scale>")),
		"a unit in words":       zipOf(plain, auxXML(plain.name, "<UnitType>metres above sea level</UnitType>")),
		"no unit":               zipOf(plain, auxXML(plain.name, "<UnitType>Unknown</UnitType>")),
		"a shaded copy":         zipOf(file{"a_hillshade.tif", gap.data}, plain),
		"a preview for a globe": zipOf(file{"a/PREVIEW/a.kml", nil}, file{"a/PREVIEW/a_QL.tif", gap.data}, plain),
	} {
		t.Run(kind, func(t *testing.T) {
			s := network(44.55, -120.45, 1)
			ground, _ := mustBuild(t, s, terrain.Options{}, f)
			checkGround(t, s, ground, plane, 8)
			if !terrain.IsFile(f.name, f.data) {
				t.Error("not recognised")
			}
		})
	}
}

func TestAwkwardFaultsNameTheirCause(t *testing.T) {
	plain := awkward(t, "plain.tif")
	for want, f := range map[string]file{
		"which has the heights?":       zipOf(file{"sigma.tif", plain.data}, plain),
		"only layers that go beside":   zipOf(file{"a_HEM.tif", plain.data}),
		`its heights as "fathom"`:      zipOf(plain, auxXML(plain.name, "<UnitType>fathom</UnitType>")),
		"unit or scale is missing":     zipOf(plain, auxXML(plain.name, "<Scale>100</Scale>")),
		"its .aux.xml file is damaged": zipOf(plain, file{"plain.tif.aux.xml", []byte("<PAMDataset><PAMRas")}),
		"the mask is 24 by 20":         zipOf(plain, file{"plain.tif.msk", fixture(t, "slope-int16-plain.tif")}),
		"a square of 601 points":       {"N44W121.hgt", make([]byte, 2*601*601)},
	} {
		if _, _, err := build(network(44.5, -120.5, 5), terrain.Options{}, f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	locked := func(string) ([]byte, error) { return nil, fs.ErrPermission }
	content := io.NewSectionReader(bytes.NewReader(plain.data), 0, int64(len(plain.data)))
	if _, err := terrain.OpenWithSidecars(plain.name, content, locked); err == nil || !strings.Contains(err.Error(), "permission") {
		t.Errorf("a sidecar that cannot be read gave %v", err)
	}
}

func TestWordsForAVoidInText(t *testing.T) {
	for _, word := range []string{"nan", "-nan", "NA", "null", "-1.#QNAN", "-3.4028234663852886e+38"} {
		text := strings.ReplaceAll(string(flawed(-1, square(3)).data), "-1\n", word+"\n")
		ground, report := mustBuild(t, network(0, 0, 1), terrain.Options{}, file{"a.asc", []byte(text)})
		if lowest, _ := ground.Extremes(); lowest != 600 || report.Voids == 0 {
			t.Errorf("%s: %v", word, report)
		}
	}
}

func TestAHalfSecondTileIsRead(t *testing.T) {
	data := bytes.Repeat([]byte{2, 88}, 7201*7201)
	ground, report := mustBuild(t, network(44.5, -120.5, 1), terrain.Options{Points: 20}, file{"N44W121.hgt", data})
	if lowest, highest := ground.Extremes(); lowest != 600 || highest != 600 {
		t.Error(report)
	}
}

// flawed is level ground at 600 m, in pixels of 111 m, but for those that a test picks.
func flawed(height int, picks func(column, row int) bool) file {
	return asciiGrid(60, 0.001, func(column, row int) int {
		if picks(column, row) {
			return height
		}
		return 600
	})
}

func square(side int) func(column, row int) bool {
	return func(column, row int) bool { return min(column, row) >= 25 && max(column, row) < 25+side }
}

func TestWildPixelsAreVoids(t *testing.T) {
	for kind, c := range map[string]struct {
		file
		count int
	}{
		"a spike":                  {flawed(21845, square(1)), 1},
		"a spike under the limit":  {flawed(2500, square(1)), 1},
		"a pit":                    {flawed(-400, square(1)), 1},
		"a cluster":                {flawed(5000, square(4)), 16},
		"a patch over the limit":   {flawed(21845, square(12)), 144},
		"a seam":                   {flawed(-8566, func(column, _ int) bool { return column == 30 }), 60},
		"a wide seam":              {flawed(-8566, func(_, row int) bool { return row/3 == 10 }), 180},
		"a slanting seam":          {flawed(4000, func(column, row int) bool { return column == row && row > 9 && row < 50 }), 40},
		"seams that cross":         {flawed(-8566, func(column, row int) bool { return column == 30 || row == 30 }), 119},
		"a seam along the edge":    {flawed(-8566, func(column, _ int) bool { return column == 0 }), 60},
		"a seam close to the edge": {flawed(-8566, func(column, _ int) bool { return column == 2 }), 60},
	} {
		// The flag must not turn them into sea.
		ground, report := mustBuild(t, network(0, 0, 1), terrain.Options{VoidsAreSea: true}, c.file)
		lowest, highest := ground.Extremes()
		if lowest != 600 || highest != 600 || !strings.Contains(report.String(), fmt.Sprintf("are voids: found %d\n", c.count)) {
			t.Errorf("%s: %v", kind, report)
		}
	}
}

func TestSteepGroundIsNotWild(t *testing.T) {
	for kind, f := range map[string]file{
		"a cliff":            flawed(2100, func(column, _ int) bool { return column > 30 }),
		"a slanting cliff":   flawed(2100, func(column, row int) bool { return column > 2*row }),
		"a cliff at the rim": flawed(2100, func(column, _ int) bool { return column == 0 }),
		"a mesa":             flawed(2100, square(10)),
		"a narrow ridge":     flawed(1150, func(column, _ int) bool { return column == 30 }),
		"a horn of 65°": asciiGrid(60, 0.001, func(column, row int) int {
			return max(600, 8800-int(238*math.Hypot(float64(column-30), float64(row-30))))
		}),
	} {
		if _, report := mustBuild(t, network(0, 0, 1), terrain.Options{}, f); strings.Contains(report.String(), "voids") {
			t.Errorf("%s: %v", kind, report)
		}
	}
}

func TestKeptGroundStopsAtTheLowestLand(t *testing.T) {
	deep := flawed(-900, func(column, _ int) bool { return column > 45 })
	ground, report := mustBuild(t, network(0, 0, 1), terrain.Options{KeepBelowSea: true}, deep)
	if lowest, _ := ground.Extremes(); lowest != -500 || !strings.Contains(report.String(), "no land is lower") {
		t.Error(report)
	}
}

// drawnTiles serves the same picture for every tile, and counts the requests.
func drawnTiles(side int, colour func(x, y int) int, asked *atomic.Int64) terrain.Server {
	picture := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		code := colour(i%side, i/side)
		picture.SetNRGBA(i%side, i/side, color.NRGBA{uint8(code >> 16), uint8(code >> 8), uint8(code), 255})
	}
	var data bytes.Buffer
	_ = png.Encode(&data, picture)
	return terrain.Server{URL: "http://127.0.0.1/{z}/{x}/{y}.png", Get: func(context.Context, string) ([]byte, error) {
		asked.Add(1)
		return data.Bytes(), nil
	}}
}

func terrarium(height int) int { return 256 * (height + 32768) }

// fetch asks for the four tiles that meet at latitude 0, longitude 0.
func fetch(ctx context.Context, server terrain.Server) (*scenario.Terrain, terrain.Report, error) {
	s, options := network(0, 0, 1), terrain.Options{Points: 120}
	request, err := server.Plan(s, options)
	if err != nil {
		return nil, terrain.Report{}, err
	}
	source, err := request.Fetch(ctx)
	if err != nil {
		return nil, terrain.Report{}, err
	}
	return terrain.Build(s, options, source)
}

func TestWildPixelsInTilesAreVoids(t *testing.T) {
	for _, side := range []int{256, 512} {
		ground, report, err := fetch(t.Context(), drawnTiles(side, func(x, y int) int {
			switch {
			case x == 0 || y == side-1:
				return terrarium(-8566)
			case x%20 == 10 && y%20 == 10:
				return terrarium(2000 + 500*(x%40))
			}
			return terrarium(600)
		}, new(atomic.Int64)))
		if err != nil {
			t.Fatal(err)
		}
		if lowest, highest := ground.Extremes(); lowest != 600 || highest != 600 || !strings.Contains(report.String(), "wild pixels") {
			t.Errorf("tiles of %d: %v", side, report)
		}
	}
}

func TestTilesOfBothSizesJoin(t *testing.T) {
	server := terrain.Server{URL: "http://127.0.0.1/{z}/{x}/{y}.png", Get: func(ctx context.Context, address string) ([]byte, error) {
		side := 256
		if strings.HasSuffix(address, "/512.png") {
			side = 512
		}
		// The ground is a valley along the tiles' western and eastern edges.
		valley := func(x, _ int) int { return terrarium(min(x, side-x) * 512 / side) }
		return drawnTiles(side, valley, new(atomic.Int64)).Get(ctx, address)
	}}
	ground, _, err := fetch(t.Context(), server)
	if err != nil {
		t.Fatal(err)
	}
	if north, south := ground.At(scenario.Point{X: 10, Y: 5}), ground.At(scenario.Point{X: 10, Y: -5}); math.Abs(north-131) > 2 || math.Abs(south-131) > 2 {
		t.Errorf("the small tile gives %g m, and the large one %g m", north, south)
	}
}

func TestOtherTilesAreRefusedForWhatTheyAre(t *testing.T) {
	for want, colour := range map[string]int{"Terrain-RGB": 10 * (600 + 10000), "pictures of a map": 0xf2efe9} {
		var asked atomic.Int64
		_, _, err := fetch(t.Context(), drawnTiles(256, func(int, int) int { return colour }, &asked))
		if err == nil || !strings.Contains(err.Error(), want) || asked.Load() > 4 {
			t.Errorf("want %q, got %v after %d requests", want, err, asked.Load())
		}
	}
}
