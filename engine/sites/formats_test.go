package sites_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

const wgs84 = `GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`

// shapes returns a .shp file of points, each x then y.
func shapes(points ...[2]float64) string {
	data := make([]byte, 100)
	binary.BigEndian.PutUint32(data, 9994)
	binary.BigEndian.PutUint32(data[24:], uint32(50+14*len(points)))
	data[32] = 1
	for i, p := range points {
		data = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(data, uint32(i+1)), 10)
		data = binary.LittleEndian.AppendUint32(data, 1)
		data = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(data, math.Float64bits(p[0])), math.Float64bits(p[1]))
	}
	return string(data)
}

// index returns a .shx file of points at these offsets.
func index(offsets ...uint32) string {
	data := []byte(shapes())
	binary.BigEndian.PutUint32(data[24:], uint32(50+4*len(offsets)))
	for _, offset := range offsets {
		data = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(data, offset/2), 10)
	}
	return string(data)
}

// attributes returns a .dbf file with one column, NAME.
func attributes(names ...string) string {
	const width = 12
	data := make([]byte, 65)
	data[0], data[4], data[8], data[10], data[43], data[48], data[64] = 3, byte(len(names)), 65, width+1, 'C', width, 0x0d
	copy(data[32:], "NAME")
	for _, name := range names {
		data = append(data, (" " + name + strings.Repeat(" ", width))[:width+1]...)
	}
	return string(data)
}

func TestShapefilesAndSPLATLocations(t *testing.T) {
	const both = "[Mühle 44.5 -121.25; Butte 44.2 -121.1]"
	points, names := shapes([2]float64{-121.25, 44.5}, [2]float64{-121.1, 44.2}), attributes("M\xfchle", "Butte")
	mill, butte := "Mühle\r\n44 30 0\r\n121 15 0\r\n100\r\n", "Butte\n44.2\n121.1\n30 meters\n"
	expect(t, cpe, strings.Clone, map[string]string{
		zipped("gis/a.SHP", points, "gis/a.dbf", names, "gis/a.prj", wgs84, "gis/a.cpg", "1252"): both,
		zipped("a.shp", points, "a.dbf", names):                                                  both + "|with no .prj file",
		zipped("a.shp", points, "a.prj", `PROJCS["UTM 10N",`+wgs84+"]"):                          `error|"UTM 10N"|ogr2ogr`,
		zipped("a.shp", shapes([2]float64{636000, 4878000})):                                     "error|there is no .prj file",
		zipped("a.shp", points, "b.shp", points):                                                 "error|<sheet NAME>",
		zipped("a.shp", points[:130]):                                                            "error|cut short",
		zipped("a.shp", points, "a.dbf", attributes("Butte")):                                    "error|1 records for 2 shapes",
		mill:                                  "[Mühle 44.5 -121.25]",
		zipped("a.qth", mill, "b.qth", butte): both,
		"Alp\n47.5\n351.75\n100":              "[Alp 47.5 8.25]",
		"Alp\n47.5\n-8.25\n100":               "[Alp 47.5 8.25]",
	})
	const parameters = "15 ; earth\n0.005\n301\n569.0 ; MHz\n5\n0\n0.5\n0.9\n2000 ; ERP\n"
	expect(t, television, strings.Clone, map[string]string{zipped("a.qth", mill, "a.lrp", parameters): "[569 MHz 2 kW 30.48 m]"})
}

func TestOtherFormatsAreNamedWithAWayToConvertThem(t *testing.T) {
	expect(t, cpe, strings.Clone, map[string]string{
		shapes():        "shapefile|in one zip file",
		attributes("A"): "dBase|in one zip file",
		fmt.Sprintf("SQLite format 3\x00%52sGPKG", ""): "GeoPackage|ogr2ogr",
		zipped("mimetype", "", "content.xml", ""):      "(ods)|save it as xlsx or CSV",
		"// masts\n" + collection():                    "GeoJSON with other text before it",
		zipped("a1.gdbtable", "", "gdb", ""):           "geodatabase|zip the whole .gdb folder",
		"%PDF-1.7":                                     "PDF|copy its table",
		"\x1f\x8b\x08":                                 "gzip|unpack",
		`{"type": "Topology"}`:                         "TopoJSON|ogr2ogr",
		`<osm version="0.6"></osm>`:                    "OpenStreetMap|ogr2ogr",
	})
}

func TestAnEditedShapefileIsReadByItsIndex(t *testing.T) {
	const all = "[Kettle Hill 44.5 -120.5; Larch Knob 44.6 -120.3; Otter Butte 44.4 -120.7]"
	expect(t, cpe, func(name string) string { return awkwardFile(t, name) }, map[string]string{
		"reordered.zip":    all,
		"placed-later.zip": all,
		"cleared.zip":      "[Kettle Hill 44.5 -120.5; Otter Butte 44.4 -120.7]|1 row with no position (feature 2)",
	})
	const both = "[A 44.5 -121.25; B 44.2 -121.1]"
	a, b, names := [2]float64{-121.25, 44.5}, [2]float64{-121.1, 44.2}, attributes("A", "B")
	inOrder, moved := shapes(a, b), shapes([2]float64{-121, 44}, b, a)
	backwards := inOrder[:100] + inOrder[128:] + inOrder[100:128]
	expect(t, cpe, strings.Clone, map[string]string{
		zipped("a.shp", moved, "a.shx", index(156, 128), "a.dbf", names):          both,
		zipped("a.shp", inOrder+"dead", "a.SHX", index(100, 128), "a.dbf", names): both,
		zipped("a.shp", shapes(b), "a.shx", index(0, 100), "a.dbf", names):        "[B 44.2 -121.1]|1 row with no position",
		zipped("a.shp", backwards, "a.dbf", names):                                both,
		zipped("a.shp", inOrder, "a.shx", index(100, 900), "a.dbf", names):        both + "|the .shx file is damaged",
		zipped("a.shp", inOrder, "a.shx", index(100, 128)[:108], "a.dbf", names):  both + "|the .shx file is damaged",
		zipped("a.shp", moved, "a.dbf", names):                                    "error|2 records for 3 shapes|.shx",
	})
}

func TestThePartThatIsTooLargeIsNamed(t *testing.T) {
	points, lines := shapes([2]float64{-121.25, 44.5}), []byte(shapes())
	lines[32] = 3
	padding := strings.Repeat(" ", scenario.MaxFileBytes)
	if got := outcome(t, cpe, zipped("a.shp", points, "a.dbf", attributes("A")+padding), nil); !strings.HasPrefix(got, `error: file: "a.dbf" is too large`) {
		t.Error(got)
	}
	if got := outcome(t, cpe, zipped("roads.shp", string(lines)+padding, "a.shp", points), nil); !strings.Contains(got, "44.5 -121.25]") {
		t.Errorf("beside a large layer of lines: %s", got)
	}
}

func TestDOSCodePages(t *testing.T) {
	points := shapes([2]float64{-121.25, 44.5})
	marked := func(languageDriver byte, name string) string {
		table := []byte(attributes(name))
		table[29] = languageDriver
		return zipped("a.shp", points, "a.dbf", string(table))
	}
	expect(t, cpe, strings.Clone, map[string]string{
		awkwardFile(t, "ldid865.zip"):   "[Søndre Ås ",
		marked(1, "M\x81hle"):           "[Mühle ",
		marked(2, "S\xc6o"):             "[São ",
		marked(31, "\x9d\xa2d\xab"):     "[Łódź ",
		marked(103, "\x8d\xa2r"):        "[Þór ",
		marked(106, "\x8e\xe5\xab\x9e"): "[Οίτη ",
		marked(107, "A\xa7r\x8d"):       "[Ağrı ",
		marked(2, "Mühle"):              "[Mühle ",
		marked(104, "\x80ech"):          "names are likely to be garbled",
		zipped("a.shp", points, "a.dbf", attributes("\xbeiauliai"), "a.cpg", "OEM 775"): "[Šiauliai ",
	})
	for _, name := range []string{"437", "850", "cp865", "IBM850"} {
		if got := outcome(t, cpe, "name,lat,lon\nM\x81hle,44.5,-121.25", settings{sites.Encoding: name}); !strings.HasPrefix(got, "[Mühle ") {
			t.Errorf("%s gave %s", name, got)
		}
	}
}

func TestGeoJSONAsScriptsWriteIt(t *testing.T) {
	oneLine := strings.ReplaceAll(collection(feature(`{"name": "A", "lat": 1, "lon": 2}`, point("2, 1"))), "\n", "")
	expect(t, cpe, strings.Clone, map[string]string{
		feature(`{"name": "\"NaN\"", "height": NaN}`, point("-121.25, 44.5, NaN")): `["NaN" 44.5 -121.25]`,
		feature("{}", point("-121.25, NaN")):                                       "error|the latitude is empty",
		"// masts\n" + oneLine:                                                     "GeoJSON with other text before it",
		"var masts = " + oneLine:                                                   "GeoJSON with other text before it",
	})
}
