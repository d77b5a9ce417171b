package cli_test

import (
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/terrain/testdata/gdaltest"
	"github.com/wransim/wransim/engine/terrain/testdata/tiletest"
)

func (o outcome) scenario(t *testing.T) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse([]byte(o.succeeded(t)))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestImportReadsHeightsOnlyWhenAsked(t *testing.T) {
	grid, _ := filepath.Abs("../../../../engine/terrain/testdata/utm.asc")
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"masts.csv": "name,lat,lon,ground elevation,tower height (ft),antenna height (ft)\nA,43.01,-115.01,900,200,100\nB,42.99,-114.99,950,200,\n",
		"homes.csv": "name,lat,lon,height\nC,43.02,-115.02,6.5\n",
		"mics.csv":  "name,lat,lon,channel\nFar,44.3,-115,25\n",
		"tv.csv":    "name,lat,lon,channel,erp kw,height\nT,43.5,-115.5,25,10,300\n",
		"tall.csv":  "name,lat,lon,height\nC,43.02,-115.02,950\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	importing := func(flags string, more ...string) outcome {
		return run(t, "", append(strings.Fields("import --stations masts.csv --cpes homes.csv --microphones mics.csv --channels 25 "+flags), more...)...)
	}
	for _, flags := range []string{"", "--tv tv.csv --height-column height"} {
		o := importing(flags)
		if s := o.scenario(t); s.FileVersion() != 1 || len(s.Microphones) != 0 || !strings.Contains(o.stderr, `--height-column "stations:antenna height (ft)"`) {
			t.Errorf("with %q: %+v", flags, o)
		}
	}
	if s := importing("--height-column cpes:height").scenario(t); s.CPEs[0].HeightM != 6.5 || s.Stations[0].HeightM != 0 {
		t.Errorf("got %+v and %+v", s.Stations, s.CPEs)
	}
	s := importing("--terrain", grid).scenario(t)
	if s.Stations[0].HeightM != 30.48 || s.Stations[1].HeightM != 0 || s.CPEs[0].HeightM != 6.5 || math.Abs(s.Terrain.At(s.Stations[0].Point)-1188.25) > 1 {
		t.Errorf("got %+v and %+v, on ground at %g m", s.Stations, s.CPEs, s.Terrain.At(s.Stations[0].Point))
	}
	if len(s.Microphones) != 1 {
		t.Error("left out a microphone that a station on a hill could reach")
	}
	importing("--height-column cpes:mast").failed(t, 1, `no column or property "mast"`)
	importing("--cpes tall.csv --terrain", grid).failed(t, 1, "tall.csv: line 2", "1 to 300 m")
	importing("--terrain missing.tif").failed(t, 1, "missing.tif")
	importing("--terrain tv.csv -o tv.csv").failed(t, 2, "would overwrite")
}

func TestGenerateOnTilesFromOurOwnServer(t *testing.T) {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write(tiletest.Tile(r.URL.Path, func(at sites.Position) float64 { return 100 * at.Latitude }))
	}))
	defer server.Close()
	args := append(strings.Fields("generate --zones 2x2 --at 43.2,-115 --terrain online --terrain-points 50 --terrain-url"), server.URL+tiletest.Path)
	first := run(t, "", args...)
	s := first.scenario(t)
	if low, high := s.Bounds(); s.Terrain.At(scenario.Point{}) < 4319 || s.Terrain.At(scenario.Point{}) > 4321 || low.X < -33.3 || high.Y > 33.3 || !strings.Contains(first.stderr, "100%") {
		t.Errorf("the middle is at %g m: %s", s.Terrain.At(scenario.Point{}), first.stderr)
	}
	server.Close()
	if again := run(t, "", args...); again.succeeded(t) != first.stdout {
		t.Error("the cache gave another scenario")
	}
}

func TestGenerateRelief(t *testing.T) {
	level, hilly := run(t, "", "generate").scenario(t), run(t, "", "generate", "--relief", "600").scenario(t)
	if lowest, highest := hilly.Terrain.Extremes(); highest-lowest != 600 || hilly.CPEs[5] != level.CPEs[5] {
		t.Errorf("the hills run from %g to %g m, or the sites have moved", lowest, highest)
	}
	for flags, want := range map[string]string{
		"--relief -5": "1 to 9000 m", "--terrain a.tif": "needs --at", "--at 95,0": "--at", "--at 1,1 --terrain a.tif --relief 9": "not both",
		"--relief 9 --terrain-points 1": "2 to 2000", "--terrain-url http://127.0.0.1/{z}/{x}/{y}": "goes with --terrain online",
		"--at 1,1 --terrain online --terrain-url http://127.0.0.1/": "has {z}, {x} and {y}",
	} {
		run(t, "", strings.Fields("generate "+flags)...).failed(t, 2, want)
	}
}

// onAwkwardGround moves the test to a copy of the awkward elevation files, and returns a way to import a set of their sites.
func onAwkwardGround(t *testing.T) func(sites, flags string) outcome {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("../../../../engine/terrain/testdata/awkward")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	return func(sites, flags string) outcome {
		return run(t, "", strings.Fields("import --channels 25 --stations "+sites+"-mast.csv --cpes "+sites+"-homes.csv "+flags)...)
	}
}

// standsOn checks the ground under the mast and the first home.
func (o outcome) standsOn(t *testing.T, mastM, homeM float64) {
	t.Helper()
	s := o.scenario(t)
	if mast, home := s.Terrain.At(s.Stations[0].Point), s.Terrain.At(s.CPEs[0].Point); math.Abs(mast-mastM) > 2 || math.Abs(home-homeM) > 3 {
		t.Errorf("the ground is at %g and %g m, want %g and %g: %s", mast, home, mastM, homeM, o.stderr)
	}
}

func TestAwkwardGroundReadsRight(t *testing.T) {
	importing := onAwkwardGround(t)
	for file, says := range map[string]string{
		"plain.tif": "GeoTIFF", "spike.tif": "are voids: found 1\n", "msl-ft.tif": "in feet", "unit-dm.tif": "in decimetres",
		"gap-mask.tif": "voids", "gap-alpha.tif": "voids", "gap-sidecar.tif": "voids",
		"with-error-layer.zip": "tile_DEM.tif", "copernicus-layout.zip": "tile_DEM.tif",
	} {
		o := importing("a", "--terrain "+file)
		o.standsOn(t, 600, 670)
		if !strings.Contains(o.stderr, says) || strings.Contains(o.stderr, "warning: "+file) {
			t.Errorf("want %q and no warning about the file: %s", says, o.stderr)
		}
	}
	importing("au", "--terrain mga55.asc").standsOn(t, 600, 670)
	importing("tenth", "--terrain N44W121T55.hgt.gz").failed(t, 1, "its name says more than N44W121")
}

func TestWarningsNameTheFlagsForTheSea(t *testing.T) {
	importing := onAwkwardGround(t)
	flagInWarning := regexp.MustCompile(`warning: .* (--\S*sea)`)
	for _, c := range []struct {
		sites, file     string
		lowest, highest float64
	}{{"low", "below-sea.tif", -380, -180}, {"coast", "sea-as-nodata.tif", 0, 200}} {
		flag := flagInWarning.FindStringSubmatch(importing(c.sites, "--terrain "+c.file).stderr)
		if flag == nil {
			t.Fatalf("%s got no warning", c.file)
		}
		o := importing(c.sites, "--terrain "+c.file+" "+flag[1])
		if lowest, highest := o.scenario(t).Terrain.Extremes(); lowest != c.lowest || highest != c.highest || flagInWarning.MatchString(o.stderr) {
			t.Errorf("with %s: %s", flag[1], o.stderr)
		}
		importing(c.sites, flag[1]).failed(t, 2, "go with --terrain")
	}
}

func TestAdviceAboutGroundCanBeFollowed(t *testing.T) {
	gdaltest.Need(t)
	importing := onAwkwardGround(t)
	gdaltest.Run(t, "gdal_translate -q -ot Float32 -scale -2200 -1895.2 0 1000 plain.tif high-feet.tif") // 2,200 m higher, in feet.
	gdaltest.Run(t, "gdalwarp -q -r bilinear -t_srs EPSG:5070 -dstnodata -9999 spike.tif spiked.tif")
	for _, c := range []struct {
		sites, file  string
		mastM, homeM float64
	}{
		{"a", "state-plane-navd88-feet.tif", 600, 670},
		{"a", "spiked.tif", 600, 670},
		{"a", "high-feet.tif", 2800, 2870},
		{"jp", "tokyo.asc", 3000, 3700},
	} {
		gdaltest.Run(t, gdaltest.Suggested(t, importing(c.sites, "--terrain "+c.file).stderr))
		written := strings.TrimSuffix(c.file, filepath.Ext(c.file)) + "-converted.tif"
		importing(c.sites, "--terrain "+written).standsOn(t, c.mastM, c.homeM)
	}
}
