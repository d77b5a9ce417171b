package viewer

import (
	"bytes"
	"fmt"
	"io"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/picture"
	"github.com/wransim/wransim/render/internal/records"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

func (a *App) exportButtons(c *ui.Column) {
	p := a.panes[a.inspected]
	button := func(extension, text, tip string, write func(io.Writer) error) ui.Button {
		return ui.Button{ID: ui.ID("export/" + extension), Text: text, Tip: tip, Disabled: !p.ready(), Click: func() {
			var file bytes.Buffer
			a.dialog = nil
			if err := write(&file); err != nil {
				a.Report(err)
				return
			}
			a.save(extension, file.Bytes(), func() {})
		}}
	}
	still := func(write func(io.Writer, engine.Moment, picture.Setup) error) func(io.Writer) error {
		return func(w io.Writer) error { return write(w, p.moment, a.pictureSetup(p, 1500, 1000)) }
	}
	table := func(write func(io.Writer, *scenario.Scenario, *engine.Result) error) func(io.Writer) error {
		return func(w io.Writer) error {
			m := p.moment
			return write(w, m.Plan.Scenario, engine.NewResult(m.Problem, m.Plan.Outcome, m.Episode.Options.Settings, m.Progress))
		}
	}
	c.Section("Export the map", "")
	c.Buttons(
		button("png", "PNG", "The map as it is now", still(picture.PNG)),
		button("svg", "SVG", "The map as it is now, in shapes and text that can be edited", still(picture.SVG)),
		ui.Button{ID: "export/gif", Text: "Animated GIF", Tip: "The whole run", Disabled: a.film != nil, Click: func() { a.startFilm(p) }})
	c.Section("Export the allocation", "")
	if !p.moment.InForce {
		c.Note("The search has not ended, so this is what the stations would adopt now.")
	}
	place := "For a mapping program"
	if a.sites().Origin == nil {
		place += ". This map is invented, so it is placed at sea."
	}
	c.Buttons(button("csv", "CSV", "A row for each site", table(records.CSV)), button("geojson", "GeoJSON", place, table(records.GeoJSON)), button("kml", "KML", place, table(records.KML)))
}

func (a *App) pictureSetup(p *pane, width, height int) picture.Setup {
	options := scene.Options{Camera: a.camera.in(p.view), Theme: a.theme(), Layers: a.shown, Selected: a.selected, Still: true}
	return picture.Setup{Options: options, Width: width, Height: height, Title: a.title()}
}

func (a *App) startFilm(p *pane) {
	e := p.simulation.Episode()
	film, err := picture.NewFilm(p.scenario(e.Document), e.Options, a.pictureSetup(p, 900, 600))
	a.film, a.dialog = film, nil
	if a.Report(err); err == nil {
		a.Pause()
		a.Tell(filmNotice(0))
	}
}

func filmNotice(share float64) string {
	return fmt.Sprintf("Making the GIF: %d%%. Close this to give up.", 10*int(10*share))
}

// shoot goes on with a GIF, and reports whether its notice has changed.
func (a *App) shoot(time.Duration) bool {
	const slice = 30 * time.Millisecond
	if a.film == nil {
		return false
	}
	if a.notice.text == "" {
		a.film.Close()
		a.film = nil
		return false
	}
	for stop := a.host.Now().Add(slice); !a.film.Step(); {
		if a.host.Now().After(stop) {
			before := a.notice
			a.notice = notice{text: filmNotice(a.film.Share())}
			return a.notice != before
		}
	}
	data := a.film.Bytes()
	a.film, a.notice = nil, notice{}
	a.save("gif", data, func() {})
	return true
}
