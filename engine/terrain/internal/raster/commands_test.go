package raster

import (
	"archive/zip"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/terrain/testdata/gdaltest"
)

// plane is the ground of testdata/awkward/plain.tif.
func plane(at sites.Position) float64 {
	return 600 + 400*(at.Longitude+120.5) + 1000*(at.Latitude-44.5)
}

// inScratchFolder moves the test to a copy of the awkward files.
func inScratchFolder(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("../../testdata/awkward")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
}

// samplePlane returns a file's errors and warnings. If there are none, its heights must be the plane's, with none false.
// It allows for a height beside a void, which may be that of a pixel a kilometre away.
func samplePlane(t *testing.T, name string) (complaint string) {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	rasters, err := Open(name, InMemory(data), os.ReadFile)
	if err != nil {
		return err.Error()
	}
	var places []sites.Position
	var heights []float64
	for i := range 81 * 81 {
		places = append(places, sites.Position{Latitude: 44.1 + float64(i/81)/100, Longitude: -120.9 + float64(i%81)/100})
		heights = append(heights, math.NaN())
	}
	if _, err := rasters[0].Sample(places, heights); err != nil {
		return err.Error()
	}
	if warnings := rasters[0].Warnings; len(warnings) > 0 {
		return strings.Join(warnings, "\n")
	}
	if middle := heights[len(heights)/2]; !(math.Abs(middle-600) < 2) {
		t.Errorf("%s has the middle at %g m, want 600", name, middle)
	}
	for i, height := range heights {
		if math.Abs(height-plane(places[i])) > 25 {
			t.Fatalf("%s has %v at %g m, want %g", name, places[i], height, plane(places[i]))
		}
	}
	return ""
}

// followAdvice runs the command that a file is refused with, after any edits to it, and reads what that writes.
func followAdvice(t *testing.T, name, cause string, edits ...string) {
	t.Helper()
	complaint := samplePlane(t, name)
	if !strings.Contains(complaint, cause) {
		t.Fatalf("want %q, got %q", cause, complaint)
	}
	gdaltest.Run(t, strings.NewReplacer(edits...).Replace(gdaltest.Suggested(t, complaint)))
	written, _ := filepath.Glob("*-converted.tif")
	if len(written) != 1 {
		t.Fatalf("%s\nwrote %q", complaint, written)
	}
	if again := samplePlane(t, written[0]); again != "" {
		t.Errorf("%s\nand then: %s", complaint, again)
	}
}

const (
	toAlbers = "gdalwarp -q -r bilinear -t_srs EPSG:5070 "
	toFeet   = "gdal_translate -q -ot Float32 -scale 0 0.3048 0 1 "
	noData   = "-dstnodata -32768 "
)

func TestSuggestedCommandsGiveTheRightGround(t *testing.T) {
	gdaltest.Need(t)
	for kind, c := range map[string]struct {
		script, file, cause string
		edits               []string
	}{
		"declared feet":   {"", "state-plane-navd88-feet.tif", "EPSG:6557", nil},
		"undeclared feet": {"", "state-plane-feet.tif", "heights may be feet too", nil},
		"metres on a map in feet": {
			"gdalwarp -q -r bilinear -t_srs EPSG:2992 " + noData + "plain.tif a.tif", "a.tif", "leave out the +8050", []string{"+8050", ""},
		},
		"no units at all": {
			"gdal_translate -q -co GEOTIFF_VERSION=1.1 state-plane-feet.tif a.tif", "a.tif", "add +8050", []string{"4326", "4326+8050"},
		},
		"feet in a .prj": {"gdal_translate -q state-plane-navd88-feet.tif a.asc; rm a.asc.aux.xml", "a.asc", "the projection", nil},
		"depths": {
			"gdal_translate -q -scale 0 1 0 -1 -a_srs EPSG:5070+5715 albers.tif a.tif", "a.tif", "EPSG:5070", nil,
		},
		"depths in feet": {
			"gdal_translate -q -ot Float32 -scale 0 0.3048 0 -1 -a_srs EPSG:5070+6358 albers.tif a.tif", "a.tif", "EPSG:5070", nil,
		},
		"no mark for corners": {"", "albers.tif", "EPSG:5070", nil},
		"unsigned":            {"gdal_translate -q -ot UInt16 albers.tif a.tif", "a.tif", "EPSG:5070", nil},
		"scaled":              {"gdal_translate -q -scale 100 101 0 10 -a_scale 0.1 -a_offset 100 albers.tif a.tif", "a.tif", "EPSG:5070", nil},
		"decimetres":          {toAlbers + noData + "unit-dm.tif a.tif", "a.tif", "EPSG:5070", nil},
		"an undeclared mark": {
			toAlbers + noData + "plain.tif b.tif; gdal_translate -q -a_nodata none b.tif a.tif", "a.tif", "-srcnodata -32768", nil,
		},
		"an alpha band": {toAlbers + "-dstalpha gap-alpha.tif a.tif", "a.tif", "EPSG:5070", nil},
		"a mask": {
			toAlbers + noData + "gap-mask.tif b.tif; gdal_translate -q -a_nodata none -mask mask -co COMPRESS=ZSTD b.tif a.tif",
			"a.tif", "EPSG:5070", nil,
		},
		"an older datum":        {"gdalwarp -q -r bilinear -t_srs EPSG:4267 " + noData + "plain.tif a.tif", "a.tif", "its datum", nil},
		"UTM on an older datum": {"gdalwarp -q -r bilinear -t_srs EPSG:26710 " + noData + "plain.tif a.asc", "a.asc", "on the datum", nil},
		"grads from Paris":      {"gdalwarp -q -r bilinear -t_srs '+proj=longlat +datum=WGS84 +pm=paris' plain.tif a.asc", "a.asc", "Greenwich", nil},
		"no .prj":               {"gdal_translate -q albers.tif a.asc; rm a.prj", "a.asc", "needs its .prj", []string{"CODE", "5070"}},
		"a world file": {
			toFeet + "-co PROFILE=BASELINE -co TFW=YES albers.tif a.tif; rm a.tif.aux.xml",
			"a.tif", "add +8050 to the 4326", []string{"CODE", "5070", "4326", "4326+8050"},
		},
		"control points": {
			"gdal_translate -q -a_srs EPSG:4326 -gcp 0 0 -120.8 44.8 -gcp 60 0 -120.2 44.8 -gcp 0 60 -120.8 44.2 plain.tif a.tif",
			"a.tif", "control points", nil,
		},
		"another format":      {"gdal_translate -q -of HFA albers.tif a.img", "a.img", "not a GeoTIFF", nil},
		"another compression": {"gdal_translate -q -co COMPRESS=ZSTD msl-ft.tif a.tif", "a.tif", "ZSTD", nil},
		"a compressed mask":   {"gdal_translate -q -co COMPRESS=LZMA gap-mask.tif a.tif", "a.tif", "LZMA", nil},
		"half floats":         {"gdal_translate -q -ot Float32 -co NBITS=16 plain.tif a.tif", "a.tif", "16-bit", nil},
		"twelve bits":         {"gdal_translate -q -ot UInt16 -co NBITS=12 plain.tif a.tif", "a.tif", "12-bit", nil},
		"a .msk file of one bit": {
			"gdal_translate -q -mask none gap-mask.tif a.tif; gdal_translate -q -of GTiff -b mask -scale 0 255 0 1 -co NBITS=1 " +
				"-mo INTERNAL_MASK_FLAGS_1=2 gap-mask.tif a.tif.msk", "a.tif", "in its .msk file", nil,
		},
		"gzip":             {"gzip albers.tif", "albers.tif.gz", "/vsigzip/albers.tif.gz", nil},
		"gzip with a .prj": {"gdal_translate -q albers.tif a.asc; gzip a.asc", "a.asc.gz", "the projection", nil},
	} {
		t.Run(kind, func(t *testing.T) {
			inScratchFolder(t)
			gdaltest.Run(t, c.script)
			followAdvice(t, c.file, c.cause, c.edits...)
		})
	}
}

func TestSuggestedCommandsQuoteTheName(t *testing.T) {
	gdaltest.Need(t)
	for _, name := range []string{"my ground (2).tif", "Sam's $HOME `x` \"é\"!.tif", "-r.tif", "a;b&c*.tif"} {
		t.Run(name, func(t *testing.T) {
			inScratchFolder(t)
			if err := os.Rename("albers.tif", name); err != nil {
				t.Fatal(err)
			}
			followAdvice(t, name, "EPSG:5070")
		})
	}
}

func TestSuggestedCommandsReachIntoAZip(t *testing.T) {
	gdaltest.Need(t)
	for _, name := range []string{"a b.zip", "download"} {
		t.Run(name, func(t *testing.T) {
			inScratchFolder(t)
			gdaltest.Run(t, "mkdir -p 'packed/in here'; gdal_translate -q albers.tif 'packed/in here/a.asc'")
			file, _ := os.Create(name)
			archive := zip.NewWriter(file)
			if err := errors.Join(archive.AddFS(os.DirFS("packed")), archive.Close(), file.Close()); err != nil {
				t.Fatal(err)
			}
			followAdvice(t, name, "/vsizip/")
		})
	}
}

func TestSuggestedCommandsGetAroundTheLimits(t *testing.T) {
	gdaltest.Need(t)
	for cause, c := range map[string]struct {
		// side is that of a grid of 4-byte numbers.
		side                     int
		file, options            string
		blockBytes, decodedBytes int
	}{
		"the limit for text": {300, "a.asc", "", 300_000, 1 << 30},
		"a strip or tile":    {300, "a.tif", "-co COMPRESS=LZW -co BLOCKYSIZE=300", 300_000, 1 << 30},
		"too much to unpack": {500, "a.tif", "-co TILED=YES", 1 << 28, 600_000},
	} {
		t.Run(cause, func(t *testing.T) {
			inScratchFolder(t)
			block, decoded := maxBlockBytes, maxDecodedBytes
			defer func() { maxBlockBytes, maxDecodedBytes = block, decoded }()
			maxBlockBytes, maxDecodedBytes = c.blockBytes, int64(c.decodedBytes)
			gdaltest.Run(t, fmt.Sprintf("gdal_translate -q -ot Float32 -r bilinear -outsize %d 0 %s plain.tif %s", c.side, c.options, c.file))
			followAdvice(t, c.file, cause)
		})
	}
}

func TestVoidsAndUnitsAsGDALWritesThem(t *testing.T) {
	gdaltest.Need(t)
	const internal = "--config GDAL_TIFF_INTERNAL_MASK YES "
	for kind, options := range map[string]string{
		"a .msk file":            "--config GDAL_TIFF_INTERNAL_MASK NO gap-mask.tif",
		"a mask in tiles":        internal + "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co BIGTIFF=YES -co ENDIANNESS=BIG gap-mask.tif",
		"a mask among overviews": "-of COG -co BLOCKSIZE=16 gap-mask.tif",
		"alpha band by band":     "-co INTERLEAVE=BAND -co BLOCKYSIZE=7 gap-alpha.tif",
		"alpha with differences": "-co COMPRESS=LZW -co PREDICTOR=2 gap-alpha.tif",
		"alpha in floats":        "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 gap-alpha.tif",
		"all in the .aux.xml":    "-co PROFILE=BASELINE -scale 0 1 0 2 -a_scale 0.5 gap-sidecar.tif",
		"UTM in the .aux.xml":    "-co PROFILE=BASELINE utm.tif",
		"UTM as ArcGIS cites it": "-co GEOTIFF_KEYS_FLAVOR=ESRI_PE utm.tif",
		"EPSG 8052":              "-a_srs EPSG:4326+8052 feet.tif",
		"EPSG 5754":              "-a_srs EPSG:4326+5754 feet.tif",
		"EPSG 6131":              "-a_srs EPSG:4326+6131 feet.tif",
	} {
		t.Run(kind, func(t *testing.T) {
			inScratchFolder(t)
			prepare := ""
			switch {
			case strings.HasSuffix(options, "utm.tif"):
				prepare = "gdalwarp -q -r bilinear -t_srs EPSG:3740 " + noData + "plain.tif utm.tif;"
			case strings.HasSuffix(options, "feet.tif"):
				prepare = toFeet + "plain.tif feet.tif;"
			}
			gdaltest.Run(t, prepare+"gdal_translate -q "+options+" a.tif")
			if complaint := samplePlane(t, "a.tif"); complaint != "" {
				t.Error(complaint)
			}
		})
	}
}
