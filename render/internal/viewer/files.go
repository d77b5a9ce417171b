package viewer

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/link"
	"github.com/wransim/wransim/render/internal/tour"
	"github.com/wransim/wransim/render/internal/ui"
	"github.com/wransim/wransim/render/internal/words"
)

// siteFile is a file that waits for the user to say what it holds.
type siteFile struct {
	name    string
	data    []byte
	adding  bool
	refusal string
}

// OpenFile opens a scenario or a tour, or asks what kind of sites a file holds. A bad file changes nothing.
func (a *App) OpenFile(name string, data []byte) {
	var err error
	switch a.stale = true; {
	case tour.Is(data):
		err = a.openTour(data)
	case isScenario(name, data):
		err = a.openScenario(data)
	default:
		a.waiting, a.dialog = append(a.waiting, &siteFile{name: name, data: data}), a.siteDialog
	}
	if err != nil {
		a.Tell(fmt.Sprintf("%s was not opened: %v.", name, err))
	}
}

// isScenario tells a scenario, even a damaged one, from GeoJSON and tables.
func isScenario(name string, data []byte) bool {
	var keys struct{ Type string }
	plain := bytes.TrimLeft(bytes.ReplaceAll(data[:min(len(data), 4096)], []byte{0}, nil), "\xef\xbb\xbf\xff\xfe \t\r\n")
	switch {
	case !bytes.HasPrefix(plain, []byte("{")):
		return strings.HasSuffix(strings.ToLower(name), ".json") && !bytes.HasPrefix(plain, []byte("["))
	case bytes.Contains(plain, []byte(`"channels_mhz"`)):
		return true
	}
	return !bytes.Contains(plain, []byte(`"Feature`)) && (json.Unmarshal(data, &keys) != nil || keys.Type == "")
}

func (a *App) openScenario(data []byte) error {
	s, err := scenario.Parse(data)
	if err == nil {
		err = a.Load(s)
	}
	if err == nil {
		a.notice = notice{}
	}
	return err
}

func (a *App) openTour(data []byte) error {
	t, err := tour.Parse(data)
	if err == nil {
		a.leaveTour()
		a.guide, a.notice = guide{tour: t}, notice{}
		a.goToStep(1)
	}
	return err
}

func (a *App) nextFile() {
	if a.waiting = a.waiting[1:]; len(a.waiting) == 0 {
		a.waiting, a.dialog = nil, nil
	}
}

func (a *App) siteDialog(canvas.Rect) {
	file := a.waiting[0]
	a.ui.Dialog("sites", "What does this file hold?", 500, a.nextFile, func(c *ui.Column) {
		c.Line(file.name, ui.Heading, c.Theme.Text)
		var buttons []ui.Button
		for _, kind := range scenario.Kinds() {
			name := words.Kind(kind) + "s"
			buttons = append(buttons, ui.Button{ID: ui.ID("sites/" + strings.Fields(strings.ToLower(name))[0]), Text: words.Capital(name), Click: func() { a.placeSites(file, kind) }})
		}
		c.Buttons(buttons...)
		c.Take(8)
		c.Check(ui.Button{ID: "sites/add", Text: "Keep those already on the map", On: file.adding, Click: func() { file.adding = !file.adding }}, c.Take(30))
		if a.sites().Origin == nil {
			c.Note("This map is invented, so a file with latitudes starts a new one. Open your stations, then your homes and microphones.")
		}
		if file.refusal != "" {
			c.Take(8)
			c.Paragraph(file.refusal, ui.Heading, c.Theme.Text)
			c.Note("The scenario is as it was.")
		}
	})
}

func (a *App) placeSites(file *siteFile, kind scenario.Kind) {
	mode := sites.Replace
	if file.adding {
		mode = sites.Add
	}
	s, report, err := sites.Open(a.sites(), file.name, file.data, kind, mode)
	if err == nil {
		err = a.reopen(a.withScenario(link.Source{}, s))
	}
	if err != nil {
		file.refusal = err.Error()
		return
	}
	a.history.undos[len(a.history.undos)-1].unsaved, a.history.unsaved = false, true // The new scenario builds on the last.
	a.nextFile()
	a.Tell(strings.Join(report, "\n"))
}

// channelsField lets real sites be tried on the channels that are free there.
func (a *App) channelsField(c *ui.Column) {
	s := a.sites()
	plan, _ := band.ForBandwidth(s.Model.BandwidthMHz)
	value := strings.ReplaceAll(numberList(s.ChannelsMHz), " ", ",")
	c.Field(ui.Field{ID: "tune/channels", Label: "Channels", Hint: "TV numbers, or MHz", Tip: "The channels that the network may use, such as 24,25,26.", Value: value, Default: value, Commit: func(text string) (err error) {
		world := a.episode().World
		world.Scenario = s.Clone()
		if world.Scenario.ChannelsMHz, err = sites.ParseChannels(text, plan); err != nil {
			return err
		}
		return a.change(world, a.options())
	}})
}
