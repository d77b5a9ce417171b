package sites_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

// declaring returns a small archive with one part that claims to be a terabyte.
func declaring(name string) string {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	reference.Must(w.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: 1 << 40}))
	reference.Must(0, w.Close())
	return archive.String()
}

func TestALimitRefusesBeforeTheMemoryIsTaken(t *testing.T) {
	for content, want := range map[string]string{
		declaring("doc.kml"):                                     "too large when unpacked",
		declaring("xl/workbook.xml"):                             "too large when unpacked",
		zipped("inner.kmz", zipped("doc.kml", kml())):            "one archive inside another",
		"<kml>" + strings.Repeat("<Folder>", 100_000):            "nested too deeply",
		`{"features":` + strings.Repeat("[", 100_000):            "nested too deeply",
		"lat,lon\n" + strings.Repeat("1,2\n", 2_000_001):         "too many rows",
		"lat,lon\n" + strings.Repeat(",", 100_000):               "too many columns",
		workbook(`<row><c r="XFD1"><v>1</v></c></row>`):          "too many columns",
		"gps,ch\n1 2,24\n" + strings.Repeat("1 2;", 300_000):     "too many positions in one cell",
		"lat,lon,ch\n1,2," + strings.Repeat("2-69;", 1000):       "channels is too long",
		string(bytes.Repeat([]byte{1}, scenario.MaxFileBytes+1)): "the file is too large",
	} {
		data := []byte(content)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := sites.Open(empty(), "file", data, microphone, sites.Replace)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q gave %v, want %s", content, err, want)
		}
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 32<<20 {
			t.Errorf("%q took %d MB", want, taken>>20)
		}
	}
}

// spread lists sites across an area the size of Oregon.
func spread(rows int) string {
	var content strings.Builder
	content.WriteString("name,county,latitude,longitude,channel,erp_kw,haat\n")
	for i := range rows {
		fmt.Fprintf(&content, "Site %d,Deschutes,%.6f,%.6f,%d,15,200\n", i, 42+float64(i*7919%40009)/1e4, -124+float64(i*104729%70001)/1e4, 14+i%37)
	}
	return content.String()
}

func benchmarkImport(b *testing.B, options sites.Options, contents ...string) {
	b.ReportAllocs()
	b.SetBytes(int64(len(strings.Join(contents, ""))))
	for b.Loop() {
		var files []*sites.File
		for i, content := range contents {
			files = append(files, reference.Must(sites.Read("file", strings.NewReader(content), scenario.Kinds()[i], options)))
		}
		if _, _, err := sites.Place(empty(), files...); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkImport compares Oregon's counts of each kind with ten times as many, and cuts a region out of 50 MB.
func BenchmarkImport(b *testing.B) {
	for _, times := range []int{1, 10} {
		b.Run(fmt.Sprintf("Oregon*%d", times), func(b *testing.B) {
			benchmarkImport(b, sites.Options{}, spread(351*times), spread(377*times), spread(7*times), spread(371*times))
		})
	}
	b.Run("50MB", func(b *testing.B) {
		region := &sites.Region{Centre: sites.Position{Latitude: 44, Longitude: -121}, RadiusKm: 50}
		benchmarkImport(b, sites.Options{Region: region}, spread(351), spread(930_000))
	})
}
