package viewer

import (
	"errors"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/ui"
)

const longestName = 80

// nameField renames the network, which titles its exports.
func (sh *sharer) nameField(c *ui.Column) {
	if title := sh.doc.Title(); !sh.screen.touring() {
		c.Field(ui.Field{ID: "share/name", Label: "Name", Hint: "the title of its exports", Wide: true, Value: title, Default: title, Commit: sh.rename})
	}
}

func (sh *sharer) rename(name string) error {
	if name = strings.TrimSpace(name); name == "" {
		return errors.New("the name is empty")
	}
	// Even a preset becomes the user's own file, which is opened where this one stands.
	renamed, view, playing := sh.doc.Scenario().Clone(), sh.maps.viewpoint(), sh.playback.Playing
	if renamed.Name, view.At, view.Paused = name, sh.maps.permalinkTime(), true; !sh.maps.camera.whole() {
		view.Look = sh.maps.camera.place()
	}
	err := sh.doc.Import(renamed)
	if err == nil {
		sh.maps.takeViewpoint(view)
		sh.playback.Playing = playing
	}
	return err
}

// channelsText gives channels as the user typed them, or else by number where they all have one.
func (s *settings) channelsText() string {
	mhz := s.doc.Sites().ChannelsMHz
	if typed, err := s.parseChannels(s.typedChannels); err == nil && slices.Equal(typed, mhz) {
		return s.typedChannels
	}
	var numbers []string
	for _, frequency := range mhz {
		numbers = append(numbers, strings.TrimPrefix(words.Channel(s.doc.Sites(), frequency), "ch "))
	}
	if read, err := s.parseChannels(strings.Join(numbers, ",")); err == nil && slices.Equal(read, mhz) {
		return strings.Join(numbers, ",")
	}
	return strings.ReplaceAll(numberList(mhz), " ", ",")
}

func (s *settings) parseChannels(text string) ([]float64, error) {
	plan, _ := band.ForBandwidth(s.doc.Sites().Model.BandwidthMHz)
	return sites.ParseChannels(text, plan)
}

func channelsField(id ui.ID, text string, commit func(string) error) ui.Field {
	return ui.Field{ID: id, Label: "Channels", Hint: "TV numbers, or MHz", Tip: "The channels that the network may use, such as 24,25,26.", Value: text, Default: text, Commit: commit}
}

func (s *settings) channelsField(c *ui.Column) {
	c.Field(channelsField("tune/channels", s.channelsText(), func(text string) error {
		mhz, err := s.parseChannels(text)
		if err == nil {
			err = s.doc.Edit(func(next *scenario.Scenario) { next.ChannelsMHz = mhz })
		}
		if err == nil {
			s.typedChannels = strings.TrimSpace(text)
		}
		return err
	}))
}

// channelChoice is the channels for a network that has yet to be made. The zero value keeps the present ones.
type channelChoice struct {
	text string
	mhz  []float64
}

func (choice *channelChoice) field(c *ui.Column, id ui.ID, s *settings) {
	text := choice.text
	if choice.mhz == nil {
		text = s.channelsText()
	}
	field := channelsField(id, text, func(text string) error {
		mhz, err := s.parseChannels(text)
		if err == nil {
			*choice = channelChoice{strings.TrimSpace(text), mhz}
		}
		return err
	})
	field.Wide = true
	c.Field(field)
}

// onto returns a scenario with the channels that were chosen, if any were.
func (choice channelChoice) onto(base *scenario.Scenario, s *settings) *scenario.Scenario {
	if choice.mhz == nil {
		return base
	}
	changed := *base
	changed.ChannelsMHz, s.typedChannels = choice.mhz, choice.text
	return &changed
}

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
	e.settings.screen.dialog, e.name, e.channels = e.dialog, "My network", channelChoice{}
	e.ui.SelectText("empty/name")
}

func (e *emptyMap) dialog(c *ui.Context) {
	c.Dialog("empty", "Empty map", 460, e.settings.screen.closeDialog, func(c *ui.Column) {
		c.TextBox(ui.TextBox{ID: "empty/name", Label: "The network's name", Text: e.name, Longest: longestName, Change: func(name string) { e.name = name },
			Key: func(key ui.Event) bool {
				if key.Key == ui.KeyEnter {
					e.start()
				}
				return key.Key == ui.KeyEnter
			}})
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
	s.screen.confirmReplacing(s.doc.Unsaved() == s.doc.Scenario(), "An empty map", func() {
		err := s.doc.Load(permalink.Source{}, empty)
		if s.play(err); err == nil {
			e.camera.look(&preset.Look{Point: scenario.Point{X: shownKm / 2, Y: shownKm / 2}, Km: shownKm})
		}
	})
}
