package terrain_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/engine/terrain/testdata/gdaltest"
)

// GDAL resamples each real file onto the very grid that Build chose, and the two must agree but for rounding.
func TestRealFilesAgreeWithGDAL(t *testing.T) {
	gdaltest.Need(t)
	for name, middle := range map[string]sites.Position{
		"ground_idaho.tif": {Latitude: 43.9, Longitude: -115}, "ground_crater_lake.tif": {Latitude: 42.93, Longitude: -122.13},
		"ground_lisbon.tif": {Latitude: 38.74, Longitude: -9.16}, "N21W157.SRTMGL1.hgt.zip": {Latitude: 21.14, Longitude: -156.85},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join("../../../shared/real", name)
			data, err := os.ReadFile(path)
			if err != nil {
				t.Skip("NOT RUN:", err)
			}
			ground, report := mustBuild(t, network(middle.Latitude, middle.Longitude, 2), terrain.Options{Points: 100}, file{name, data})
			if strings.Contains(report.String(), "wild") {
				t.Error(report)
			}
			g := ground.Grid()
			metres := func(km float64) string { return fmt.Sprint(1000 * km) }
			low, high := g.Point(0, g.Rows-1), g.Point(g.Columns-1, 0)
			out := filepath.Join(t.TempDir(), "grid.xyz")
			said, err := exec.Command("gdalwarp", "-q", "-r", "bilinear", "-wo", "XSCALE=1", "-wo", "YSCALE=1", "-et", "0", "-ot", "Float32", "-of", "XYZ",
				"-t_srs", fmt.Sprintf("+proj=aeqd +R=6371008.8 +lat_0=%g +lon_0=%g", middle.Latitude, middle.Longitude), "-dstnodata", "-999",
				"-te", metres(low.X-g.StepKm/2), metres(low.Y-g.StepKm/2), metres(high.X+g.StepKm/2), metres(high.Y+g.StepKm/2),
				"-ts", strconv.Itoa(g.Columns), strconv.Itoa(g.Rows), path, out).CombinedOutput()
			if err != nil {
				t.Fatal(err, string(said))
			}
			text, _ := os.ReadFile(out)
			words, compared := strings.Fields(string(text)), 0
			for i := range len(words) / 3 {
				want, _ := strconv.ParseFloat(words[3*i+2], 64)
				if got := ground.Height(i%g.Columns, i/g.Columns); want != -999 {
					if compared++; math.Abs(got-max(want, 0)) > 0.51 {
						t.Fatalf("point %d is %g m high, and GDAL says %g", i, got, want)
					}
				}
			}
			if compared < g.Columns*g.Rows*9/10 {
				t.Errorf("only %d points of %+v were compared", compared, g)
			}
		})
	}
}
