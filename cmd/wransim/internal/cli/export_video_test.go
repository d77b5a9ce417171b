package cli_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestExportDrawsTheChartOfTheSearchThatSolveRuns(t *testing.T) {
	network := run(t, "", "generate", "--zones=2x2").succeeded(t)
	var result struct {
		SumRate float64 `json:"sum_rate_mbps"`
	}
	if err := json.Unmarshal([]byte(run(t, network, "solve", "-", "--json", "--deadline=60ms").succeeded(t)), &result); err != nil {
		t.Fatal(err)
	}
	line := []string{"export", "-", "-o", "-", "--chart", "--deadline=60ms"}
	table := run(t, network, append(line, "--format=csv")...).succeeded(t)
	for _, want := range []string{fmt.Sprintf("\nDistributed GA,0.06,%v,Mb/s\n", result.SumRate), "\nCentral GA,0.06,", "\noptimum,0,"} {
		if !strings.Contains(table, want) {
			t.Errorf("%q is not in\n%s", want, table)
		}
	}
	if picture := run(t, network, append(line, "--format=svg")...).succeeded(t); !strings.Contains(picture, ">Central GA<") {
		t.Errorf("the SVG is %s", picture)
	}
	run(t, network, append(line, "--format=kml")...).failed(t, 2, "a chart is")
}

func TestExportRefusesAVideoThatItCannotMake(t *testing.T) {
	network, dir := run(t, "", "generate", "--zones=1x1").succeeded(t), t.TempDir()
	for flags, want := range map[string]string{"--width=641": "even", "--width=3840": "1920x1080", "--pace=-1": "pace", "--clock=wall": "simulated"} {
		run(t, network, "export", "-", "-o", filepath.Join(dir, "run.mp4"), flags).failed(t, 2, want)
	}
	t.Setenv("PATH", dir)
	run(t, network, "export", "-", "-o", filepath.Join(dir, "none.mp4")).failed(t, 1, "ffmpeg", "not installed")
	if files, _ := os.ReadDir(dir); len(files) != 0 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestExportMakesAVideoThroughFFmpeg(t *testing.T) {
	for _, program := range []string{"ffmpeg", "ffprobe"} {
		if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") != "true" {
			t.Skipf("NOT RUN: %s is not installed", program)
		}
	}
	const entries = "stream=codec_name,width,height,color_range,color_space,color_transfer,color_primaries:format=duration"
	network, dir := run(t, "", "generate", "--zones=1x1").succeeded(t), t.TempDir()
	t.Setenv("TMPDIR", dir)
	for format, codec := range map[string]string{"mp4": "h264", "webm": "vp9"} {
		path := filepath.Join(dir, "run."+format)
		run(t, network, "export", "-", "-o", path, "--height=240", "--pace=4").succeeded(t)
		// The search takes half a second, and the decision is held for three.
		got, err := exec.Command("ffprobe", "-v", "error", "-show_entries", entries, "-of", "csv=p=0", path).CombinedOutput()
		if want := codec + ",426,240,tv,bt709,iec61966-2-1,bt709\n3.5"; err != nil || !strings.HasPrefix(string(got), want) {
			t.Errorf("the %s is %s, and not %s: %v", format, got, want, err)
		}
	}
	if files, _ := os.ReadDir(dir); len(files) != 2 {
		t.Errorf("the folder holds %v", files)
	}
}
