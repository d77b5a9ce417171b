package table

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
)

// otherFormat is a well-known format that is not read. Its mark is what gives it away.
type otherFormat struct{ mark, name, remedy string }

func (f otherFormat) refusal(s source) error {
	return fmt.Errorf("this is %s; %s", f.name, s.advise(f.remedy))
}

const (
	bySpreadsheet = "open it in a spreadsheet program, and save it as xlsx or CSV"
	byParquet     = "save it as CSV, from DuckDB, pandas or the program that made it"
	byUnpacking   = "unpack it first"
	byCopying     = "copy its table into a spreadsheet, and save that as xlsx or CSV"
	byZipping     = "put the .shp, .shx, .dbf, .prj and .cpg files in one zip file, and give that"
	notAList      = "it lists no sites, so give a table or a map of points, such as CSV or GeoJSON"
)

// signatures begin a file, and a question mark stands for any byte. The first that fits is taken.
var signatures = []otherFormat{
	{"\xd0\xcf\x11\xe0", "an old Excel file (xls), or one with a password", "save it as plain xlsx or CSV"},
	{"SQLite format 3\x00" + strings.Repeat("?", 52) + "GP", "a GeoPackage (gpkg)", byGDALLayer},
	{"SQLite format 3\x00", "an SQLite database or a GeoPackage (gpkg)", byGDALTable},
	{"\x00\x00\x27\x0a", "one part of a shapefile (.shp or .shx)", byZipping},
	{"????Standard Jet DB", "an Access database (mdb)", "export its table as CSV, from Access or with mdb-export"},
	{"????Standard ACE DB", "an Access database (accdb)", "export its table as CSV, from Access or with mdb-export"},
	{"PAR1\x15", "a Parquet file", byParquet},
	{"PAR1\x00", "a Parquet file", byParquet},
	{"ARROW1\x00", "an Arrow or Feather file", "save it as CSV from the program that made it"},
	{"fgb\x03", "a FlatGeobuf file", byGDAL},
	{"\x89HDF", "an HDF5 or netCDF file", "save its table as CSV from the program that made it"},
	{"%PDF-", "a PDF document", byCopying},
	{`{\rtf`, "an RTF document", byCopying},
	{"II*\x00", "a TIFF or GeoTIFF image", notAList},
	{"MM\x00*", "a TIFF or GeoTIFF image", notAList},
	{"II+\x00", "a TIFF or GeoTIFF image", notAList},
	{"\x89PNG", "a PNG image", notAList},
	{"\xff\xd8\xff", "a JPEG image", notAList},
	{"GIF8?a", "a GIF image", notAList},
	{"AC10??\x00", "an AutoCAD drawing (dwg)", "export its points as CSV, with latitudes and longitudes"},
	{"\x1f\x8b", "compressed with gzip (gz)", byUnpacking},
	{"BZh?1AY&SY", "compressed with bzip2 (bz2)", byUnpacking},
	{"\xfd7zXZ", "compressed with xz", byUnpacking},
	{"\x28\xb5\x2f\xfd", "compressed with Zstandard (zst)", byUnpacking},
	{"7z\xbc\xaf", "a 7z archive", byUnpacking},
	{"Rar!\x1a", "a RAR archive", byUnpacking},
	{strings.Repeat("?", 256) + "\x00ustar", "a tar archive", byUnpacking},
	{"PK\x05\x06", "an empty zip file", "put the sites in it"},
	{"\x03" + strings.Repeat("?", 11) + "\x00\x00", "a dBase table (.dbf)", "if it is part of a shapefile, " + byZipping + "; otherwise " + bySpreadsheet},
}

// refuseBinary returns nil for a file that has no known signature.
func refuseBinary(data []byte, s source) error {
	for _, f := range signatures {
		fits := len(data) >= len(f.mark)
		for i := 0; fits && i < len(f.mark); i++ {
			fits = f.mark[i] == '?' || f.mark[i] == data[i]
		}
		if fits {
			return f.refusal(s)
		}
	}
	if bytes.HasPrefix(data, []byte("PAR1")) && bytes.HasSuffix(data, []byte("PAR1")) {
		return otherFormat{name: "a Parquet file", remedy: byParquet}.refusal(s)
	}
	return nil
}

// phrases stand near the start of a text, in lower case.
var phrases = []otherFormat{
	{"urn:schemas-microsoft-com:office:spreadsheet", "an Excel 2003 XML workbook", bySpreadsheet},
	{"<office:document", "a flat OpenDocument spreadsheet (fods)", bySpreadsheet},
	{"<html", "a web page (HTML)", "if it shows a table, " + bySpreadsheet},
	{"<table", "a web page (HTML)", "if it shows a table, " + bySpreadsheet},
	{"opengis.net/gml", "a GML file", byGDALLayer},
	{"<osm", "an OpenStreetMap file", byGDAL + " points"},
	{`"topology"`, "a TopoJSON file", byGDALLayer},
	{`"esrigeometry`, "an Esri JSON file", byGDAL},
	{`"channels_mhz"`, "a wransim scenario", "it needs no import, so open or solve it as it is"},
	{"!table\n", "a MapInfo table (tab)", byGDAL},
	{"\ncoordsys ", "a MapInfo interchange file (mif)", byGDAL},
	{"section\n  2\nheader", "an AutoCAD drawing (dxf)", "export its points as CSV, with latitudes and longitudes"},
	{"geogcs[", "one part of a shapefile (.prj)", byZipping},
	{"$gpgga,", "a GPS receiver's NMEA log", "it records a track, so mark the sites as waypoints, and save those as GPX"},
}

var errTextBeforeJSON = errors.New("this is GeoJSON with other text before it, such as a comment; keep only the JSON")

func namesCollection(text string) bool {
	return strings.Contains(strings.ToLower(text), `"featurecollection"`)
}

// refuseText names the format of a text that could not be read, or returns nil.
func refuseText(content string, s source) error {
	start := strings.ToLower(content[:min(len(content), 2000)])
	before, _, braced := strings.Cut(start, "{")
	if braced && strings.Trim(before, "[ \t\r\n") != "" && namesCollection(start) {
		return errTextBeforeJSON
	}
	if strings.Contains(start, "<kml") || namesCollection(start) {
		return nil
	}
	if i := slices.IndexFunc(phrases, func(f otherFormat) bool { return strings.Contains(start, f.mark) }); i >= 0 {
		return phrases[i].refusal(s)
	}
	return nil
}

// A geodatabase is a folder of these.
const geodatabaseTable = ".gdbtable"

// parts end the name of a file in a zip archive, in lower case.
var parts = []otherFormat{
	{"xl/workbook.bin", "a binary Excel workbook (xlsb)", bySpreadsheet},
	{"content.xml", "an OpenDocument file (ods)", bySpreadsheet},
	{"word/document.xml", "a Word document (docx)", byCopying},
	{".iwa", "an Apple Numbers document", "export it from Numbers as xlsx or CSV"},
	{geodatabaseTable, "an Esri file geodatabase (gdb)", byGDALLayer},
	{".qgs", "a QGIS project (qgz)", "export the layer from QGIS as GeoJSON"},
	{".tab", "a zipped MapInfo table (tab)", byGDAL},
	{".dbf", "part of a shapefile, without its .shp", byZipping},
}

// refusal says what an archive of several files is, when none of them is of a kind that is read together.
func (a *archive) refusal() error {
	for _, f := range parts {
		found := a.ending(f.mark)
		if len(found) == 0 {
			continue
		}
		s := a.source.inside(found[0])
		if f.mark == geodatabaseTable {
			s.part = path.Dir(s.part)
			if !strings.EqualFold(path.Ext(s.part), ".gdb") {
				f.remedy = "zip the whole .gdb folder, and not only the files in it"
			}
		}
		return f.refusal(s)
	}
	if len(a.files) == 0 {
		return errors.New("this zip file is empty")
	}
	return fmt.Errorf("this zip file holds %d files, such as %.60q, and is not xlsx, KMZ or a shapefile; unpack it, and give the one that lists the sites",
		len(a.files), a.files[0].Name)
}
