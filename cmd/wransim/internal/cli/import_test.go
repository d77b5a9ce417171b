package cli_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
)

// enterSiteFolder moves to a new folder of small site files.
func enterSiteFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"masts.csv":   "name,lat,lon\nRidge,44.05,-121.3\n",
		"farms.tsv":   "name\tlat\tlon\nRidge\t44.1\t-121.2\nUnknown\t\t\n",
		"swapped.csv": "name,lat,lon\nRidge,-121.3,44.05\n",
		"tv.csv":      "name,lat,lon,K,power\n\xa3\xf3d\x9f,44.2,121.3,24,500\nFar,30,100,24,500\n",
	} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestImportWritesAScenarioAndAReport(t *testing.T) {
	enterSiteFolder(t)
	o := run(t, "lat,lon,channel\n44,-121,25\n",
		strings.Fields("import --stations masts.csv --cpes farms.tsv --microphones - --channels 24,539")...)
	s, err := scenario.Parse([]byte(o.succeeded(t)))
	if err != nil {
		t.Fatal(err)
	}
	if s.Name != "masts" || !slices.Equal(s.ChannelsMHz, []float64{533, 539}) || s.CPEs[0].ID != "Ridge (2)" || s.Microphones[0].ChannelMHz != 539 {
		t.Errorf("imported %s", o.stdout)
	}
	for _, want := range []string{"masts.csv: read 1 station", "skipped: 1 row with no position (line 3)", "standard input: read 1 microphone", "assumed: channel numbers are US"} {
		if !strings.Contains(o.stderr, want) {
			t.Errorf("the report lacks %q:\n%s", want, o.stderr)
		}
	}
}

func TestImportFlagsSettleOneFile(t *testing.T) {
	enterSiteFolder(t)
	o := run(t, "", strings.Fields(`import --stations masts.csv --cpes farms.tsv --tv tv.csv --channels 24 --plan europe
		--longitudes tv:west --longitudes east --channel-column k --power-unit W --encoding tv:windows-1250`)...)
	s, err := scenario.Parse([]byte(o.succeeded(t)))
	if err != nil {
		t.Fatal(err)
	}
	if len(s.TV) != 1 || s.TV[0].ID != "Łódź" || s.TV[0].ChannelMHz != 498 || s.TV[0].ERPkW != 0.5 || s.Model.BandwidthMHz != 8 ||
		!strings.Contains(o.stderr, "1 TV transmitter too far away") {
		t.Errorf("imported %s%s", o.stdout, o.stderr)
	}
}

func TestImportFailsWithOneLineAndNoFile(t *testing.T) {
	enterSiteFolder(t)
	for _, c := range []struct {
		flags  string
		status int
		want   string
	}{
		{"--stations swapped.csv --cpes farms.tsv --channels 24 -o out.json", 1, "wransim: swapped.csv: line 2: latitude -121.3"},
		{"--stations absent.csv --cpes farms.tsv --channels 24 -o out.json", 1, "wransim: absent.csv: "},
		{"--stations masts.csv --cpes farms.tsv --channels 1 -o out.json", 2, `--channels: channel "1"`},
		{"--stations masts.csv --cpes farms.tsv --channels 24,533 -o out.json", 2, "same channel"},
		{"--stations masts.csv --cpes farms.tsv --tv tv.csv --channels 24 -o out.json", 1, "--channel-column tv:TITLE"},
		{"--stations masts.csv --cpes farms.tsv --channels 24 --longitudes tv:left --tv tv.csv", 2, `--longitudes cannot be "left"`},
		{"--stations masts.csv --cpes farms.tsv --channels 24 --encoding klingon", 2, "--encoding"},
		{"--stations masts.csv --cpes farms.tsv --channels 24 --around 44,-121", 2, "go together"},
		{"--stations masts.csv --cpes farms.tsv --channels 24 --around 44,-121 --within NaN", 2, "--within"},
		{"--stations masts.csv --cpes farms.tsv --channels 24 --around -33,-70 --within 9", 1, "is within 9 km of latitude -33"},
		{"--stations masts.csv --channels 24 -o out.json", 2, "--cpes"},
		{"--stations - --cpes - --channels 24 -o out.json", 2, "only one file"},
		{"--stations masts.csv --cpes farms.tsv --channels 24 -o ./masts.csv", 2, "overwrite the stations"},
	} {
		run(t, "", strings.Fields("import "+c.flags)...).failed(t, c.status, c.want)
		if _, err := os.Stat("out.json"); err == nil {
			t.Fatalf("%s left a file", c.flags)
		}
	}
}

func TestASuggestedFlagIsQuotedForAShell(t *testing.T) {
	enterSiteFolder(t)
	for title, want := range map[string]string{
		"AGL":          `stations:AGL)`,
		"height [ft]":  `"stations:height [ft]")`,
		"height|AGL":   `"stations:height|AGL")`,
		"height $A(')": `'stations:height $A('\'')')`,
	} {
		o := run(t, "lat,lon,"+title+"\n44.1,-121.1,30\n", strings.Fields("import --stations - --cpes farms.tsv --channels 24")...)
		if !strings.Contains(o.stderr, "--height-column "+want) {
			t.Errorf("want %s in: %s", want, o.stderr)
		}
	}
}

func TestImportOregon(t *testing.T) {
	const folder = "../../../../../shared/real"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the real site files are not here")
	}
	s, err := scenario.Parse([]byte(run(t, "", "import", "--channels", "24,25,26",
		"--stations", filepath.Join(folder, "towers_oregon.geojson"),
		"--cpes", filepath.Join(folder, "places_oregon.tsv"),
		"--microphones", filepath.Join(folder, "mics_oregon.csv")).succeeded(t)))
	if err != nil {
		t.Fatal(err)
	}
	masts := map[scenario.Point]bool{}
	for _, station := range s.Stations {
		masts[station.Point] = true
	}
	got := []int{len(s.Stations), len(masts), len(s.CPEs), len(s.Microphones)}
	if want := []int{351, 315, 377, 7}; !slices.Equal(got, want) {
		t.Errorf("stations, masts, CPEs and microphones: %v, want %v", got, want)
	}
}

func TestEachCommandWarnsOnceOfTheUSRules(t *testing.T) {
	enterSiteFolder(t)
	const line = "import --stations masts.csv --cpes farms.tsv --channels "
	for flags, warnings := range map[string]int{"24,37,60": 1, "24": 1, "24 --max-eirp 4": 0, "24 --plan europe": 0} {
		imported := run(t, "", strings.Fields(line+flags)...)
		outcomes := []outcome{imported}
		for _, command := range []string{"solve -", "simulate -", "export - -o - --format csv"} {
			outcomes = append(outcomes, run(t, imported.succeeded(t), strings.Fields(command+" --deadline 10ms")...))
		}
		for _, o := range outcomes {
			if o.succeeded(t); strings.Count(o.stderr, "US white-space rules") != warnings {
				t.Errorf("with --channels %s, want %d warnings: %s", flags, warnings, o.stderr)
			}
		}
	}
	for _, watts := range []string{"0", "-4", "NaN"} {
		run(t, "", strings.Fields(line+"24 --max-eirp="+watts)...).failed(t, 2, "--max-eirp")
	}
}
