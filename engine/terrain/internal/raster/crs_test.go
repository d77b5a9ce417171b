package raster

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/terrain/testdata/gdaltest"
)

func verdict(system crs) string {
	projection, _ := system.projection()
	switch {
	case projection == nil:
		return "refused"
	case !system.datum.likeWGS84():
		return "warned"
	}
	return projection.String()
}

func TestEveryFormatJudgesASystemAlike(t *testing.T) {
	gdaltest.Need(t)
	inScratchFolder(t)
	for system, want := range map[string]string{
		"EPSG:4269": "degrees", "EPSG:4686": "degrees", "+proj=longlat +ellps=GRS80": "degrees",
		"EPSG:4301": "warned", "EPSG:4121": "warned", "+proj=longlat +ellps=clrk66": "warned",
		"+proj=longlat +ellps=GRS80 +towgs84=-199,74,246": "warned",
		"EPSG:3741": "UTM zone 11N", "EPSG:7855": "UTM zone 55S", "EPSG:3067": "UTM zone 35N",
		"+proj=utm +zone=3 +south +ellps=GRS80": "UTM zone 3S",
		"EPSG:4807":                             "refused", "EPSG:26710": "refused", "EPSG:3405": "refused", "EPSG:2193": "refused",
		"+proj=utm +zone=10 +ellps=clrk66": "refused", "+proj=utm +zone=10 +datum=WGS84 +units=ft": "refused",
	} {
		gdaltest.Run(t, fmt.Sprintf(`gdal_translate -q -a_srs '%s' plain.tif a.tif
			for form in wkt_esri wkt1 wkt2; do gdalsrsinfo -o $form '%[1]s' >$form; done`, system))
		data, _ := os.ReadFile("a.tif")
		image, err := openTIFF(InMemory(data))
		if err != nil {
			t.Fatal(err)
		}
		if got := verdict(image.geoKeys().crs(image.text(tagGeoText))); got != want {
			t.Errorf("%s in a GeoTIFF: got %s, want %s", system, got, want)
		}
		for _, form := range []string{"wkt_esri", "wkt1", "wkt2"} {
			text, _ := os.ReadFile(form)
			if parsed, found := parsePrj(string(text)); !found || verdict(parsed) != want {
				t.Errorf("%s as %s: got %s, want %s", system, form, verdict(parsed), want)
			}
		}
	}
}

func TestOlderAndShorterPrjFiles(t *testing.T) {
	for text, want := range map[string]string{
		"Projection GEOGRAPHIC|Datum WGS84|Zunits NO|Units DD|Parameters":          "degrees",
		"Projection GEOGRAPHIC|Datum NAD27|Units DD":                               "warned",
		"Projection GEOGRAPHIC|Spheroid CLARKE1866":                                "warned",
		"Projection GEOGRAPHIC|Datum NAD83|Units DS":                               "refused",
		"Projection UTM|Zone 11|Datum NAD83|Spheroid GRS80|Units METERS":           "UTM zone 11N",
		"Projection UTM|Zone 55|Datum WGS84|Units METERS|Yshift 10000000.0":        "UTM zone 55S",
		"Projection UTM|Zone 11|Datum NAD83|Units FEET":                            "refused",
		"Projection STATEPLANE|Fipszone 3601|Datum NAD83":                          "refused",
		`PROJCS["WGS_1984_UTM_Zone_11N"]`:                                          "UTM zone 11N",
		`PROJCS["NAD_1927_UTM_Zone_11N"]`:                                          "refused",
		"\xff\xfeP\x00R\x00O\x00J\x00C\x00S\x00[\x00\"\x00x\x00\"\x00]\x00":        "refused",
		`GEOGCS("x",DATUM("y",SPHEROID("z",6378137,298.26)),UNIT("Grad",0.01571))`: "refused",
	} {
		if system, found := parsePrj(strings.ReplaceAll(text, "|", "\r\n")); !found || verdict(system) != want {
			t.Errorf("%q: got %s, want %s", text, verdict(system), want)
		}
	}
}

func TestNamesOfTiles(t *testing.T) {
	for name, want := range map[string]bool{
		"N44W121.hgt": true, "N44W121.SRTMGL1.hgt": true, "N44W121 (2).hgt": true, "n44_w121_1arc_v3.hgt": true, "N44W121v3.hgt": true,
		"N44W121T55.hgt": false, "N44W121_T55.hgt": false, "N44W1215.hgt": false, "N44W121.5.hgt": false, "N44W121NE.hgt": false,
		"N44W121-N45W120.hgt": false,
	} {
		if south, west, err := hgtCorner(name); (err == nil && south == 44 && west == -121) != want {
			t.Errorf("%s gave %g, %g, %v", name, south, west, err)
		}
	}
}

func FuzzSidecars(f *testing.F) {
	tiff, _ := os.ReadFile("../../testdata/awkward/gap-sidecar.tif")
	for _, name := range []string{"mga55.prj", "gap-sidecar.tif.aux.xml", "gap-alpha.tif"} {
		data, _ := os.ReadFile("../../testdata/awkward/" + name)
		f.Add(name[strings.LastIndex(name, "."):], data)
	}
	f.Add(".msk", tiff)
	f.Fuzz(func(t *testing.T, ending string, data []byte) {
		beside := func(name string) ([]byte, error) {
			if strings.HasSuffix(name, ending) {
				return data, nil
			}
			return nil, os.ErrNotExist
		}
		for _, file := range [][]byte{tiff, []byte("ncols 1 nrows 1 xllcorner 0 yllcorner 0 cellsize 1 5")} {
			if rasters, err := Open("a", InMemory(file), beside); err == nil {
				if height, _ := newSampler(rasters[0]).interpolate(rasters[0].Middle()); height > highestGroundM+1 {
					t.Errorf("the middle is %g m high", height)
				}
			}
		}
	})
}
