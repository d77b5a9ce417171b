package viewer

import (
	"strconv"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// channelSwitch makes a row of the legend, if it is a channel's, show the contours of the TV on and beside that channel.
func (m *mapView) channelSwitch(c *ui.Context, key int, row canvas.Rect) {
	s := m.doc.Sites()
	if len(s.TV) == 0 || key >= min(len(s.ChannelsMHz), scene.MostChannels) {
		return
	}
	mhz := s.ChannelsMHz[key]
	label, next := "Show the TV contours on and beside "+words.Channel(s, mhz), mhz
	if m.channelMHz == mhz {
		label, next = "Hide the TV contours", 0
		c.List.Box(canvas.Stroked(c.Theme.Text, 1.2), row.Inset(1), 6)
	}
	c.Add(ui.Region{
		Control: ui.Control{ID: "contours/" + ui.ID(strconv.Itoa(key)), Role: ui.RoleButton, Label: label, Rect: row},
		Tip:     label + ".", Cursor: ui.CursorPointer, Click: func() { m.channelMHz = next },
	})
}

func (s *selection) SetHeight(id string, heightM float64) error {
	return s.doc.Edit(func(edited *scenario.Scenario) {
		if kind, index, exists := edited.Find(id); exists {
			edited.Site(kind, index).HeightM = heightM
		}
	})
}
