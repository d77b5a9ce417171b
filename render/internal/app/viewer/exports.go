package viewer

import (
	"io"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/output/datafile"
	"github.com/wransim/wransim/render/internal/output/picture"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

// exportButton saves what a function writes. With a pane, the file is that side's alone, and is named for it.
func (sh *sharer) exportButton(side *pane, extension, text, tip string, write exporter) ui.Button {
	title := sh.doc.Title()
	unready := slices.ContainsFunc(sh.doc.Run, func(p *session.Pane) bool { return !p.Ready() })
	b := ui.Button{ID: ui.ID("export/" + extension), Text: text, Tip: tip, Disabled: unready}
	if side != nil && sh.doc.Comparing() {
		name := sh.doc.Name(side.Pane)
		title = name + " " + title
		b.Spoken = text + " of " + name
		b.ID = paneID(b.ID, side.index)
	}
	b.Click = func() { sh.write(fileName(title, extension), write, func() {}) }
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
			setup.Rest = j.Pause
			setup.Drawn = sh.playback.Hold()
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
			return writeOffloaded(j, w, func(w io.Writer) error {
				return write(w, m.Plan.Scenario, engine.NewResult(m.Problem, m.Plan.Outcome, settings, m.Progress))
			})
		})
	}
	title, place := "Export the allocation", "For a mapping program"
	if sh.doc.Comparing() {
		title += ": " + sh.doc.Name(p.Pane)
	}
	c.Section(title, "")
	if !p.Moment.InForce {
		c.Note("The search has not ended, so this is what the stations would adopt now.")
	}
	if sh.doc.Sites().Origin == nil {
		place += ". This map is invented, so it is placed at sea."
	}
	c.Buttons(
		table("csv", "CSV", "A row for each site", datafile.CSV),
		table("geojson", "GeoJSON", place, datafile.GeoJSON),
		table("kml", "KML", place, datafile.KML))
}

// pictureSetup takes the size for one map, and widens it for two.
func (sh *sharer) pictureSetup(width, height int) picture.Setup {
	if sh.doc.Comparing() {
		width = width * 8 / 5
	}
	options := sh.maps.baseOptions(sh.maps.panes[0])
	options.Still = true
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
		film, err := picture.NewAnimation(setup, runs...)
		if err != nil {
			return err
		}
		sh.playback.Playing = false
		sh.save(name, film.Render(j), func() {})
		return nil
	})
}
