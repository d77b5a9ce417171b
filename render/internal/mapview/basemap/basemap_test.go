package basemap_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/wransim/wransim/assets"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/basemap"
)

func cut(latitude, longitude, halfKm float64) *basemap.Sheet {
	return basemap.Loaded().NewCutter(basemap.Square{Origin: scenario.Origin{Latitude: latitude, Longitude: longitude}, HalfKm: halfKm}).Work(math.MaxInt)
}

func TestTheFileIsSmall(t *testing.T) {
	if data, err := assets.Read(basemap.FileName); err != nil || len(data) > 1_000_000 {
		t.Errorf("%d bytes: %v", len(data), err)
	}
}

func TestWaterIsWhereItShouldBe(t *testing.T) {
	for name, c := range map[string]struct {
		latitude, longitude float64
		wet                 bool
	}{
		"Kansas": {38.5, -98, false}, "Lake Michigan": {43.5, -87, true}, "the Irish Sea": {53.6, -5.3, true}, "Offaly": {53.2, -7.7, false},
		"the mid-Pacific": {0, -140, true}, "the date line": {30, 180, true}, "Chukotka, across the date line": {67, -179.9, false},
		"the Caspian": {42, 50.5, true}, "the North Pole": {89.9, 0, true}, "Antarctica": {-85, 40, false},
	} {
		for _, halfKm := range []float64{20, 400, basemap.MaxHalfKm} {
			water := cut(c.latitude, c.longitude, halfKm).Water.Paint(canvas.Color{A: 255})
			across, down := -water.NorthWest.X/(water.SouthEast.X-water.NorthWest.X), water.NorthWest.Y/(water.NorthWest.Y-water.SouthEast.Y)
			b := water.Bitmap
			if wet := b != nil && min(across, down) >= 0 && max(across, down) < 1 && b.Pixels[int(down*float64(b.H))*b.W+int(across*float64(b.W))].A > 0; wet != c.wet {
				t.Errorf("%s, in a sheet of %g km: water is %t", name, 2*halfKm, wet)
			}
		}
	}
}

func TestASheetHasItsTownsAndLines(t *testing.T) {
	sheet := cut(48.5, -122.5, 200)
	i := slices.IndexFunc(sheet.Towns, func(town basemap.Place) bool { return town.Name == "Seattle" })
	if want := sites.Project(sheet.Origin, sites.Position{Latitude: 47.6, Longitude: -122.33}); i != 0 || sheet.Towns[i].DistanceTo(want) > 5 {
		t.Errorf("Seattle should be the largest town, at %v: %v", want, sheet.Towns)
	}
	for kind, pieces := range cut(47, -120, 400).Pieces {
		if len(pieces) == 0 {
			t.Errorf("Washington has no line of kind %d", kind)
		}
	}
	if coasts := cut(30, 180, 100).Pieces[basemap.Coast]; len(coasts) > 0 {
		t.Errorf("the open sea has a coast at %v", coasts[0].Points)
	}
}

func TestASheetCutInPartsIsTheSame(t *testing.T) {
	whole := cut(47, -120, 800)
	cutter, parts := basemap.Loaded().NewCutter(whole.Square), 1
	sheet := cutter.Work(1000)
	for ; sheet == nil; parts++ {
		sheet = cutter.Work(1000)
	}
	if parts < 10 || !reflect.DeepEqual(sheet, whole) {
		t.Errorf("it took %d parts, and should take many and equal the whole", parts)
	}
}

func FuzzDecode(f *testing.F) {
	ring := []basemap.Spot{{0, 0}, {90, 0}, {0, 90}, {0, 0}}
	f.Add(basemap.Encode([basemap.Kinds][][]basemap.Spot{basemap.Lake: {ring}}, []basemap.Town{{Name: "Here"}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		if earth, err := basemap.Decode(data); err == nil && earth.NewCutter(basemap.Square{HalfKm: 50}).Work(math.MaxInt).Water == nil {
			t.Error("a sheet has no water at all")
		}
	})
}
