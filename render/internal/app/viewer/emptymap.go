package viewer

import (
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/ui"
)

const longestName = 80

// emptyMap is the dialog that starts a network with no sites.
type emptyMap struct {
	ui       *ui.Context
	settings *settings
	camera   *camera
	name     string
	channels channelChoice
}

func (e *emptyMap) open() {
	e.settings.guide.backToWork()
	e.settings.screen.dialog = e.dialog
	e.name, e.channels = "My network", channelChoice{}
	e.ui.SelectText("empty/name")
}

func (e *emptyMap) dialog(c *ui.Context) {
	c.Dialog("empty", "Empty map", 460, e.settings.screen.closeDialog, func(c *ui.Column) {
		c.TextBox(ui.TextBox{
			ID: "empty/name", Label: "The network's name", Text: e.name, Longest: longestName,
			Change: func(name string) { e.name = name },
			Key: func(key ui.Event) bool {
				if key.Key == ui.KeyEnter {
					e.start()
				}
				return key.Key == ui.KeyEnter
			},
		})
		c.Take(6)
		e.channels.field(c, "empty/channels", e.settings)
		c.Buttons(ui.Button{ID: "empty/start", Text: "Start", On: true, Click: e.start})
	})
}

func (e *emptyMap) start() {
	const shownKm = 3 * scenario.ZoneKm
	s := e.settings
	present := s.doc.Sites().Clone()
	empty := e.channels.onto(&scenario.Scenario{Name: strings.TrimSpace(e.name), ChannelsMHz: present.ChannelsMHz, Model: present.Model}, s)
	s.screen.closeDialog()
	s.screen.confirmReplacing(s.doc.UnsavedIsOpen(), "An empty map", func() {
		err := s.doc.Load(permalink.Source{}, empty)
		s.play(err)
		if err == nil {
			e.camera.look(&preset.Look{Point: scenario.Point{X: shownKm / 2, Y: shownKm / 2}, Km: shownKm})
		}
	})
}
