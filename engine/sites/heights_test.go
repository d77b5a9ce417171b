package sites_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/sites"
)

// heightOf returns the height of a file's first CPE and the report, or else the error.
func heightOf(t *testing.T, content string, given settings) string {
	t.Helper()
	s, report, err := besideAMast(t, cpe, content, sites.Options{Heights: sites.FindHeights, Settings: given})
	if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("%g m; %s", s.CPEs[0].HeightM, report)
}

func TestAHeightsUnitMayBeInsideItsTitle(t *testing.T) {
	files := map[string]string{
		awkwardFile(t, "height-aglft.csv"):                  "30.48 m",
		awkwardFile(t, "height-tick.csv"):                   "30.48 m",
		awkwardFile(t, "height-cm.csv"):                     "25 m",
		"height,lat,lon\ncm,,\n2500,44.1,-121.1":            "25 m",
		withPositions("height\n2500 cm"):                    "25 m",
		withPositions("height\n100 in"):                     "2.54 m",
		withPositions("height (m),state\n100,IN"):           "100 m",
		withPositions("height (m),country\n100,CM"):         "100 m",
		collection(feature(`{"HTFT": 100}`, point("1, 2"))): "30.48 m",
	}
	for want, titles := range map[string]string{
		"30.48 m": "AGLFEET|ftagl|ANTHTFT|HGTFT|HEIGHTFT|heightaglft|TOWERHTFT|RCAGLFT|Height'|AGL [′]|Height (’) AGL|Height in ft|Height (ft A.G.L.)",
		"100 m":   "AGLM|mAGL|magl|ANTHTM|Height in m|Height above ground level (m)|Altitude AGL (m)|Height in m (see note)",
		"1 m":     "HEIGHTCM|aglcm|Height in centimetres",
		"10 m":    "height (dm)",
		"2.54 m":  `height (in)|HEIGHT_IN|Height in inches|height (")|Height″`,
		"91.44 m": "height (yd)",
	} {
		for title := range strings.SplitSeq(titles, "|") {
			files[withPositions(title+"\n100")] = want
		}
	}
	files[withPositions("height_mm\n2500")] = "2.5 m"
	for content, want := range files {
		if got := heightOf(t, content, nil); !strings.HasPrefix(got, want+";") || strings.Contains(got, "is in metres") {
			t.Errorf("%q gave %s, want %s", content, got, want)
		}
	}
	expect(t, television, withPositions, map[string]string{"ch,ERP,HAATFT\n30,1,100": "1 kW 30.48 m]", "ch,ERP,HAAT (')\n30,1,100": "1 kW 30.48 m]"})
}

func TestAHeightAboveTheSeaIsNotAnAntennas(t *testing.T) {
	files := []string{awkwardFile(t, "height-aod.csv")}
	for title := range strings.SplitSeq("Ortho Height|ORTHOHT|Orthometric height (m)|Height (mAOD)|HEIGHTAMSL|Height (m a.s.l.)|Height MASL|"+
		"Height above datum|Height above sea level|Antenna height (NAVD88)|Height AHD|Ell. Height|Height (HAE)|GPS height|WGS84 Height|"+
		"Höhe ü. M.|Höhe (m ü.NN)|Seehöhe|Hoogte NAP|Hauteur NGF|Altura ortométrica", "|") {
		files = append(files, withPositions(title+"\n150"))
	}
	for _, content := range files {
		if got := heightOf(t, content, nil); !strings.HasPrefix(got, "0 m;") || !strings.Contains(got, "which are not above the ground") {
			t.Errorf("%q gave %s", content, got)
		}
	}
	if got := heightOf(t, withPositions("Height AOD,Mast height\n150,12"), nil); !strings.HasPrefix(got, "12 m;") {
		t.Errorf("beside a mast's height: %s", got)
	}
	named := heightOf(t, withPositions("Height AOD\n150"), settings{sites.HeightColumn: "Height AOD"})
	if !strings.HasPrefix(named, "150 m;") || !strings.Contains(named, `warning: "Height AOD" seems to be above the sea`) {
		t.Errorf("when named: %s", named)
	}
	expect(t, television, withPositions, map[string]string{"ch,ERP,Height AOD\n30,1,1500": "1 kW 30 m]|a height of 30 m for 1 row"})
}
