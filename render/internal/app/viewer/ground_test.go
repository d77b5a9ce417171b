package viewer

import (
	"context"
	"fmt"
	"math"
	"net/url"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/engine/terrain/testdata/tiletest"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

var tilesAsked atomic.Int64

// Tiles opens no connection. The server has no tiles under a path that begins with /gone.
func (*testHost) Tiles(address string) terrain.Server {
	return terrain.Server{URL: address, Get: func(_ context.Context, address string) ([]byte, error) {
		tilesAsked.Add(1)
		parsed, _ := url.Parse(address)
		if tile := tiletest.Tile(parsed.Path, func(at sites.Position) float64 { return 10 * at.Latitude }); tile != nil {
			return tile, nil
		}
		return nil, terrain.StatusError(404)
	}}
}

func (u *user) drop(name string, data []byte) {
	u.OpenFile(name, data)
	u.finishJobs()
	u.send()
	u.finishJobs()
	u.send()
}

func terrainFixture(t *testing.T, name string) []byte {
	data, err := os.ReadFile("../../../../engine/terrain/testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestGroundAndSitesMayBeDroppedInAnyOrder(t *testing.T) {
	u := visit(t, "")
	u.drop("utm.asc", terrainFixture(t, "utm.asc"))
	u.sees("no place on Earth")
	u.drop("masts.csv", []byte("name,lat,lon,height\nA,43.01,-115.01,40\n"))
	u.click("sites/stations")
	u.settle()
	u.sees("The ground is as it was", ".prj")
	u.click("ground/close")
	u.drop("utm.prj", terrainFixture(t, "utm.prj"))
	u.settle()
	u.sees("UTM zone 11N", "Made with Natural Earth", "covered land")
	if s := u.Scenario(); math.Abs(s.Terrain.At(u.site("A"))-1188.25) > 1 || s.Stations[0].HeightM != 40 {
		t.Errorf("the mast is %g m high, on ground at %g m", s.Stations[0].HeightM, s.Terrain.At(u.site("A")))
	}
	laid := u.Scenario().Terrain
	u.drop("albers.tif", terrainFixture(t, "albers.tif"))
	u.sees("gdalwarp")
	u.checkLayout("ground-refused")
	if u.click("ground/close"); u.Scenario().Terrain != laid {
		t.Error("a bad file changed the ground")
	}
	if u.press("Ctrl+z"); u.Scenario().Terrain != nil {
		t.Error("the ground cannot be undone")
	}
}

func TestASidecarMayBeDroppedWithItsGround(t *testing.T) {
	u := visit(t, "")
	for _, name := range []string{"gap-sidecar.tif.aux.xml", "gap-sidecar.tif"} {
		u.drop(name, terrainFixture(t, "awkward/"+name))
	}
	u.drop("masts.csv", []byte("name,lat,lon\nA,44.55,-120.45\n"))
	u.click("sites/stations")
	u.settle()
	if height := u.Scenario().Terrain.At(u.site("A")); math.Abs(height-670) > 5 {
		t.Errorf("the mast stands in a void, at %g m", height)
	}
}

func TestTilesAreFetchedOnlyWhenAsked(t *testing.T) {
	before := tilesAsked.Load()
	u := visit(t, "?preset=ireland")
	u.click("tune", "tune/ground")
	u.sees("Fetch from s3.amazonaws.com")
	u.checkLayout("ground-dialog")
	u.enter("ground/server", "http://127.0.0.1/gone"+tiletest.Path)
	if u.sees("Fetch from 127.0.0.1"); tilesAsked.Load() != before {
		t.Error("tiles were fetched unasked")
	}
	u.click("ground/fetch")
	u.sees("status 404")
	u.enter("ground/server", "http://127.0.0.1"+tiletest.Path)
	u.click("ground/fetch")
	if got := u.Scenario().Terrain.At(scenario.Point{}); math.Abs(got-533) > 1 || !strings.Contains(u.Scenario().Terrain.Credit(), "127.0.0.1") {
		t.Errorf("the middle is %g m high", got)
	}
}

func TestTheRidgeLetsNeighboursShareAChannel(t *testing.T) {
	u := visit(t, "?preset=ridge")
	leastSINRdB := func() float64 {
		u.finish()
		plan, least := u.doc.Run[0].Moment.Plan, math.Inf(1)
		for _, service := range plan.Services[:8] {
			least = min(least, service.SINRdB())
		}
		return least
	}
	hilly := leastSINRdB()
	u.sees("Invented hills", "invented hills, ", "12/12")
	u.keep("ridge")
	if options := u.doc.Run[0].Moment.Plan.Options; !options[0].On() || options[0].Channel != options[1].Channel {
		t.Errorf("the stations chose %v", options)
	}
	// On level ground the same two cannot have one channel without some home paying for it.
	u.check(u.doc.Edit(func(s *scenario.Scenario) {
		s.Terrain, s.ChannelsMHz, s.Stations = nil, s.ChannelsMHz[:1], s.Stations[:2]
	}))
	if level := leastSINRdB(); level > hilly-8 {
		t.Errorf("the worst home has %.1f dB behind the ridge, and %.1f dB without it", hilly, level)
	}
}

func (u *user) check(err error) {
	u.t.Helper()
	if err != nil {
		u.t.Fatal(err)
	}
}

// outline returns the longest line on the map in a channel's full colour, in km.
func (u *user) outline(channel int) (places []scenario.Point) {
	maps := &u.screen.maps
	for _, shape := range maps.Shapes {
		if corners := maps.Corners(&shape); shape.Kind == canvas.Line && shape.Style.Stroke == u.screen.theme().Channel(channel) && len(corners) > len(places) {
			places = nil
			for _, corner := range corners {
				places = append(places, u.camera.in(u.maps.panes[0].view).ToMap(corner))
			}
		}
	}
	return places
}

func TestCoverageIsTheEnginesAndFollowsADrag(t *testing.T) {
	u := visit(t, "?preset=ridge")
	u.finish()
	moment := u.doc.Run[0].Moment
	option := moment.Plan.Options[0]
	check := func(mast scenario.Point, withinDB float64) {
		t.Helper()
		var errorsDB []float64
		for _, place := range u.outline(option.Channel) {
			if place.DistanceTo(mast) > 99 {
				continue // There the limit of distance decides.
			}
			errorsDB = append(errorsDB, math.Abs(moment.Problem.CoverageMarginFromDB(scenario.Site{Point: mast}, option, scenario.Site{Point: place})))
		}
		if slices.Sort(errorsDB); len(errorsDB) < 40 || errorsDB[len(errorsDB)*3/4] > withinDB {
			t.Errorf("about %v, the outline's margins are %.1f dB", mast, errorsDB)
		}
	}
	u.drag(u.onScreen(u.site("BS1")))
	u.settle()
	u.keep("ridge-selected")
	check(u.site("BS1"), 0.3)
	summit := scenario.Point{X: -1, Y: 14}
	u.hold(u.onScreen(u.site("BS1")), u.onScreen(scenario.Point{X: -8, Y: 8}), u.onScreen(summit))
	u.keep("ridge-dragging")
	check(summit, 2)
}

func TestTheHeatMapFollowsADraggedStation(t *testing.T) {
	u := visit(t, "?preset=ridge&layers=heat")
	u.finish()
	u.keep("ridge-heat")
	lit := func() (pixels int) {
		for _, shape := range u.screen.maps.Shapes {
			if shape.Kind == canvas.Picture && shape.Rect.W == u.maps.panes[0].view.W {
				pixels = len(slices.DeleteFunc(slices.Clone(shape.Bitmap.Pixels), func(c canvas.Color) bool { return c.A == 0 }))
			}
		}
		return pixels
	}
	inTheValley := lit()
	u.hold(u.onScreen(u.site("BS1")), u.onScreen(scenario.Point{X: -1, Y: 14}))
	u.settle()
	u.keep("ridge-heat-dragging")
	if onTheRidge := lit(); inTheValley == 0 || onTheRidge < inTheValley*5/4 {
		t.Errorf("%d pixels are covered from the valley, and %d from the ridge", inTheValley, onTheRidge)
	}
}

func TestAnEditedRidgeFitsInALink(t *testing.T) {
	u := visit(t, "?preset=ridge")
	u.finish()
	u.drag(u.onScreen(u.site("CPE3")))
	u.settle()
	u.sees("The ground from station 1", "The ground ")
	u.keep("ridge-home")
	u.enter("inspect/height", "900")
	u.sees("1 to 300 m")
	u.enter("inspect/height", "25 m")
	u.check(u.doc.Apply(scenario.Event{Action: scenario.Add, Microphone: &scenario.Microphone{Site: scenario.Site{ID: "WM1", Point: scenario.Point{X: 30, Y: -25}}, ChannelMHz: 545}}))
	u.finish()
	u.drag(u.onScreen(u.site("WM1")))
	u.wait(3 * time.Second)
	u.sees("The ground from station")
	u.keep("ridge-microphone")
	again := visit(t, u.host.address).Scenario()
	if len(u.host.address) > 1000 || again.CPEs[2].HeightM != 25 || !again.Terrain.Equal(u.Scenario().Terrain) {
		t.Errorf("the address is %s", u.host.address)
	}
}

func TestManyContoursShowOnlyWhenAsked(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.check(u.doc.Edit(func(s *scenario.Scenario) {
		for i := range 8 {
			s.TV = append(s.TV, scenario.Transmitter{Site: scenario.Site{ID: fmt.Sprint("TV", i), Point: scenario.Point{X: float64(10 * i), Y: 33}}, ChannelMHz: 629, KeepOutKm: 1})
		}
		s.TV[0].Point, s.TV[0].ChannelMHz = s.Stations[0].Point, 605
		s.TV[0].X += 0.5
	}))
	contours := func() (count int) {
		u.finish()
		for _, shape := range u.screen.maps.Shapes {
			if shape.Kind == canvas.Circle && shape.Style.Dash == 9 {
				count++
			}
		}
		return count
	}
	unasked := contours()
	u.click("contours/2")
	onChannel := contours()
	u.click("contours/2")
	u.press(ui.Key("]"))
	if ofStation := contours(); unasked != 0 || onChannel != 7 || ofStation != 1 {
		t.Errorf("%d contours unasked, %d for the channel and %d for the station", unasked, onChannel, ofStation)
	}
}
