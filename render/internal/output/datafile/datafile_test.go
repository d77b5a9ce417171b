package datafile

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
)

const awkward = "=A1&\"<b>é\";\n]]>"

// written exports one of each kind. A degree along the equator is 111.19508 km.
func written(t *testing.T, write func(io.Writer, *scenario.Scenario, *engine.Result) error, origin *scenario.Origin) []byte {
	t.Helper()
	site := func(id string, x, y float64) scenario.Site {
		return scenario.Site{ID: id, Point: scenario.Point{X: x, Y: y}}
	}
	s := &scenario.Scenario{
		Name: awkward + "\x00", ChannelsMHz: []float64{617}, Model: scenario.DefaultModel(), Origin: origin,
		Stations: []scenario.Site{site(awkward, 0, 0), site("idle", 0, -111.19508)}, CPEs: []scenario.Site{site("007", 111.19508, 0), site("far", 0, 0)},
		Microphones: []scenario.Microphone{{Site: site("WM1", 0, 0), ChannelMHz: 611}},
		TV:          []scenario.Transmitter{{Site: site("TV1", 0, 0), ChannelMHz: 623, ERPkW: 1e-7, HeightM: 245}},
	}
	s.Stations[1].HeightM = 40
	result := &engine.Result{
		Stations:    []engine.StationResult{{ID: awkward, ChannelMHz: new(617.0), RadiusKm: 30, EIRPdBm: new(49.3), Channels: engine.ChannelList{617, 623}}, {ID: "idle"}},
		CPEs:        []engine.CPEResult{{ID: "007", Station: new(awkward), SINRdB: new(-2.5), LinkMbps: 9, ThroughputMbps: 4.5}, {ID: "far", Reason: "microphone", BarredBy: "=WM"}},
		Microphones: []engine.MicrophoneResult{{ID: "WM1", StationMarginDB: new(4.2), SummedMarginDB: new(3.9)}},
	}
	var file bytes.Buffer
	if err := write(&file, s, result); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestCSV(t *testing.T) {
	file, marked := bytes.CutPrefix(written(t, CSV, &scenario.Origin{Longitude: 10}), []byte("\ufeff"))
	rows, err := csv.NewReader(bytes.NewReader(file)).ReadAll()
	if err != nil || !marked {
		t.Fatalf("byte order mark %v, error %v", marked, err)
	}
	var got []string
	for _, row := range rows {
		got = append(got, strings.ReplaceAll(strings.Join(row, ","), awkward, "NAME"))
	}
	if want := []string{
		"kind,id,x_km,y_km,latitude,longitude,channel_mhz,radius_km,eirp_dbm,cpes_served,station,distance_km,sinr_db," +
			"station_margin_db,summed_margin_db,uplink_margin_db,erp_kw,height_m,keep_out_km,channels_used,link_mbps,throughput_mbps,reason,barred_by,number",
		"station,'NAME,0,0,0,10,617,30,49.3,1,,,,,,,,,,2,,4.5,,,1",
		"station,idle,0,-111.19508,-1,10,,0,,0,,,,,,,,40,,0,,0,,,2",
		"cpe,'007,111.19508,0,0,11,617,,,,'NAME,111.19508,-2.5,,,,,,,2,9,4.5,,,",
		"cpe,far,0,0,0,10,,,,,,,,,,,,,,,0,0,microphone,'=WM,",
		"microphone,WM1,0,0,0,10,611,,,,,,,4.2,3.9,,,,,,,,,,",
		"tv,TV1,0,0,0,10,623,,,,,,,,,,0.0000001,245,,,,,,,",
	}; !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if invented := written(t, CSV, nil); !bytes.Contains(invented, []byte(`"far",0,0,,,`)) {
		t.Errorf("an invented map has a latitude: %s", invented)
	}
}

func TestNamesThatASpreadsheetWouldChange(t *testing.T) {
	for _, name := range []string{"=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "＝1", "007", "1e5", "3-4", "12:30", "(5)", "$5", "#N/A", "'quoted", "SEPT2", "Mar-1", "may 5, 2020", "TRUE", "false ", "3Mar", "1st May", "5 PM", "2020-01-01T10:00Z", "5 kr", "3月4日"} {
		if staysText(name) {
			t.Errorf("%q is not marked as text", name)
		}
	}
	for _, name := range []string{"BS1", "MA1", "Marion 2", "May Creek", "True North", "Éire", "東京", "a=b", "131202KEYB7051220", "12B", "3 Mile Butte", "(north)"} {
		if !staysText(name) {
			t.Errorf("%q is marked for no reason", name)
		}
	}
}

func TestGeoJSON(t *testing.T) {
	var file struct {
		Description string
		Features    []struct {
			Geometry   struct{ Coordinates json.RawMessage }
			Properties map[string]json.RawMessage
		}
	}
	for origin, want := range map[*scenario.Origin]string{
		nil:                "[[1,0],[0,0]]",
		{Longitude: 10}:    "[[11,0],[10,0]]",
		{Longitude: 179.5}: "[[[-179.5,0],[-180,0]],[[180,0],[179.5,0]]]",
	} {
		if err := json.Unmarshal(written(t, GeoJSON, origin), &file); err != nil || len(file.Features) != 7 {
			t.Fatalf("%d features, error %v", len(file.Features), err)
		}
		if got := string(file.Features[4].Geometry.Coordinates); got != want {
			t.Errorf("about %v the link is %s", origin, got)
		}
		if strings.Contains(file.Description, "no origin") != (origin == nil) {
			t.Errorf("about %v it says %q", origin, file.Description)
		}
	}
	home, microphone, name := file.Features[2].Properties, file.Features[5].Properties, ""
	if err := json.Unmarshal(home["station"], &name); err != nil || name != awkward {
		t.Errorf("the station is %q, error %v", name, err)
	}
	if got := fmt.Sprintf("%s %s %s %s", home["id"], home["sinr_db"], microphone["station_margin_db"], microphone["uplink_margin_db"]); got != `"007" -2.5 4.2 null` {
		t.Errorf("got %s", got)
	}
}

func TestKML(t *testing.T) {
	var file struct {
		Name   string `xml:"Document>name"`
		Styles []struct {
			ID string `xml:"id,attr"`
		} `xml:"Document>Style"`
		Folders []struct {
			Name       string `xml:"name"`
			Placemarks []struct {
				Name  string `xml:"name"`
				Style string `xml:"styleUrl"`
				Point string `xml:"Point>coordinates"`
				Line  string `xml:"LineString>coordinates"`
			} `xml:"Placemark"`
		} `xml:"Document>Folder"`
	}
	if err := xml.Unmarshal(written(t, KML, &scenario.Origin{Longitude: 10}), &file); err != nil || file.Name != awkward+"�" {
		t.Fatalf("the name is %q, error %v", file.Name, err)
	}
	styles := map[string]bool{}
	for _, style := range file.Styles {
		styles["#"+style.ID] = true
	}
	var got []string
	for _, folder := range file.Folders {
		for _, p := range folder.Placemarks {
			if got = append(got, folder.Name+"/"+p.Name+" "+p.Point+p.Line); !styles[p.Style] {
				t.Errorf("no style %s", p.Style)
			}
		}
	}
	if want := []string{
		"Stations/" + awkward + " 10,0", "Stations/idle 10,-1", "CPEs/007 11,0", "CPEs/far 10,0", "Links/007 11,0 10,0", "Microphones/WM1 10,0", "TV transmitters/TV1 10,0",
	}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestKMLNumbersAreTyped(t *testing.T) {
	file := string(written(t, KML, nil))
	for _, want := range []string{
		`<SimpleField name="id" type="string">`, `<SimpleField name="station" type="string">`, `<SimpleField name="cpes_served" type="int">`,
		`<SimpleField name="sinr_db" type="double">`, `<SchemaData schemaUrl="#wransim">`, `<SimpleData name="sinr_db">-2.5<`,
	} {
		if !strings.Contains(file, want) {
			t.Errorf("the file lacks %s", want)
		}
	}
}
