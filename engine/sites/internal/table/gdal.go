package table

import (
	"archive/zip"
	"path"
	"strings"

	"github.com/wransim/wransim/engine/internal/shell"
	"github.com/wransim/wransim/engine/sites/internal/text"
)

// Remedies that end in a command. source.advise fills in INPUT and OUTPUT.
const (
	// toGeoJSON reprojects a file that has a coordinate system. Unlike -t_srs, it also takes one that has none.
	toGeoJSON   = "ogr2ogr -lco RFC7946=YES OUTPUT.geojson INPUT"
	byGDAL      = "convert it with GDAL: " + toGeoJSON
	byGDALLayer = "convert it with GDAL, adding the layer's name if it has several: " + toGeoJSON
	// byGDALTable keeps a table whose positions are plain columns, which GeoJSON would give no points.
	byGDALTable = "convert it with GDAL, adding the table's name if it picks the wrong one or none: " +
		"ogr2ogr -t_srs EPSG:4326 -lco GEOMETRY=AS_WKT OUTPUT.csv INPUT"
	byProjecting = "convert it with GDAL: ogr2ogr -t_srs EPSG:4326 OUTPUT.geojson INPUT"
	byNamingGrid = "convert it with GDAL, giving its grid's code: ogr2ogr -s_srs EPSG:CODE -t_srs EPSG:4326 OUTPUT.geojson INPUT"
)

// source is what a suggested command is to read.
type source struct {
	// file is the user's, and empty if the content came from no file.
	file string
	// part is the path inside it, if it is a zip file.
	part string
	// layer tells apart the outputs from one file.
	layer string
	// unindexed marks a shapefile with no .shx file. GDAL can make one, but not inside a zip file.
	unindexed bool
}

// inside returns a part of s by the name that GDAL gives it.
func (s source) inside(f *zip.File) source {
	const utf8Flag = 0x800
	name := []byte(f.Name)
	if f.Flags&utf8Flag == 0 {
		name, _ = text.DOSPage("437")(name)
	}
	s.part = strings.ReplaceAll(string(name), `\`, "/")
	return s
}

// advise puts the user's file in a remedy's command, if it has one.
func (s source) advise(remedy string) string {
	if !strings.Contains(remedy, "INPUT") {
		return remedy
	}
	if s.file == "" {
		s.file = "FILE"
		remedy = "save it as a file, and " + remedy
	}
	input := s.file
	switch {
	case s.unindexed:
		input = s.part
		remedy = "unpack it here, and " + strings.Replace(remedy, "ogr2ogr", "ogr2ogr --config SHAPE_RESTORE_SHX YES", 1)
	case s.part != "" && strings.EqualFold(path.Ext(s.file), ".zip"):
		input = "/vsizip/" + s.file + "/" + s.part
	case s.part != "":
		input = "/vsizip/{" + s.file + "}/" + s.part
	}
	// The output goes in the working folder, under a name that cannot be the input's.
	output := s.file[strings.LastIndexAny(s.file, `/\`)+1:]
	output = strings.TrimSuffix(output, path.Ext(output))
	if s.layer != "" {
		output += "-" + s.layer
	}
	output += "-wgs84"
	return strings.NewReplacer(
		"OUTPUT.geojson", shell.Path(output+".geojson"),
		"OUTPUT.csv", shell.Path(output+".csv"),
		"INPUT", shell.Path(input),
	).Replace(remedy)
}
