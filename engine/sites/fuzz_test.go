package sites_test

import (
	"io"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

// opens checks that a file is refused by name, or makes a scenario that can be saved.
func opens(t *testing.T, content string, kind uint8) {
	const name = "the file"
	s, _, err := sites.Open(empty(), name, []byte(content), scenario.Kinds()[kind%4], sites.Replace)
	if err != nil && err.Error()[:len(name)] != name {
		t.Fatalf("the fault came too late to name the file: %v", err)
	}
	if err == nil {
		if err := s.Write(io.Discard); err != nil {
			t.Fatal(err)
		}
	}
}

func FuzzTable(f *testing.F) {
	for _, content := range sameSites() {
		f.Add(content, uint8(0))
	}
	f.Add("lat,lon,channel\n1,2,\"24,25\"", uint8(2))
	f.Add("x_km,y_km,ch,erp W,haat ft,agl,keep_out\n1,2,24,\"1,000.5\",0,40,\n3,4,7,,,,9", uint8(3))
	f.Add("Ch,RF,Low MHz,High MHz,Unit,AP Lat,AP Lon,GPS\n4,566.2,560,572,MHz,1,2,3 4", uint8(2))
	f.Add("kind,id,x_km,y_km,latitude,longitude\nstation,'1,1,2,,", uint8(0))
	f.Add("Alp\n47 30 0\n351.75\n100 m", uint8(0))
	f.Fuzz(opens)
}

func FuzzShapefile(f *testing.F) {
	f.Add(shapes([2]float64{1, 2}), index(100), attributes("A"))
	f.Fuzz(func(t *testing.T, points, offsets, names string) {
		opens(t, zipped("a.shp", points, "a.shx", offsets, "a.dbf", names), 0)
	})
}

// FuzzSheet changes a sheet inside its archive, where changes to the archive would only fail its checksum.
func FuzzSheet(f *testing.F) {
	f.Add(mastSheet)
	f.Fuzz(func(t *testing.T, rows string) { opens(t, workbook(rows), 0) })
}
