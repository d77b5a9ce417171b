package viewer

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/output/datafile"
	"github.com/wransim/wransim/render/internal/output/picture"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

// sharer hands the user links and files.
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
	// timed means that a copied link opens paused at the present time.
	timed bool
}

func (sh *sharer) open() { sh.screen.dialog, sh.timed = sh.dialog, sh.address.view().Paused }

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
		if l.Embed = l.Embed || embed; !sh.screen.touring() {
			l.At, l.Paused = sh.maps.permalinkTime(), sh.timed
		}
		return page + l.Query() + sh.address.fragment
	}
	c.Note("A link gives the same run, with the same camera, layers and selection.")
	if page == "" {
		c.Note("It opens in this program, or after the address of any wransim page.")
	}
	if !sh.screen.touring() {
		c.Check(ui.Button{ID: "share/timed", Text: "Open it paused at " + words.Duration(sh.maps.permalinkTime()), On: sh.timed, Click: func() { sh.timed = !sh.timed }}, c.Take(30))
	}
	c.Line(fmt.Sprintf("%.200s", address(false)), ui.Small, c.Theme.Text)
	buttons := []ui.Button{{ID: "share/copy", Text: "Copy the link", Click: func() { sh.copy(address(false), "The link is on the clipboard.") }}}
	if page != "" {
		buttons = append(buttons, ui.Button{ID: "share/embed", Text: "Copy for slides", Tip: "An iframe that takes neither focus nor scrolling", Click: func() {
			sh.copy(`<iframe src="`+html.EscapeString(address(true))+`" width="960" height="600" title="wransim" allow="fullscreen; clipboard-write"></iframe>`, "The iframe's HTML is on the clipboard.")
		}})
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
	parts := strings.FieldsFunc(strings.ReplaceAll(title, "×", "x"), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.ToLower(strings.Join(append([]string{"wransim"}, parts...), "-")))
	return string(name[:min(len(name), 60)]) + "." + extension
}

// save hands the user a file, and calls then if they keep it.
func (sh *sharer) save(name string, data []byte, then func()) {
	sh.host.Save(name, data, func(where string, err error) {
		if sh.notice.report(err); err == nil && where != "" {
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

// writeAside makes an exporter's file with a function that uses nothing of the viewer's.
func writeAside(j *timeslice.Job, w io.Writer, write func(io.Writer) error) (err error) {
	var file bytes.Buffer
	if j.Aside(func() { err = write(pause.Writer(&file)) }); err == nil {
		_, err = file.WriteTo(w)
	}
	return err
}

func (sh *sharer) saveScenario() {
	s := sh.doc.Scenario()
	sh.write(fileName(sh.doc.Title(), "json"), func(j *timeslice.Job, w io.Writer) error { return writeAside(j, w, s.Write) }, func() { sh.doc.Saved(s) })
}

// exportButton saves what a function writes. With a pane, the file is that side's alone, and is named for it.
func (sh *sharer) exportButton(side *pane, extension, text, tip string, write exporter) ui.Button {
	id, title := ui.ID("export/"+extension), sh.doc.Title()
	b := ui.Button{Text: text, Tip: tip, Disabled: slices.ContainsFunc(sh.doc.Run, func(p *session.Pane) bool { return !p.Ready() })}
	if side != nil && sh.doc.Comparing() {
		name := sh.doc.Name(side.Pane)
		title, b.Spoken = name+" "+title, text+" of "+name
		if side.index > 0 {
			id += "/rival"
		}
	}
	b.ID, b.Click = id, func() { sh.write(fileName(title, extension), write, func() {}) }
	return b
}

func (sh *sharer) exportButtons(c *ui.Column) {
	still := func(write func(io.Writer, picture.Setup, ...engine.Moment) error) exporter {
		return func(j *timeslice.Job, w io.Writer) error {
			var moments []engine.Moment
			for _, p := range sh.doc.Run {
				moments = append(moments, p.Moment)
			}
			setup := sh.pictureSetup(1500, 1000)
			setup.Rest, setup.Drawn = j.Pause, sh.playback.Hold()
			defer setup.Drawn()
			return write(w, setup, moments...)
		}
	}
	c.Section("Export the "+words.Plural(len(sh.doc.Run), "map"), "")
	c.Buttons(
		sh.exportButton(nil, "png", "PNG", "The map as it is now", still(picture.PNG)),
		sh.exportButton(nil, "svg", "SVG", "The map as it is now, in shapes and text that can be edited", still(picture.SVG)),
		ui.Button{ID: "export/gif", Text: "Animated GIF", Tip: "The whole run", Disabled: sh.jobs.has(gifTitle), Click: sh.startGIF})
	if sh.doc.Run[0].Ready() {
		c.Section("Export the chart", "")
		chart := sh.chart()
		c.Buttons(sh.figureButtons("chart", chart.Figure, chartHeight, chart.CSV)...)
	}
	for _, p := range sh.maps.panes {
		sh.tableButtons(c, p)
	}
}

func (sh *sharer) tableButtons(c *ui.Column, p *pane) {
	table := func(extension, text, tip string, write func(io.Writer, *scenario.Scenario, *engine.Result) error) ui.Button {
		return sh.exportButton(p, extension, text, tip, func(j *timeslice.Job, w io.Writer) error {
			m, settings := p.Moment, p.Moment.Episode.Options.Settings
			return writeAside(j, w, func(w io.Writer) error {
				return write(w, m.Plan.Scenario, engine.NewResult(m.Problem, m.Plan.Outcome, settings, m.Progress))
			})
		})
	}
	title, place := "Export the allocation", "For a mapping program"
	if sh.doc.Comparing() {
		title += ": " + sh.doc.Name(p.Pane)
	}
	if c.Section(title, ""); !p.Moment.InForce {
		c.Note("The search has not ended, so this is what the stations would adopt now.")
	}
	if sh.doc.Sites().Origin == nil {
		place += ". This map is invented, so it is placed at sea."
	}
	c.Buttons(table("csv", "CSV", "A row for each site", datafile.CSV), table("geojson", "GeoJSON", place, datafile.GeoJSON), table("kml", "KML", place, datafile.KML))
}

// pictureSetup takes the size for one map, and widens it for two.
func (sh *sharer) pictureSetup(width, height int) picture.Setup {
	if sh.doc.Comparing() {
		width = width * 8 / 5
	}
	options := scene.Options{Camera: sh.maps.camera.in(sh.maps.panes[0].view), Theme: sh.screen.theme(), Layers: sh.maps.shown, Selected: sh.maps.selection.selected, Still: true, ChannelMHz: sh.maps.channelMHz}
	return picture.Setup{Options: options, Width: width, Height: height, Title: sh.doc.Title(), Side: sh.sideName()}
}

// sideName names a map of a comparison, unless its algorithm, which a picture always gives, sets it apart.
func (sh *sharer) sideName() func(engine.Moment) string {
	rival := sh.doc.Rival()
	if !sh.doc.Comparing() || rival.Algorithm != "" {
		return nil
	}
	return func(m engine.Moment) string { return session.Contrast(rival, m.Episode).Title }
}

const gifTitle = "Making the GIF"

func (sh *sharer) startGIF() {
	var runs []picture.Run
	for _, p := range sh.doc.Run {
		runs = append(runs, picture.Run{Scenario: p.Scenario(p.Episode().Document), Search: p.Episode().Options})
	}
	setup, name := sh.pictureSetup(900, 600), fileName(sh.doc.Title(), "gif")
	sh.screen.closeDialog()
	sh.jobs.start(gifTitle, func(j *timeslice.Job) error {
		film, err := picture.NewFilm(setup, runs...)
		if err != nil {
			return err
		}
		sh.playback.Playing = false
		sh.save(name, film.Shoot(j), func() {})
		return nil
	})
}
