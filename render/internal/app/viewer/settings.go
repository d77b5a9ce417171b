package viewer

import (
	"cmp"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

// settings is the menus and fields by which the user chooses a network, a search and a rival.
type settings struct {
	doc      *session.Document
	playback *session.Playback
	screen   *screen
	guide    *guide
	notice   *notice
	// These open other parts' dialogs.
	openEmptyMap, openSeeds, openGround func()
	// typedChannels is the list of channels as the user last typed it.
	typedChannels string
}

// play starts a run that has just been opened, or says why it was not.
func (s *settings) play(err error) {
	s.notice.report(err)
	s.playback.Playing = true
}

func (s *settings) presetItems() (items []ui.Item) {
	for _, p := range preset.All() {
		chosen := p.Key == s.doc.Source.Preset
		items = append(items, ui.Item{Key: p.Key, Text: p.Title, Detail: p.Detail, Chosen: chosen, Pick: func() { s.pickPreset(p) }})
	}
	return append(items, ui.Item{Key: "empty", Text: "Empty map…", Detail: "Name it, and place your own sites", Pick: s.openEmptyMap})
}

// pickPreset asks before it replaces the user's own sites. A preset that was only played with gets a reminder.
func (s *settings) pickPreset(p preset.Preset) {
	s.guide.backToWork()
	s.screen.confirmReplacing(s.doc.Own() && !s.doc.Toured(), "The preset “"+p.Title+"”", func() {
		if s.doc.UnsavedIsOpen() {
			s.notice.inform("Undo brings back the network that you changed.")
		}
		s.play(s.doc.LoadPreset(p))
	})
}

func (s *settings) algorithmItems() (items []ui.Item) {
	for _, algorithm := range solver.Algorithms() {
		items = append(items, ui.Item{
			Key: string(algorithm.Name), Text: algorithm.Title, Detail: algorithm.Summary, Chosen: algorithm.Name == s.doc.Options().Algorithm,
			Pick: func() { s.notice.report(s.doc.SetOptions(func(o *engine.Options) { o.Algorithm = algorithm.Name })) },
		})
	}
	return append(items, ui.Item{Key: "seeds", Text: "Many seeds…", Detail: "Run algorithms again and again, and plot their spread (R)", Pick: s.openSeeds})
}

func (s *settings) modelItems() (items []ui.Item) {
	for _, name := range scenario.Coexistences() {
		items = append(items, ui.Item{
			Key: string(name), Text: words.Model(name).Title, Detail: words.Model(name).Summary, Chosen: name == s.doc.Sites().Model.Coexistence,
			Pick: func() { s.notice.report(s.doc.Edit(func(next *scenario.Scenario) { next.Model.Coexistence = name })) },
		})
	}
	return items
}

// compareWith starts the run again, beside a rival or alone.
func (s *settings) compareWith(rival permalink.Rival) {
	l := s.doc.Permalink()
	l.Rival = rival
	s.play(s.doc.Replace(l))
}

func (s *settings) toggleCompare() {
	if s.doc.Comparing() {
		s.compareWith(permalink.Rival{})
	} else {
		s.compareWith(permalink.Rival{Algorithm: s.doc.Episode().Algorithm().Counterpart().Name})
	}
}

func (s *settings) rivalItems() (items []ui.Item) {
	for _, rival := range permalink.Rivals() {
		title, chosen := session.Describe(rival).Title, rival == s.doc.Rival()
		items = append(items, ui.Item{Key: rival.Key(), Text: title, Chosen: chosen, Pick: func() { s.compareWith(rival) }})
	}
	return items
}

// paneTitle names a pane at its foot. The second one's is a menu of rivals.
func (s *settings) paneTitle(c *ui.Context, p *pane, stacked bool) {
	t := c.Theme
	name := s.doc.Name(p.Pane)
	b := ui.Button{
		ID: "rival", Text: name, Spoken: "Compared with: " + name,
		Tip: "Choose the algorithm, model, objective, bonding or link to compare with",
	}
	place := canvas.Rect{X: p.view.X + mapMargin, Y: p.view.Bottom() - mapMargin - ui.ControlHeight, W: ui.MenuWidth(b) + 4, H: ui.ControlHeight}
	if p.index == 0 {
		c.List.Box(canvas.Filled(t.Panel), place, 7)
		c.List.Text(b.Text, place.Centre(), ui.Heading, t.Text, canvas.Centre)
		return
	}
	divider := canvas.Rect{X: p.view.X, Y: p.view.Y, W: 2, H: p.view.H}
	if stacked {
		divider.W, divider.H = p.view.W, 2
	}
	c.List.Box(canvas.Filled(t.Border), divider, 0)
	c.Menu(b, place, s.rivalItems)
}

var logoFont = canvas.Font{Size: 20, Bold: true}

// topBar draws the pickers, and then the commands in the order that they get room.
func (s *settings) topBar(c *ui.Context, area canvas.Rect, commands []ui.Button) {
	const leastPicker, widestPicker = 158, 186
	r := row{canvas.Around(area.Centre(), area.W-2*mapMargin, ui.ControlHeight), 6}
	if area.W >= 700 {
		logo := r.left(typeface.Width("wransim", logoFont) + 22)
		c.List.Text("wransim", canvas.Pt(logo.X+5, logo.Centre().Y-1), logoFont, c.Theme.Text, canvas.Left)
	}
	shown, needed := len(commands), 0.0
	for _, b := range commands {
		needed += b.Width() + r.gap
	}
	// The model is in Tune as well, so its picker is the first thing to go.
	pickers := 2.0
	if r.W-needed >= 3*(leastPicker+r.gap) {
		pickers = 3
	}
	if room := r.W - pickers*(leastPicker+r.gap); needed > room {
		needed += ui.ControlHeight + r.gap // The menu that holds the rest.
		for ; shown > 1 && needed > room; shown-- {
			needed -= commands[shown-1].Width() + r.gap
		}
	}
	width := min(widestPicker, (r.W-needed+r.gap)/pickers-r.gap)
	picker := func(id ui.ID, name, value, tip string) ui.Button {
		return ui.Button{ID: id, Text: value, Spoken: name + ": " + value, Tip: tip}
	}
	algorithm, model := s.doc.Episode().Algorithm(), words.Model(s.doc.Sites().Model.Coexistence)
	c.Menu(picker("preset", "Preset", s.doc.Title(), "Choose a network"), r.left(width-width/12), s.presetItems)
	c.Menu(picker("algorithm", "Algorithm", algorithm.Title, algorithm.Summary), r.left(width+width/12), s.algorithmItems)
	if pickers == 3 {
		c.Menu(picker("model", "Model", model.Title, model.Summary), r.left(width), s.modelItems)
	}
	r.left(r.W - needed)
	for _, b := range commands[:shown] {
		c.Button(b, r.left(b.Width()))
	}
	if rest := commands[shown:]; len(rest) > 0 {
		c.Menu(ui.Button{ID: "more", Spoken: "More", Icon: ui.MenuIcon}, r.left(ui.ControlHeight), func() []ui.Item {
			var items []ui.Item
			for _, b := range rest {
				items = append(items, ui.Item{Key: string(b.ID), Text: cmp.Or(b.Spoken, b.Text), Detail: b.Tip, Chosen: b.On, Pick: b.Click})
			}
			return items
		})
	}
}
