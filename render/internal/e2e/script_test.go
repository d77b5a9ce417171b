//go:build !js

package e2e

import (
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// script is a test in several parts on one page, which is costly to open.
type script struct {
	// t is the part that is running.
	t testing.TB
}

// step runs a part that later ones build on. If it fails or is skipped, so is the rest of the test.
func (s *script) step(name string, run func(t *testing.T)) {
	s.t.Helper()
	part := s.check(name, run)
	switch {
	case part == nil: // -run left it out
	case part.Failed():
		s.t.FailNow()
	case part.Skipped():
		s.t.Skipf("NOT RUN: the steps after %q", name)
	}
}

// check runs a part that changes nothing, so that the test can go on without it.
func (s *script) check(name string, run func(t *testing.T)) (part *testing.T) {
	outer := s.t.(*testing.T)
	outer.Run(name, func(inner *testing.T) {
		s.t, part = inner, inner
		defer func() { s.t = outer }()
		run(inner)
	})
	return part
}

// The script must fail, so it runs in a process of its own.
func TestAScriptOutlivesASkippedCheckButNotAFailedStep(t *testing.T) {
	const inChild = "WRANSIM_FAILING_SCRIPT"
	if os.Getenv(inChild) != "" {
		s := script{t}
		s.step("first", func(t *testing.T) {
			s.check("optional", func(t *testing.T) { t.SkipNow() })
			t.Log("went on after the check")
		})
		s.step("second", func(t *testing.T) { t.Error("failed on purpose") })
		s.step("third", func(t *testing.T) { t.Log("went on after the failure") })
		return
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$", "-test.timeout="+time.Minute.String())
	child.Env = append(os.Environ(), inChild+"=1")
	output, err := child.CombinedOutput()
	said := func(words string) bool { return strings.Contains(string(output), words) }
	if err == nil || !said("after the check") || !said("on purpose") || said("after the failure") {
		t.Errorf("the script ended with %v:\n%s", err, output)
	}
}
