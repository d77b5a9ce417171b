//go:build !js

package e2e

import (
	"os"
	"path/filepath"
	"testing"
)

// mustPassAxe fails the test for anything that axe-core finds serious or critical on the page as it is now.
func (b *tab) mustPassAxe() {
	b.t.Helper()
	script, err := os.ReadFile(filepath.Join(repository, ".ci", "node_modules", "axe-core", "axe.min.js"))
	if err != nil {
		lack(b.t, `axe-core ("npm ci" in .ci)`)
	}
	report := ask[struct {
		Passed  int
		Serious []string
	}](b, `async script => {
		if (!window.axe) (0, eval)(script)
		const {passes, violations} = await axe.run()
		const serious = violations.filter(v => ["serious", "critical"].includes(v.impact))
		return {passed: passes.length, serious: serious.flatMap(v => v.nodes.map(n => v.help + ": " + n.html))}
	}`, string(script))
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
