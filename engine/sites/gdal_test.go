package sites_test

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

// workFolder is where a user runs commands.
type workFolder struct {
	*testing.T
	path string
}

// newWorkFolder holds two sites as in.geojson and in.csv, from which GDAL can make any other format.
func newWorkFolder(t *testing.T) workFolder {
	t.Helper()
	for _, program := range []string{"ogr2ogr", "sh"} {
		_, err := exec.LookPath(program)
		if err != nil && os.Getenv("CI") == "true" {
			t.Fatalf("%s is not installed, and CI must run this test", program)
		}
		if err != nil {
			t.Skipf("NOT RUN: %s is not installed", program)
		}
	}
	t.Parallel()
	w := workFolder{t, t.TempDir()}
	w.write("in.geojson", collection(feature(`{"name": "Mill"}`, point("-121.25, 44.5")), feature(`{"name": "Butte"}`, point("-121.1, 44.2"))))
	w.write("in.csv", sameSites()["clean"])
	return w
}

func (w workFolder) write(name, content string) {
	path := filepath.Join(w.path, name)
	reference.Must(0, os.MkdirAll(filepath.Dir(path), 0o700))
	reference.Must(0, os.WriteFile(path, []byte(content), 0o600))
}

func (w workFolder) content(name string) string {
	return string(reference.Must(os.ReadFile(filepath.Join(w.path, name))))
}

func (w workFolder) run(command string) {
	w.Helper()
	shell := exec.Command("sh", "-c", command)
	shell.Dir = w.path
	if output, err := shell.CombinedOutput(); err != nil {
		w.Fatalf("%s: %v\n%s", command, err, output)
	}
}

// zipFolder returns an archive of a folder's files, with a prefix before each name.
func (w workFolder) zipFolder(folder, prefix string) string {
	var parts []string
	reference.Must(0, fs.WalkDir(os.DirFS(filepath.Join(w.path, folder)), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			parts = append(parts, prefix+name, w.content(folder+"/"+name))
		}
		return err
	}))
	return zipped(parts...)
}

// suggestion saves a file, and returns the command that ends its refusal or its last warning.
func (w workFolder) suggestion(name, content string) string {
	w.Helper()
	w.write(name, content)
	_, report, err := sites.Open(empty(), name, []byte(content), cpe, sites.Replace)
	message := fmt.Sprint(err, strings.Join(report, "\n"))
	_, command, found := strings.Cut(message, ": ogr2ogr ")
	if !found {
		w.Fatalf("no command in: %s", message)
	}
	command, _, _ = strings.Cut(command, "\n")
	return "ogr2ogr " + command
}

// converts runs a command, and checks the one file that it writes.
func (w workFolder) converts(command, want string) {
	w.Helper()
	w.run(command)
	written := reference.Must(fs.Glob(os.DirFS(w.path), "*-wgs84.*"))
	if len(written) != 1 {
		w.Fatalf("%s wrote %q", command, written)
	}
	s, report := place(w.T, empty(), read(w.T, cpe, w.content(written[0])))
	if got := onEarth(s, cpe); got != want || strings.Contains(report, "warning") {
		w.Errorf("%s gave %s, want %s\n%s", command, got, want, report)
	}
}

const (
	millAndButte = "Mill 44.5 -121.25; Butte 44.2 -121.1"
	inUTM        = "-t_srs EPSG:32610 "
	// awkwardName needs quotes, and would be taken for a flag.
	awkwardName = `-Ann's "$5" masts (2)`
)

func TestASuggestedCommandConvertsTheUsersFile(t *testing.T) {
	for _, c := range []struct{ file, flags, layer string }{
		{"projected.gpkg", inUTM, ""},
		{"layers.gpkg", "-nln masts layers.gpkg in.geojson && ogr2ogr -update -where \"name='Mill'\" -nln other", " masts"},
		{"spatial.sqlite", inUTM, ""},
		{"projected.fgb", inUTM + "-lco SPATIAL_INDEX=NO", ""},
		{"projected.gml", inUTM, ""},
		{"latitude-first.gml", "", ""},
		{"projected.geojson", inUTM, ""},
		{"projected.tab", inUTM, ""},
		{"projected.mif", inUTM, ""},
	} {
		t.Run(c.file, func(t *testing.T) {
			w := newWorkFolder(t)
			w.run("ogr2ogr " + c.flags + " " + c.file + " in.geojson")
			w.converts(w.suggestion(c.file, w.content(c.file))+c.layer, millAndButte)
		})
	}
	for name, content := range map[string]string{
		awkwardName + ".json": `{"type": "Topology", "arcs": [], "objects": {"masts": {"type": "GeometryCollection", "geometries": [
			{"type": "Point", "coordinates": [-121.25, 44.5], "properties": {"name": "Mill"}},
			{"type": "Point", "coordinates": [-121.1, 44.2], "properties": {"name": "Butte"}}]}}}`,
		"my maps/esri.json": `{"geometryType": "esriGeometryPoint", "spatialReference": {"wkid": 102100, "latestWkid": 3857},
			"fields": [{"name": "name", "type": "esriFieldTypeString"}], "features": [
			{"attributes": {"name": "Mill"}, "geometry": {"x": -13497488.26, "y": 5543147.20}},
			{"attributes": {"name": "Butte"}, "geometry": {"x": -13480790.34, "y": 5496444.78}}]}`,
		"map.osm": `<?xml version="1.0"?><osm version="0.6">
			<node id="1" lat="44.5" lon="-121.25"><tag k="name" v="Mill"/></node>
			<node id="2" lat="44.2" lon="-121.1"><tag k="name" v="Butte"/></node></osm>`,
	} {
		t.Run(filepath.Base(name), func(t *testing.T) {
			w := newWorkFolder(t)
			w.converts(w.suggestion(name, content), millAndButte)
		})
	}
	t.Run("plain table", func(t *testing.T) {
		w := newWorkFolder(t)
		w.run("ogr2ogr -nln masts plain.sqlite in.csv")
		w.converts(w.suggestion("plain.sqlite", w.content("plain.sqlite"))+" masts", "Mühle 44.5 -121.25; Butte 44.2 -121.1")
	})
}

func TestASuggestedCommandReadsInsideTheUsersZipFile(t *testing.T) {
	const shapefile = "out/masts.shp in.geojson"
	for name, c := range map[string]struct{ made, archive, folder string }{
		"projected":        {inUTM + shapefile, awkwardName + ".zip", "My GIS/"},
		"no extension":     {inUTM + shapefile, "my maps/download", ""},
		"DOS names":        {inUTM + shapefile, "a.ZIP", "T\x81rme\\"},
		"UTF-8 names":      {inUTM + shapefile, "a.zip", "Türme/"},
		"older datum":      {"-t_srs EPSG:4267 " + shapefile, "a.zip", ""},
		"grads from Paris": {"-t_srs EPSG:4807 " + shapefile, "a.zip", ""},
		"no .prj":          {inUTM + shapefile + " && rm out/*.prj", "a.zip", ""},
		"no .shx":          {inUTM + shapefile + " && rm out/*.shx && cp out/* .", "a.zip", ""},
		"large .dbf":       {shapefile + fmt.Sprintf(" && dd bs=1 count=0 seek=%d of=out/masts.dbf", scenario.MaxFileBytes), "a.zip", ""},
		"MapInfo":          {inUTM + "out/masts.tab in.geojson", "a.zip", ""},
		"geodatabase":      {inUTM + "-f OpenFileGDB out/masts.gdb in.geojson", "a.zip", ""},
		"GeoPackage":       {inUTM + "out/masts.gpkg in.geojson", "a.zip", ""},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorkFolder(t)
			w.run("mkdir out && ogr2ogr " + c.made)
			command := w.suggestion(c.archive, w.zipFolder("out", c.folder))
			w.converts(strings.Replace(command, "EPSG:CODE", "EPSG:32610", 1), millAndButte)
		})
	}
}

func TestACommandForStandardInputAsksForAFile(t *testing.T) {
	_, err := sites.Read("standard input", strings.NewReader("fgb\x03"), cpe, sites.Options{})
	if got := fmt.Sprint(err); !strings.Contains(got, "save it as a file") || !strings.HasSuffix(got, " FILE") {
		t.Error(got)
	}
}
