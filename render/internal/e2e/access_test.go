//go:build !js

package e2e

import (
	"os"
	"testing"
)

// mustPassAxe fails the test for anything that axe-core finds serious or critical on the page as it is now.
// Only "make test-access" installs axe-core, and names its script in WRANSIM_AXE.
func (b *tab) mustPassAxe() {
	b.check("axe-core", func(t *testing.T) {
		path := os.Getenv("WRANSIM_AXE")
		if path == "" {
			t.Skip(`NOT RUN: "make test-access" runs this check`)
		}
		axe, err := os.ReadFile(path)
		must(t, err)
		b.runAxe(string(axe))
	})
}

func (b *tab) runAxe(axe string) {
	report := ask[struct {
		Passed  int
		Serious []string
	}](b, `async script => {
		if (!window.axe) (0, eval)(script)
		const {passes, violations} = await axe.run()
		const serious = violations.filter(v => ["serious", "critical"].includes(v.impact))
		return {passed: passes.length, serious: serious.flatMap(v => v.nodes.map(n => v.help + ": " + n.html))}
	}`, axe)
	if report.Passed == 0 {
		b.t.Error("axe-core checked nothing")
	}
	for _, finding := range report.Serious {
		b.t.Error(finding)
	}
}

func TestAxeFindsNothingSerious(t *testing.T) {
	b := openPaused(t, "")
	b.mustPassAxe()
	b.resize(1280, 560, 1)
	b.frames()
	b.click("tune")
	b.control("tune/seed")
	b.mustPassAxe()
	b.resize(390, 844, 1)
	b.frames()
	b.mustPassAxe()
	b.run(`() => wransimPage.failed("this is a test")`)
	b.mustPassAxe()
}
