package terrain_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/terrain"
)

// surface is the slope that testdata/make.sh writes.
func surface(at sites.Position) float64 {
	column, row := (at.Longitude+115.115)/0.01, (43.095-at.Latitude)/0.01
	return 1000 + 7*column + 3*row + column*row
}

// network has a station and a CPE this far south-west and north-east of a place.
func network(latitude, longitude, km float64) *scenario.Scenario {
	return &scenario.Scenario{
		ChannelsMHz: []float64{617}, Model: scenario.DefaultModel(), Origin: &scenario.Origin{Latitude: latitude, Longitude: longitude},
		Stations: []scenario.Site{{ID: "Mast", Point: scenario.Point{X: -km, Y: -km}}},
		CPEs:     []scenario.Site{{ID: "Farm", Point: scenario.Point{X: km, Y: km}}},
	}
}

func fixture(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// file is a name and its content.
type file struct {
	name string
	data []byte
}

func zipped(files ...file) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, f := range files {
		part, _ := archive.Create(f.name)
		_, _ = part.Write(f.data)
	}
	_ = archive.Close()
	return data.Bytes()
}

func build(s *scenario.Scenario, options terrain.Options, files ...file) (*scenario.Terrain, terrain.Report, error) {
	var sources []*terrain.Source
	for _, f := range files {
		source, err := terrain.Read(f.name, f.data)
		if err != nil {
			return nil, terrain.Report{}, err
		}
		sources = append(sources, source)
	}
	return terrain.Build(s, options, sources...)
}

func mustBuild(t *testing.T, s *scenario.Scenario, options terrain.Options, files ...file) (*scenario.Terrain, terrain.Report) {
	t.Helper()
	ground, report, err := build(s, options, files...)
	if err != nil {
		t.Fatal(err)
	}
	return ground, report
}

// checkGround compares the ground between a scenario's two sites with a formula.
func checkGround(t *testing.T, s *scenario.Scenario, ground *scenario.Terrain, want func(sites.Position) float64, withinM float64) {
	t.Helper()
	km := s.CPEs[0].X
	for i := range 121 {
		p := scenario.Point{X: km * float64(i%11-5) / 5, Y: km * float64(i/11-5) / 5}
		if got, want := ground.At(p), want(sites.Unproject(*s.Origin, p)); !(math.Abs(got-want) <= withinM) {
			t.Fatalf("the ground at %v is %.2f m, want %.2f", p, got, want)
		}
	}
}

func TestEveryEncodingGivesTheSameSlope(t *testing.T) {
	plain := fixture(t, "slope.asc")
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(plain)
	_ = packer.Close()
	files := []file{
		{"slope.asc.gz", packed.Bytes()},
		{"utm.zip", zipped(file{"a/utm.asc", fixture(t, "utm.asc")}, file{"a/utm.prj", fixture(t, "utm.prj")}, file{"__MACOSX/._utm.asc", nil})},
		{"windows.txt", append([]byte("\ufeff"), strings.ToUpper(strings.NewReplacer("\n", "\r\n", ".", ",").Replace(string(plain)))...)},
		{"centres.asc", []byte(strings.NewReplacer("xllcorner -115.12", "xllcenter -115.115", "yllcorner 42.9", "yllcenter 42.905").Replace(string(plain)))},
		{"eastwards.asc", bytes.Replace(plain, []byte("-115.12"), []byte("244.88"), 1)},
	}
	paths, _ := filepath.Glob("testdata/slope*")
	if len(paths) < 10 {
		t.Fatal("fixtures are missing:", paths)
	}
	for _, path := range paths {
		files = append(files, file{filepath.Base(path), fixture(t, filepath.Base(path))})
	}
	for _, f := range files {
		t.Run(f.name, func(t *testing.T) {
			if !terrain.IsFile(f.name, f.data) {
				t.Error("not recognised")
			}
			s := network(43, -115, 7)
			ground, _ := mustBuild(t, s, terrain.Options{}, f)
			checkGround(t, s, ground, surface, 0.8)
		})
	}
}

// hgt makes a 3" tile from its south-west corner.
func hgt(latitude, longitude float64, height func(sites.Position) float64) []byte {
	var data []byte
	for i := range 1201 * 1201 {
		at := sites.Position{Latitude: latitude + 1 - float64(i/1201)/1200, Longitude: longitude + float64(i%1201)/1200}
		data = binary.BigEndian.AppendUint16(data, uint16(int16(math.Round(height(at)))))
	}
	return data
}

// acrossTheDateLine rises eastwards and southwards.
func acrossTheDateLine(at sites.Position) float64 {
	return 3000 + 2400*math.Remainder(at.Longitude-180, 360) - 1200*(at.Latitude+16.5)
}

func TestSRTMTilesJoinAcrossTheDateLine(t *testing.T) {
	s := network(-16.5, 179.99, 5)
	west, east := file{"S17E179.hgt", hgt(-17, 179, acrossTheDateLine)}, file{"s17w180.hgt", hgt(-17, -180, acrossTheDateLine)}
	ground, report := mustBuild(t, s, terrain.Options{}, west, file{"download.zip", zipped(east)})
	checkGround(t, s, ground, acrossTheDateLine, 0.6)
	grid := ground.Grid()
	if far := grid.Point(grid.Columns-1, grid.Rows-1); grid.NorthWest != (scenario.Point{X: -21, Y: 21}) || far.X < 21 || far.X > 21.1 || grid.StepKm != 0.088 {
		t.Errorf("the grid should reach 16 km past the sites, as finely as the source: %+v", grid)
	}
	if report.Voids+report.Beyond+report.BelowSea+len(report.Warnings) > 0 {
		t.Error(report)
	}
	if coarse, _ := mustBuild(t, s, terrain.Options{Points: 43}, west, east); coarse.Grid().Columns != 43 || coarse.Grid().StepKm != 1 {
		t.Errorf("43 points gave %+v", coarse.Grid())
	}
	if _, _, err := build(s, terrain.Options{}, west); err == nil || !strings.Contains(err.Error(), `the CPE "Farm", at latitude -16.455, longitude -179.963, is off`) {
		t.Errorf("with one tile: %v", err)
	}
}

// asciiGrid is a square about latitude 0, longitude 0.
func asciiGrid(side int, cell float64, height func(column, row int) int) file {
	corner := -cell * float64(side) / 2
	text := fmt.Appendf(nil, "ncols %d\nnrows %[1]d\nxllcorner %g\nyllcorner %[2]g\ncellsize %g\nnodata_value -1\n", side, corner, cell)
	for i := range side * side {
		text = fmt.Appendln(text, height(i%side, i/side))
	}
	return file{fmt.Sprint(cell, ".asc"), text}
}

func TestVoidsAreFilledAndTheSeaIsLevel(t *testing.T) {
	ground, report := mustBuild(t, network(0, 0, 15), terrain.Options{}, asciiGrid(40, 0.01, func(column, row int) int {
		switch {
		case column >= 17 && column < 23 && row >= 17 && row < 23:
			return []int{-1, -32768, -9999}[column%3]
		case row < 5:
			return -40
		}
		return 200
	}))
	if middle, north := ground.At(scenario.Point{}), ground.At(scenario.Point{Y: 20}); middle != 200 || north != 0 {
		t.Errorf("the void is %g m high and the sea %g m", middle, north)
	}
	if report.Voids < 25 || report.Voids > 49 || report.BelowSea < 160 || report.BelowSea > 210 || !strings.Contains(report.String(), "ends within 16 km") {
		t.Error(report)
	}
	if west := ground.Grid().NorthWest.X; west < -22.3 || west > -21.9 {
		t.Errorf("the file ends 22.2 km west, and the grid at %g", west)
	}
}

func TestTheFinestFileCounts(t *testing.T) {
	level := func(m int) func(int, int) int { return func(int, int) int { return m } }
	ground, report := mustBuild(t, network(0, 0, 15), terrain.Options{},
		asciiGrid(10, 0.1, level(100)), asciiGrid(10, 0.01, level(300)), file{"far.asc", fixture(t, "slope.asc")})
	if middle, rim := ground.At(scenario.Point{}), ground.At(scenario.Point{X: 15}); middle != 300 || rim != 100 || !strings.Contains(report.String(), "far.asc was not used") {
		t.Errorf("%g m in the middle and %g at the rim; %v", middle, rim, report)
	}
}

func TestFaultsNameTheirCause(t *testing.T) {
	plain, tiff := fixture(t, "slope.asc"), fixture(t, "slope-float32-deflate-bigtiff.tif")
	edited := func(old, new string) []byte { return bytes.Replace(plain, []byte(old), []byte(new), 1) }
	flipped := bytes.Clone(tiff)
	flipped[len(flipped)-2] ^= 1
	for want, f := range map[string]file{
		"EPSG:5070, and only degrees and UTM on WGS 84 or its like are read; convert it with: gdalwarp -t_srs EPSG:4326": {"a.tif", fixture(t, "albers.tif")},
		"compressed by ZSTD":           {"a.tif", fixture(t, "zstd.tif")},
		"a picture in colour":          {"a.tif", fixture(t, "colour.tif")},
		"does not say where on Earth":  {"a.tif", fixture(t, "nowhere.tif")},
		"damaged or cut short":         {"a.tif", tiff[:len(tiff)-20]},
		"is damaged":                   {"a.tif", flipped},
		"is empty":                     {"a.tif", nil},
		"a web page":                   {"N43W116.hgt.zip", []byte("<!DOCTYPE html><title>Log in</title>")},
		"this has 100":                 {"N43W116.hgt", make([]byte, 100)},
		"such as N43W116.hgt":          {"ground.hgt", make([]byte, 2*1201*1201)},
		"must hold 1 to 1000":          {"a.zip", zipped(file{"readme.txt", nil})},
		"needs its .prj file":          {"utm.asc", fixture(t, "utm.asc")},
		`the projection "OSGB"`:        {"a.zip", zipped(file{"a.asc", plain}, file{"a.prj", []byte(`PROJCS["OSGB"]`)})},
		`line 7: "x" is not a number`:  {"a.asc", edited("1007", "x")},
		"line 26: there are more":      {"a.asc", edited("nrows 20", "nrows 19")},
		"ends after 480 heights":       {"a.asc", edited("nrows 20", "nrows 21")},
		"ends with no cellsize":        {"a.asc", edited("cellsize 0.01", "")},
		"the limit for text":           {"a.asc", edited("nrows 20", "nrows 9000000")},
		"if the heights are in feet":   {"a.asc", bytes.ReplaceAll(plain, []byte(" 1"), []byte(" 11"))},
		"and so for 1 more":            {"a.asc", edited("42.9", "12.9")},
		"elevation data has no height": {"a.asc", []byte("ncols 1 nrows 1 xllcorner -116 yllcorner 42 cellsize 2 -9999")},
		"not a GeoTIFF":                {"a.csv", []byte("lat,lon\n1,2")},
	} {
		if _, _, err := build(network(43, -115, 7), terrain.Options{}, f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestInventedHillsFollowTheSeed(t *testing.T) {
	invent := func(seed uint64) *scenario.Terrain {
		ground, err := terrain.Invent(network(0, 0, 30), 600, seed, terrain.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return ground
	}
	s := network(0, 0, 30)
	s.Terrain = invent(1)
	if lowest, highest := s.Terrain.Extremes(); lowest != 0 || highest != 600 || !s.Terrain.Equal(invent(1)) || s.Terrain.Equal(invent(2)) {
		t.Errorf("the hills run from %g to %g m, or do not follow the seed", lowest, highest)
	}
	text, _ := s.MarshalJSON()
	if again, err := scenario.Parse(text); err != nil || again.Terrain.Credit() != terrain.InventedCredit || !again.Terrain.Equal(s.Terrain) {
		t.Errorf("the file lost the hills or their label: %v", err)
	}
}

func FuzzRead(f *testing.F) {
	entries, _ := os.ReadDir("testdata")
	for _, entry := range entries {
		if !entry.IsDir() {
			f.Add(entry.Name(), fixture(f, entry.Name()))
		}
	}
	for _, name := range []string{"gap-mask.tif", "gap-alpha.tif", "spike.tif"} {
		f.Add(name, fixture(f, "awkward/"+name))
	}
	f.Add("a.zip", zipped(file{"utm.asc", fixture(f, "utm.asc")}, file{"utm.prj", fixture(f, "utm.prj")}, file{"N42W115.hgt", []byte("short")}))
	f.Fuzz(func(t *testing.T, name string, data []byte) {
		terrain.IsFile(name, data)
		s := network(43, -115, 7)
		var err error
		if s.Terrain, _, err = build(s, terrain.Options{Points: 12}, file{name, data}); err != nil {
			return
		}
		if lowest, _ := s.Terrain.Extremes(); lowest < 0 || s.Validate() != nil {
			t.Errorf("the ground is as low as %g m, or invalid: %v", lowest, s.Validate())
		}
	})
}
