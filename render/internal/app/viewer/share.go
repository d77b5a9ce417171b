package viewer

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"strings"
	"unicode"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

// sharer hands the user permalinks and files.
type sharer struct {
	host     Host
	doc      *session.Document
	playback *session.Playback
	screen   *screen
	maps     *mapView
	address  *address
	jobs     *jobRunner
	notice   *notice
	// The dialog also offers what these later parts do.
	chart               func() Chart
	openVideo, openTour func()
	// timed means that a copied permalink opens paused at the present time.
	timed bool
}

func (sh *sharer) open() {
	sh.screen.dialog = sh.dialog
	sh.timed = sh.address.view().Paused
}

func (sh *sharer) dialog(c *ui.Context) {
	sh.address.refresh()
	c.Dialog("share", "Share", 500, sh.screen.closeDialog, func(c *ui.Column) {
		sh.nameField(c)
		save := ui.Button{ID: "share/save", Text: "Save the scenario", Click: sh.saveScenario}
		if sh.address.tooBig && sh.doc.Visiting() {
			c.Paragraph("Your scenario is too big for a link. Leave the tour to save it.", ui.Heading, c.Theme.Text)
		} else if sh.address.tooBig {
			c.Paragraph("This scenario is too big for a link. Save it, and send the file.", ui.Heading, c.Theme.Text)
			c.Buttons(save)
		} else {
			sh.permalinkButtons(c, save)
		}
		c.Section("For a talk", "")
		c.Buttons(
			ui.Button{ID: "share/tour", Text: "Your own tour…", Tip: "Views with captions, to step through with a clicker", Click: sh.openTour},
			ui.Button{ID: "share/video", Text: "Video…", Tip: "Of this run or of a tour, for slides", Click: sh.openVideo})
		sh.exportButtons(c)
	})
}

func (sh *sharer) permalinkButtons(c *ui.Column, save ui.Button) {
	page := sh.host.Page()
	address := func(embed bool) string {
		l, _ := sh.address.permalink()
		l.Embed = l.Embed || embed
		if !sh.screen.touring() {
			l.At, l.Paused = sh.maps.permalinkTime(), sh.timed
		}
		return page + l.Query() + sh.address.fragment
	}
	c.Note("A link gives the same run, with the same camera, layers and selection.")
	if page == "" {
		c.Note("It opens in this program, or after the address of any wransim page.")
	}
	if !sh.screen.touring() {
		text := "Open it paused at " + words.Duration(sh.maps.permalinkTime())
		c.Check(ui.Button{ID: "share/timed", Text: text, On: sh.timed, Click: func() { sh.timed = !sh.timed }}, c.Take(30))
	}
	c.Line(fmt.Sprintf("%.200s", address(false)), ui.Small, c.Theme.Text)
	copyAddress := func() { sh.copy(address(false), "The link is on the clipboard.") }
	buttons := []ui.Button{{ID: "share/copy", Text: "Copy the link", Click: copyAddress}}
	if page != "" {
		const iframe = `<iframe src="%s" width="960" height="600" title="wransim" allow="fullscreen; clipboard-write"></iframe>`
		buttons = append(buttons, ui.Button{
			ID: "share/embed", Text: "Copy for slides", Tip: "An iframe that takes neither focus nor scrolling",
			Click: func() {
				sh.copy(fmt.Sprintf(iframe, html.EscapeString(address(true))), "The iframe's HTML is on the clipboard.")
			},
		})
	}
	c.Buttons(append(buttons, save)...)
}

func (sh *sharer) copy(text, confirmation string) {
	sh.screen.dialog = nil
	sh.host.Copy(text, func(err error) {
		sh.notice.inform(confirmation)
		sh.notice.report(err)
	})
}

// fileName makes a name that is safe on every system from a title.
func fileName(title, extension string) string {
	separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	parts := strings.FieldsFunc(strings.ReplaceAll(title, "×", "x"), separates)
	name := []rune(strings.ToLower(strings.Join(append([]string{"wransim"}, parts...), "-")))
	return string(name[:min(len(name), 60)]) + "." + extension
}

// save hands the user a file, and calls then if they keep it.
func (sh *sharer) save(name string, data []byte, then func()) {
	sh.host.Save(name, data, func(where string, err error) {
		sh.notice.report(err)
		if err == nil && where != "" {
			sh.notice.inform("Saved " + where + ".")
			then()
		}
	})
}

// exporter writes a file. It must take what it needs of the viewer before it first pauses or writes.
type exporter func(*timeslice.Job, io.Writer) error

// write closes the dialog, and saves what a function writes.
func (sh *sharer) write(name string, write exporter, then func()) {
	sh.screen.closeDialog()
	sh.jobs.start("Writing "+name, func(j *timeslice.Job) error {
		var file bytes.Buffer
		err := write(j, j.Writer(&file))
		if err == nil {
			sh.save(name, file.Bytes(), then)
		}
		return err
	})
}

// writeOffloaded runs a writer by Job.Offload, so it must use nothing of the viewer's.
func writeOffloaded(j *timeslice.Job, w io.Writer, write func(io.Writer) error) (err error) {
	var file bytes.Buffer
	j.Offload(func() { err = write(pause.Writer(&file)) })
	if err == nil {
		_, err = file.WriteTo(w)
	}
	return err
}

func (sh *sharer) saveScenario() {
	s := sh.doc.Scenario()
	write := func(j *timeslice.Job, w io.Writer) error { return writeOffloaded(j, w, s.Write) }
	sh.write(fileName(sh.doc.Title(), "json"), write, func() { sh.doc.Saved(s) })
}

// nameField renames the network, which titles its exports.
func (sh *sharer) nameField(c *ui.Column) {
	if title := sh.doc.Title(); !sh.screen.touring() {
		c.Field(ui.Field{ID: "share/name", Label: "Name", Hint: "the title of its exports", Wide: true, Value: title, Default: title, Commit: sh.rename})
	}
}

func (sh *sharer) rename(name string) error {
	name = strings.TrimSpace(name)
	if name == "" {
		return errors.New("the name is empty")
	}
	// Even a preset becomes the user's own file. That is opened at the present time and place.
	renamed := sh.doc.Scenario().Clone()
	renamed.Name = name
	view := sh.maps.exactViewpoint()
	view.Paused = true
	playing := sh.playback.Playing
	err := sh.doc.Import(renamed)
	if err == nil {
		sh.maps.takeViewpoint(view)
		sh.playback.Playing = playing
	}
	return err
}
