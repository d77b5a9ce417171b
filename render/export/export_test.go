package export_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/png"
	"io"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/export"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func network() *scenario.Scenario {
	return must(scenario.Generate(scenario.PaperDeployment(must(scenario.ParseZones("2x2")), 301)))
}

func solved(s *scenario.Scenario) *engine.Result {
	return must(engine.Solve(context.Background(), s, engine.DefaultOptions()))
}

func exported(t *testing.T, format export.Format, s *scenario.Scenario, look export.Look) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := export.Allocation(&file, format, s, solved(s), look); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestAPictureShowsTheResult(t *testing.T) {
	for _, model := range scenario.Coexistences() {
		s := network()
		s.Model.Coexistence = model
		result, file := solved(s), string(exported(t, export.SVG, s, export.Look{}))
		for _, want := range []string{">" + s.Name + "<", ">Distributed GA · seed 1<", fmt.Sprintf(">%.0f Mb/s<", result.SumRateMbps)} {
			if !strings.Contains(file, want) {
				t.Errorf("with %s the picture does not say %s", model, want)
			}
		}
	}
}

func TestSizeAndTheme(t *testing.T) {
	for look, want := range map[export.Look]string{
		{Width: 400}:                           "(400,300) dark",
		{Height: 300, Light: true}:             "(400,300) light",
		{Width: 1801, Height: 997}:             "(1801,997) dark",
		{Width: 240, Height: 240, Light: true}: "(240,240) light",
	} {
		picture, theme := must(png.Decode(bytes.NewReader(exported(t, export.PNG, network(), look)))), "dark"
		size := picture.Bounds().Size()
		if red, _, _, _ := picture.At(size.X-1, size.Y-1).RGBA(); red > 0x8000 {
			theme = "light"
		}
		if got := fmt.Sprint(size, " ", theme); got != want {
			t.Errorf("%+v gave %s", look, got)
		}
	}
}

func TestAnEmptyNetworkInEveryFormat(t *testing.T) {
	s, look := &scenario.Scenario{ChannelsMHz: []float64{617}, Model: scenario.DefaultModel()}, export.Look{Width: 320}
	for _, format := range export.Formats() {
		var file bytes.Buffer
		if format != export.GIF {
			file.Write(exported(t, format, s, look))
		} else if err := export.Animation(t.Context(), &file, s, engine.DefaultOptions(), look); err != nil {
			t.Fatal(err)
		}
		if file.Len() == 0 || format == export.SVG && strings.Contains(file.String(), "NaN") {
			t.Errorf("the %s is %q", format, file.String())
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestErrorsNameTheirCause(t *testing.T) {
	s, small := network(), export.Look{Width: 320}
	result, other, retuned := solved(s), network(), solved(s)
	other.CPEs[0].ID = "elsewhere"
	retuned.Stations[0].ChannelMHz = new(100.0)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for i, c := range []struct {
		want string
		err  error
	}{
		{"this scenario's sites", export.Allocation(io.Discard, export.CSV, other, result, small)},
		{"this scenario's sites", export.Allocation(io.Discard, export.CSV, s, nil, small)},
		{`station "BS1"`, export.Allocation(io.Discard, export.PNG, s, retuned, small)},
		{"240 to 8192", export.Allocation(io.Discard, export.PNG, s, result, export.Look{Width: 1 << 30})},
		{"use Animation", export.Allocation(io.Discard, export.GIF, s, result, small)},
		{"jpeg", export.Allocation(io.Discard, "jpeg", s, result, small)},
		{"disk full", export.Allocation(fullDisk{}, export.SVG, s, result, small)},
		{"disk full", export.Allocation(fullDisk{}, export.CSV, s, result, small)},
		{"disk full", export.Allocation(fullDisk{}, export.GeoJSON, s, result, small)},
		{"disk full", export.Allocation(fullDisk{}, export.KML, s, result, small)},
		{"canceled", export.Animation(ended, fullDisk{}, s, engine.DefaultOptions(), small)},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %s", i, c.err, c.want)
		}
	}
}

func TestAnExportHoldsTheSitesAsTheyStandAtTimeZero(t *testing.T) {
	s := network()
	s.Events = []scenario.Event{
		{Action: scenario.Add, CPE: &scenario.Site{ID: "Early"}},
		{AtS: 5, Action: scenario.Add, CPE: &scenario.Site{ID: "Late"}},
	}
	if file := string(exported(t, export.CSV, s, export.Look{})); !strings.Contains(file, "Early") || strings.Contains(file, "Late") {
		t.Errorf("want Early and not Late in\n%s", file)
	}
}
