package viewer

import (
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/link"
)

const (
	// mostLinkedSites is more than a link can hold, so that a huge scenario is not packed only to find that out.
	mostLinkedSites = 6000
	// addressPause keeps within Safari's limit on changes of address.
	addressPause = 350 * time.Millisecond
)

// address is what the address bar was last told.
type address struct {
	episode *engine.Episode
	display link.Display
	live    bool

	text   string
	tooBig bool
	// pristine means that the run is a preset's own, with nothing changed.
	pristine bool
	since    time.Duration
}

// syncAddress keeps the address bar up to date, and reports whether there was anything to do.
func (a *App) syncAddress(elapsed time.Duration) bool {
	a.address.since += elapsed
	return a.address.since >= addressPause && a.refreshAddress()
}

func (a *App) refreshAddress() bool {
	known, l := &a.address, a.link()
	if known.episode == a.episode() && known.display == l.Display && known.live == l.Live {
		return false
	}
	s, text := l.Scenario, ""
	known.episode, known.display, known.live, known.since = a.episode(), l.Display, l.Live, 0
	edited := l.Edited()
	if !edited || len(s.Stations)+len(s.CPEs)+len(s.Microphones)+len(s.TV) <= mostLinkedSites {
		text = l.String()
	}
	if known.tooBig = text == "" || len(text) > link.MaxLength; known.tooBig {
		text = l.Query()
	}
	l.Display = link.Display{}
	if original, err := link.Parse("?preset=" + l.Preset); err == nil {
		known.pristine = !edited && original.Query() == l.Query()
	}
	if text != known.text {
		known.text = text
		a.host.SetAddress(text)
	}
	return true
}

// Unsaved reports whether there are edits that neither a file nor the address holds.
func (a *App) Unsaved() bool {
	a.refreshAddress()
	return a.history.unsaved && a.address.tooBig
}

// OpenAddress opens a link. A damaged one gets a message, and the current scenario stays.
func (a *App) OpenAddress(text string) {
	if text == a.address.text {
		return
	}
	l, err := link.Parse(text)
	if err == nil {
		err = a.reopen(l)
	}
	if err != nil {
		a.Tell("This link cannot be opened: " + err.Error() + ".")
		return
	}
	a.show(l.Display)
}
