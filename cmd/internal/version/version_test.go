package version

import (
	"runtime/debug"
	"testing"
)

func TestTheModulesVersionComesBeforeItsCommit(t *testing.T) {
	commit := []debug.BuildSetting{{Key: "vcs.revision", Value: "0123456789abcdef"}, {Key: "vcs.modified", Value: "true"}}
	for want, build := range map[string]debug.BuildInfo{
		"v1.2.0":             {Main: debug.Module{Version: "v1.2.0"}, Settings: commit},
		"0123456789ab+dirty": {Main: debug.Module{Version: "(devel)"}, Settings: commit},
		unknown:              {},
	} {
		if got := describe(&build); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAReleaseOverridesTheBuild(t *testing.T) {
	Release = "v9.9.9"
	t.Cleanup(func() { Release = "" })
	if got := String(); got != Release {
		t.Errorf("got %q, want %q", got, Release)
	}
}
