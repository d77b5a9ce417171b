package shell_test

import (
	"os/exec"
	"runtime"
	"testing"

	"github.com/wransim/wransim/engine/internal/shell"
)

func TestAShellReadsBackWhatWasQuoted(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("NOT RUN: this test needs sh")
	}
	for _, text := range []string{"", "Türme.zip", "masts (2).zip", "Ann's", `Ann's "$5" list`, "a`b`", `C:\Maps\a.zip`, `\\nas\a`, `a\`, "~/*; a&b #"} {
		got, err := exec.Command("sh", "-c", "printf '[%s]' "+shell.Quote(text)).Output()
		if err != nil || string(got) != "["+text+"]" {
			t.Errorf("%s gave %s, %v", shell.Quote(text), got, err)
		}
	}
}

func TestAPathIsQuotedForWindowsTooAndIsNoFlag(t *testing.T) {
	for name, want := range map[string]string{`C:\My maps\a.tif`: `"C:\My maps\a.tif"`, "-a.tif": "./-a.tif"} {
		if got := shell.Path(name); got != want {
			t.Errorf("%s became %s, want %s", name, got, want)
		}
	}
}
