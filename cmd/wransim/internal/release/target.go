package release

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/wransim/wransim/cmd/wransim/internal/licences"
)

// Target is a system and an architecture, by Go's names for them.
type Target struct{ system, architecture string }

var allTargets = []Target{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

var programs = []struct{ name, source string }{{"wransim", "./cmd/wransim"}, {"wransim-desktop", "./cmd/desktop"}}

// Targets looks up names such as "linux/amd64". No names mean every target.
func Targets(names []string) ([]Target, error) {
	for _, name := range names {
		if !slices.ContainsFunc(allTargets, func(t Target) bool { return t.String() == name }) {
			return nil, fmt.Errorf("the target %q is not one of %v", name, allTargets)
		}
	}
	return slices.DeleteFunc(slices.Clone(allTargets), func(t Target) bool {
		return len(names) > 0 && !slices.Contains(names, t.String())
	}), nil
}

func (t Target) String() string { return t.system + "/" + t.architecture }

func (t Target) folder() string { return "wransim-" + t.system + "-" + t.architecture }

func (t Target) archive() string {
	if t.system == "windows" {
		return t.folder() + ".zip"
	}
	return t.folder() + ".tar.gz"
}

// build returns the programs and their licences.
func (t Target) build(version string) ([]file, error) {
	scratch, err := os.MkdirTemp("", "wransim-release-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	// The programs must run on the oldest processors, whatever this machine's Go is set to.
	env := []string{"CGO_ENABLED=0", "GOOS=" + t.system, "GOARCH=" + t.architecture, "GOAMD64=v1", "GOARM64=v8.0"}
	linking := fmt.Sprintf("-ldflags=-s -w -X 'github.com/wransim/wransim/cmd/internal/version.Release=%s'", version)
	var files []file
	var sources []string
	for _, program := range programs {
		name := program.name
		if t.system == "windows" {
			name += ".exe"
		}
		build := exec.Command("go", "build", "-trimpath", "-buildvcs=false", linking, "-o", filepath.Join(scratch, name), program.source)
		build.Env = append(os.Environ(), env...)
		build.Stderr = os.Stderr
		if err := build.Run(); err != nil {
			return nil, fmt.Errorf("building %s for %s: %w", name, t, err)
		}
		data, err := os.ReadFile(filepath.Join(scratch, name))
		if err != nil {
			return nil, err
		}
		files = append(files, file{name, data, executable})
		sources = append(sources, program.source)
	}
	notices, err := licences.Gather(env, sources...)
	return append(files, file{licences.FileName, []byte(notices), plain}), err
}
