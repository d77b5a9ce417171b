package licences

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

type module struct {
	path, version, dir string
	// folders hold its linked packages, or lie above them. The top is ".".
	folders map[string]bool
}

// linked returns the modules in the programs: wransim, Go, and then the others by name.
func linked(env, programs []string) ([]module, error) {
	const format = "{{with .Module}}{{.Path}}\t{{.Version}}\t{{.Dir}}\t{{$.ImportPath}}{{end}}"
	lines, err := goTool(env, append([]string{"list", "-deps", "-f", format}, programs...)...)
	if err != nil {
		return nil, err
	}
	byPath := map[string]module{}
	var own string
	for _, line := range lines {
		fields := strings.Split(line, "\t")
		m, known := byPath[fields[0]]
		if !known {
			m = module{fields[0], fields[1], fields[2], map[string]bool{}}
			byPath[m.path] = m
		}
		for dir := path.Clean("." + strings.TrimPrefix(fields[3], m.path)); !m.folders[dir]; dir = path.Dir(dir) {
			m.folders[dir] = true
		}
		own = m.path // a program comes after all that it imports
	}
	toolchain, err := goItself(byPath)
	modules := []module{byPath[own], toolchain}
	delete(byPath, own)
	for _, name := range slices.Sorted(maps.Keys(byPath)) {
		modules = append(modules, byPath[name])
	}
	return modules, err
}

// goItself stands for Go's runtime and standard library.
func goItself(others map[string]module) (module, error) {
	lines, err := goTool(nil, "env", "GOVERSION", "GOROOT")
	if err != nil {
		return module{}, err
	}
	m := module{"Go", lines[0], lines[1], map[string]bool{".": true}}
	if _, err := os.Stat(filepath.Join(m.dir, "LICENSE")); err != nil {
		// Some systems' packages of Go move its licence away. The Go project's modules have the same one.
		m.dir = others["golang.org/x/image"].dir
	}
	return m, nil
}

func goTool(env []string, args ...string) (lines []string, err error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n"), nil
}
