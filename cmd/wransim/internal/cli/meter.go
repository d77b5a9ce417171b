package cli

import (
	"fmt"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

// meter shows progress: a bar on a terminal, and elsewhere a line for each tenth.
type meter struct {
	*console
	// title, if any, comes before each line, and ends with a space.
	title    string
	terminal bool
	began    time.Time
	percent  int
	drawn    int
}

func newMeter(c *console) *meter {
	file, isFile := c.stderr.(*os.File)
	return &meter{console: c, terminal: isFile && term.IsTerminal(int(file.Fd())), began: time.Now(), percent: -1}
}

func (m *meter) show(done, total int) {
	const cells, enoughToForecast = 30, 3
	before := m.percent
	m.percent = 100 * done / total
	if m.percent == before && (m.drawn > 0 || !m.terminal) {
		return
	}
	status := fmt.Sprintf("%3d%%", m.percent)
	if m.percent >= enoughToForecast && done < total {
		left := time.Since(m.began) / time.Duration(done) * time.Duration(total-done)
		status += fmt.Sprintf(", about %v left", max(time.Second, left.Round(time.Second)))
	}
	if m.terminal {
		full := cells * done / total
		line := fmt.Sprintf("%s[%s%s] %-28s", m.title, strings.Repeat("#", full), strings.Repeat("-", cells-full), status)
		_, _ = fmt.Fprint(m.stderr, "\r", line)
		m.drawn = len(line)
	} else if m.percent/10 > before/10 {
		m.say("%s%s", m.title, strings.TrimSpace(status))
	}
}

func (m *meter) clear() {
	if m.drawn > 0 {
		// Two more, for the ^C that a terminal echoes.
		_, _ = fmt.Fprint(m.stderr, "\r", strings.Repeat(" ", m.drawn+2), "\r")
		m.drawn = 0
	}
}

// setUpMeter shows how far the setting up of each search has got, once it has gone on for a while.
func setUpMeter(c *console, quiet time.Duration) func(share float64) {
	const parts = 1000
	var m *meter
	return func(share float64) {
		if m == nil {
			m = newMeter(c)
			m.title = "setting up: "
		}
		if share == 1 {
			m.clear()
			m = nil
		} else if time.Since(m.began) >= quiet {
			m.show(int(parts*share), parts)
		}
	}
}
