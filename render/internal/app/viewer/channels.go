package viewer

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/ui"
)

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
	const tip = "The channels that the network may use, such as 24,25,26."
	return ui.Field{ID: id, Label: "Channels", Hint: "TV numbers, or MHz", Tip: tip, Value: text, Default: text, Commit: commit}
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
	changed.ChannelsMHz = choice.mhz
	s.typedChannels = choice.text
	return &changed
}
