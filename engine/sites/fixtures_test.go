package sites_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"

	"github.com/wransim/wransim/engine/internal/reference"
)

func placemark(name, coordinates string) string {
	return "<Placemark><name>" + name + "</name><Point><coordinates>" + coordinates + "</coordinates></Point></Placemark>"
}

func kml(placemarks ...string) string {
	return `<?xml version="1.0" encoding="UTF-8"?>` + "\n<kml><Document><name>Masts</name>\n" + strings.Join(placemarks, "\n") + "</Document></kml>"
}

// zipped takes a name, then its content, and so on.
func zipped(parts ...string) string {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for i := 0; i < len(parts); i += 2 {
		reference.Must(io.WriteString(reference.Must(w.Create(parts[i])), parts[i+1]))
	}
	reference.Must(0, w.Close())
	return archive.String()
}

// mastSheet has a title, an empty column, shared and inline text, a formula, and 44.5 as the time 44:30:00.
const mastSheet = `<row r="1"><c r="B1" t="inlineStr"><is><t>Masts</t></is></c></row>
<row r="3"><c r="B3" t="s"><v>0</v></c><c r="D3" t="s"><v>1</v></c><c r="AA3" t="s"><v>2</v></c></row>
<row r="4"><c r="B4" t="s"><v>3</v></c><c r="C4"/><c r="D4" s="1"><v>1.8541666666666667</v></c><c r="AA4"><f>-D9</f><v>-121.25</v></c></row>
<row><c r="B5" t="str"><v>Butte</v></c><c/><c><v>44.200000000000003</v></c><c r="AA5" t="inlineStr"><is><t>121°6'W</t></is></c></row>`

// workbook returns an xlsx file with sheets named S1, S2 and so on.
func workbook(sheets ...string) string {
	parts := []string{
		"xl/sharedStrings.xml", `<sst><si><t>name</t></si><si><t>lat</t></si><si><t>lon</t></si><si><r><t>Müh</t></r><r><t>le</t></r><rPh><t>x</t></rPh></si></sst>`,
		"xl/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]°mm"/></numFmts><cellXfs><xf numFmtId="2"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
	}
	var list, relationships string
	for i, rows := range sheets {
		list += fmt.Sprintf(`<sheet name="S%d" r:id="r%d"/>`, i+1, i)
		relationships += fmt.Sprintf(`<Relationship Id="r%d" Target="worksheets/%d.xml"/>`, i, i)
		parts = append(parts, fmt.Sprintf("xl/worksheets/%d.xml", i), "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
	}
	return zipped(append(parts, "xl/workbook.xml", "<workbook><sheets>"+list+"</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", "<Relationships>"+relationships+"</Relationships>")...)
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func feature(properties, geometry string) string {
	return `{"type": "Feature", "properties": ` + properties + `, "geometry": ` + geometry + `}`
}

func point(coordinates string) string {
	return `{"type": "Point", "coordinates": [` + coordinates + `]}`
}

func collection(features ...string) string {
	return "{\"type\": \"FeatureCollection\", \"features\": [\n" + strings.Join(features, ",\n") + "\n]}"
}

// sameSites holds one pair of sites, saved in many ways.
func sameSites() map[string]string {
	const clean = "name,lat,lon\nMühle,44.5,-121.25\nButte,44.2,-121.1\n"
	mill := feature(`{"name": "Mühle"}`, point("-121.25, 44.5, 900"))
	butte := feature(`{"NAME": "Butte"}`, `{"type": "MultiPoint", "coordinates": [[-121.1, 44.2]]}`)
	marks := kml(placemark("Mühle", "\n -121.25, 44.5, 0\n"), placemark("<![CDATA[Butte]]>", "-121.1,44.2"))
	return map[string]string{
		"clean":                 clean,
		"BOM":                   "\ufeff" + clean,
		"UTF-16":                inUTF16(binary.LittleEndian, "\ufeff"+clean),
		"UTF-16 unmarked":       inUTF16(binary.BigEndian, clean),
		"Windows-1252":          strings.ReplaceAll(clean, "ü", "\xfc"),
		"mixed encodings":       "name,lat,lon,note\nMühle,44.5,-121.25,caf\xe9\nButte,44.2,-121.1",
		"units and totals":      strings.Replace(clean, "\n", "\n-,deg,deg\n", 1) + "Total,88.7,-242.35",
		"CRLF":                  strings.ReplaceAll(clean, "\n", "\r\n") + "\x1a",
		"CR":                    strings.ReplaceAll(clean, "\n", "\r"),
		"tabs":                  strings.ReplaceAll(clean, ",", "\t"),
		"bars":                  strings.ReplaceAll(clean, ",", "|"),
		"decimal commas":        strings.NewReplacer(",", ";", ".", ",").Replace(clean),
		"titles":                "sep=,\nMasts by latitude, longitude\n\n" + clean + ",,\n# the end\nname,lat,lon",
		"padding":               " NAME , Latitude (deg) ,siteLon,\n \"Mühle\" ,\u00a044.5 , \"-121,25\",\nButte,44.2,−121.1,,",
		"other columns":         "id,parent_lat,INTPTLONG,Name,INTPTLAT,note\n,1,-121.25,Mühle,44.5,\"a\n\"\"b\"\"\"\n,1,-121.1,Butte,44.2",
		"minutes":               "name,lat,lon\nMühle,44°30'00\"N,121° 15′ W\nButte,N 44 12,-121:06:00",
		"spaces":                "Masts by latitude and longitude\nname   lat   lon\nMühle  44.5  -121.25\n Butte 44.2  -121.1 \n",
		"notes":                 "Masts: latitude, longitude\nSpring survey\n" + clean + "Lost,n/a,NA\nNowhere,0,0\nSource: the county",
		"words":                 "name,lat,lon\nMühle,44d30m0sN,121.25 West\nButte,44-12-00.0 N,121 deg 6 min W",
		"packed":                "name,lat,lon\nMühle,443000N,1211500W\nButte,441200.0,-1210600",
		"parts":                 "name|lat_degrees|lat_minutes|lat_seconds|lat_direction|lat_total_seconds|long_degrees|long_minutes|long_seconds|long_direction\nMühle|44|30|0.0|N|160200|121|15|0|W\nButte|44|12||N|159120|121|6|0|W",
		"bare parts":            "name,Lat,Min,Sec,Dir,Long,Min,Sec,Dir\nMühle,44.0,30.0,0.0,N,121°,15',0,W\nButte,44.0,12.0,0.0,N,121°,6',0,W",
		"decimals beside parts": "name,lat,lon,lat_min,lon_min\nMühle,44.5,-121.25,30,15\nButte,44.2,-121.1,12,6",
		"decimal beside packed": "name,LAT_DMS,LON_DMS,LAT_DD,Longitude (decimal degrees),Long-term lease\nMühle,1,1,44.5,-121.25\nButte,1,1,44.2,-121.1",
		"accounts":              "name,lat,lon\nMühle,４４．５,(121.25)\nButte,44.2,121.1-",
		"hemisphere columns":    "name,lat,N/S,lon,E/W\nMühle,44.5,N,121.25,W\nButte,44.2,N,121.1,W",
		"west in the title":     "name,Lat (°N),Lon (°W)\nMühle,44.5,121.25\nButte,44.2,121.1",
		"one column":            "name,location,coordinates\nMühle,by the mill,\"(44.5, -121.25)\"\nButte,,44.2 -121.1",
		"one column, commas":    "name;GPS\nMühle;44,5 -121,25\nButte;\"44,2; -121,1\"",
		"one column, letters":   "name;Lat/Lon\nMühle;44°30'N 121°15'W\nButte;W 121 6 N 44 12",
		"longitude first":       "name,position\nMühle,\"[-121.25,44.5]\"\nButte,-121.1/44.2",
		"WKT":                   "WKT,name\nPOINT (-121.25 44.5),Mühle\n\"POLYGON ((1 2, 3 4, 1 2))\",Lake\nSRID=4326;MULTIPOINT Z((-121.1 44.2 9)),Butte",
		"some rows in WKT":      "name,lat,lon,geom\nMühle,44.5,-121.25,\nButte,,,POINT(-121.1 44.2)",
		"degrees as X and Y":    "X,Y,name\n-121.25,44.5,Mühle\n-121.1,44.2,Butte",
		"KML":                   marks,
		"KML in Latin-1":        strings.NewReplacer("UTF-8", "ISO-8859-1", "ü", "\xfc").Replace(marks),
		"KML with data": kml(`<Placemark><ExtendedData><Data name="Nom"><displayName>N</displayName><value>M&#252;hle</value></Data></ExtendedData><LookAt><latitude>1</latitude></LookAt><MultiGeometry><LineString><coordinates>1,2 3,4</coordinates></LineString><Point><coordinates>-121.25,44.5</coordinates></Point></MultiGeometry></Placemark>`,
			`<Placemark><description>A & B</description><ExtendedData><SchemaData><SimpleData name="nom">Butte</SimpleData></SchemaData></ExtendedData><k:Point><k:coordinates>-121.1,44.2</k:coordinates></k:Point></Placemark>`),
		"KMZ":              zipped("files/icon.png", "\x00", "doc.kml", marks),
		"zipped CSV":       zipped("masts.csv", clean),
		"GPX":              `<gpx><metadata><name>Trip</name></metadata><wpt lat="44.5" lon="-121.25"><name>Mühle</name></wpt><wpt lon='-121.1' lat='44.2'><ele>9</ele><name>Butte</name></wpt><trk><name>Drive</name><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>`,
		"xlsx":             workbook(`<row r="1"><c r="A1" t="inlineStr"><is><t>Read me</t></is></c></row>`, mastSheet),
		"GeoJSON":          collection(mill, butte),
		"GeoJSON by lines": mill + "\n" + butte,
		"GeoJSON UTF-16":   inUTF16(binary.LittleEndian, "\ufeff"+collection(mill, feature("[]", "null"), butte)),
	}
}
