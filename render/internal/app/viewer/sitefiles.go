package viewer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

const readingTitle = "Reading the sites"

// siteFile is a file that waits for the user to say what it holds.
type siteFile struct {
	name string
	data []byte
	// kind is zero for a file that is to be left out.
	kind    scenario.Kind
	refusal string
}

// batch is the site files that wait, and what the user has said of them all.
type batch struct {
	waiting []*siteFile
	adding  bool
	// heightsFlipped means that the user has changed whether antennas' heights are read.
	heightsFlipped bool
	channels       channelChoice
}

// kindKey names a kind in a control's id.
func kindKey(kind scenario.Kind) ui.ID {
	return ui.ID(strings.Fields(strings.ToLower(words.Kind(kind) + "s"))[0])
}

func kindTitle(kind scenario.Kind) string { return words.Capital(words.Kind(kind)) + "s" }

// kindNamed suggests a kind from a file's name, or returns zero. Television comes first, since it has stations and towers too.
func kindNamed(name string) scenario.Kind {
	parts := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	for _, clue := range []struct {
		kind  scenario.Kind
		words string
	}{
		{scenario.KindTV, "tv dtv television"},
		{scenario.KindMicrophone, "mic microphone wm venue"},
		{scenario.KindCPE, "cpe home house household farm customer subscriber client premise"},
		{scenario.KindStation, "station tower mast bs"},
	} {
		for word := range strings.FieldsSeq(clue.words) {
			if slices.Contains(parts, word) || slices.Contains(parts, word+"s") {
				return clue.kind
			}
		}
	}
	return 0
}

// prompt asks about the site files, and after them lays the ground. It waits until nothing else is being
// opened or asked, so that they join any scenario that came with them.
func (o *opener) prompt() {
	switch {
	case o.screen.dialog != nil || len(o.opening) > 0:
	case len(o.waiting) > 0:
		o.guide.backToWork()
		o.screen.dialog = o.siteDialog
	default:
		o.ground.followUp()
	}
}

func (o *opener) heights() sites.Heights {
	if o.heightsFlipped != o.ground.expected() {
		return sites.FindHeights
	}
	return sites.LeaveHeights
}

func (o *opener) endBatch() {
	o.batch, o.screen.dialog = batch{}, nil
}

func (o *opener) siteDialog(c *ui.Context) {
	title, reading := "What does this file hold?", o.jobs.has(readingTitle)
	if len(o.waiting) > 1 {
		title = "What do these files hold?"
	}
	giveUp := func() {
		o.jobs.cancel(readingTitle)
		o.endBatch()
	}
	c.Dialog("sites", title, 520, giveUp, func(c *ui.Column) {
		for i, file := range o.waiting {
			o.fileRow(c, i, file)
		}
		c.Take(6)
		o.channels.field(c, "sites/channels", o.settings)
		c.Check(ui.Button{ID: "sites/heights", Text: "Read the antennas' heights", Tip: "From a column such as height or AGL. Otherwise each has the model's.",
			On: o.heights() == sites.FindHeights, Click: func() { o.heightsFlipped = !o.heightsFlipped }}, c.Take(30))
		c.Check(ui.Button{ID: "sites/add", Text: "Keep those already on the map", On: o.adding, Click: func() { o.adding = !o.adding }}, c.Take(30))
		if !o.adding {
			c.Note("The new sites will replace all those of their kind. Undo brings them back.")
		}
		if o.doc.Sites().Origin == nil {
			c.Note("This map is invented, so a file with latitudes starts a new one. You can open your stations, homes and microphones together.")
		}
		c.Take(6)
		c.Buttons(o.openButtons(reading)...)
	})
}

func (o *opener) fileRow(c *ui.Column, index int, file *siteFile) {
	line := row{c.Take(ui.ControlHeight), 8}
	if len(o.waiting) > 1 {
		const leftOut = "Leave it out"
		chosen := leftOut
		if file.kind != 0 {
			chosen = kindTitle(file.kind)
		}
		menu := ui.Button{ID: ui.ID(fmt.Sprint("sites/file/", index+1)), Text: chosen, Spoken: file.name + ": " + chosen}
		c.Menu(menu, line.right(150), func() (items []ui.Item) {
			for _, kind := range scenario.Kinds() {
				items = append(items, ui.Item{Key: string(kindKey(kind)), Text: kindTitle(kind), Chosen: kind == file.kind, Pick: func() { file.kind = kind }})
			}
			return append(items, ui.Item{Key: "none", Text: leftOut, Chosen: file.kind == 0, Pick: func() { file.kind = 0 }})
		})
	}
	c.List.Text(typeface.Truncate(file.name, ui.Heading, line.W), canvas.Pt(line.X, line.Centre().Y), ui.Heading, c.Theme.Text, canvas.Left)
	c.Take(4)
	if file.refusal != "" {
		c.Paragraph(file.refusal, ui.Body, c.Theme.Text)
		c.Note("The scenario is as it was.")
		c.Take(4)
	}
}

// openButtons lets one click both say what a lone file holds, and open it.
func (o *opener) openButtons(reading bool) (buttons []ui.Button) {
	if len(o.waiting) > 1 {
		count := len(o.chosenFiles())
		return []ui.Button{{ID: "sites/open", Text: "Open " + words.Count(count, "file"), On: true, Disabled: reading || count == 0, Click: o.placeSites}}
	}
	for _, kind := range scenario.Kinds() {
		buttons = append(buttons, ui.Button{ID: "sites/" + kindKey(kind), Text: kindTitle(kind), Disabled: reading, Click: func() {
			o.waiting[0].kind = kind
			o.placeSites()
		}})
	}
	return buttons
}

// chosenFiles has the stations first, since they say where the map is.
func (o *opener) chosenFiles() []*siteFile {
	files := slices.DeleteFunc(slices.Clone(o.waiting), func(f *siteFile) bool { return f.kind == 0 })
	slices.SortStableFunc(files, func(a, b *siteFile) int { return cmp.Compare(a.kind, b.kind) })
	return files
}

// placeSites opens all the files or none, as one change. The dialog stays, so that the sites cannot be edited meanwhile.
func (o *opener) placeSites() {
	s := o.channels.onto(o.doc.Sites(), o.settings)
	files, asked := o.chosenFiles(), len(o.waiting)
	adding, heights := o.adding, o.heights()
	for _, file := range o.waiting {
		file.refusal = ""
	}
	o.jobs.start(readingTitle, func(j *timeslice.Job) error {
		var reports []string
		placed := map[scenario.Kind]bool{}
		for _, file := range files {
			kind, mode := file.kind, sites.Replace
			if adding || placed[kind] {
				mode = sites.Add
			}
			var report []string
			var err error
			base := s
			options := sites.Options{Mode: mode, Heights: heights}
			j.Offload(func() { s, report, err = sites.OpenWith(base, file.name, file.data, kind, options) })
			if err != nil {
				file.refusal = err.Error()
				return nil
			}
			if len(placed) > 0 && base.Origin == nil && s.Origin != nil {
				file.refusal = "It has latitudes, and " + files[0].name + " has only x and y, so they cannot share a map."
				return nil
			}
			placed[kind] = true
			reports = append(reports, report...)
		}
		if err := o.doc.Import(s); err != nil {
			files[0].refusal = err.Error()
			return nil
		}
		late := o.waiting[asked:]
		o.endBatch()
		o.waiting = late
		o.ground.followSites(strings.Join(reports, "\n"))
		return nil
	})
}
