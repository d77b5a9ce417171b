package viewer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	groundTitle     = "Laying the ground"
	inventedReliefM = 600
)

// groundLoader puts terrain under the scenario: from the user's files, from a server of tiles, or invented.
type groundLoader struct {
	host   Host
	doc    *session.Document
	screen *screen
	jobs   *jobRunner
	notice *notice

	// files are kept, since the ground may take several, and may come before the sites. Among them may be sidecars, such as .prj files.
	files []groundFile
	// due means that the files or the sites have changed since the ground was last laid.
	due bool
	// tileAddress is asked only when the user presses the button that names it.
	tileAddress string
	// sitesReport is what was said of the sites that the ground is to go under.
	sitesReport string
	// inventions counts the hills that have been invented, and is their seed.
	inventions uint64
	// refusal is why the last attempt changed nothing.
	refusal string
}

type groundFile struct {
	name string
	data []byte
}

// take keeps a file, if it is about the ground.
func (g *groundLoader) take(name string, data []byte) bool {
	file := groundFile{name, data}
	if !terrain.IsSidecar(name) && !terrain.IsFile(name, data) {
		return false
	}
	g.forget(name)
	g.files = append(g.files, file)
	g.due = true
	return true
}

// forget drops any file of a name. It works on a copy, since a job may be going through the files.
func (g *groundLoader) forget(name string) {
	g.files = slices.DeleteFunc(slices.Clone(g.files), func(f groundFile) bool { return f.name == name })
}

// expected reports whether sites that are opened now will stand on terrain.
func (g *groundLoader) expected() bool { return len(g.files) > 0 || g.doc.Sites().Terrain != nil }

// followSites passes on the report of sites that have been opened, and fits any kept files to them.
func (g *groundLoader) followSites(report string) {
	g.due = len(g.files) > 0
	if g.due {
		g.sitesReport = report
	} else if s := g.doc.Sites(); s.Origin != nil && s.Terrain == nil {
		report += "\nThe ground is level. For the real one, drop an elevation file here, or see Ground under Tune."
	}
	g.notice.tell(report)
}

// followUp lays the ground if it is due. Call it when no other file is being opened.
func (g *groundLoader) followUp() {
	if !g.due {
		return
	}
	g.due = false
	switch {
	case len(g.files) == 0:
	case !slices.ContainsFunc(g.files, func(f groundFile) bool { return !terrain.IsSidecar(f.name) }):
		g.notice.tell("This file describes another. It is kept for an elevation file of the same name; a shapefile's .prj goes in one zip with it.")
	case g.doc.Sites().Origin == nil:
		g.notice.tell("The elevation file is kept, but this map is no place on Earth. Open stations and homes that have latitudes, and it will go under them.")
	default:
		g.lay(g.fromFiles)
	}
}

// groundSource gives a scenario's ground, and what to tell the user of it.
type groundSource func(*timeslice.Job, *scenario.Scenario) (*scenario.Terrain, string, error)

// lay makes the ground as one change, which can be undone. If it cannot, the dialog says why.
func (g *groundLoader) lay(how groundSource) {
	g.jobs.cancel(groundTitle)
	s := g.doc.Sites()
	g.refusal = ""
	g.jobs.start(groundTitle, func(j *timeslice.Job) error {
		ground, report, err := how(j, s)
		if err == nil && !sameOrigin(s.Origin, g.doc.Sites().Origin) {
			err = errors.New("another map was opened meanwhile")
		}
		if err == nil {
			err = g.doc.Edit(func(edited *scenario.Scenario) { edited.Terrain = ground })
		}
		if err != nil {
			g.refusal = "The ground is as it was: " + err.Error()
			if g.screen.dialog == nil {
				g.open()
			}
			return nil
		}
		if g.sitesReport != "" && strings.HasPrefix(g.notice.text, g.sitesReport) {
			g.sitesReport = g.notice.text // A warning may have been added to it.
		}
		if report != "" {
			g.notice.tell(strings.TrimSpace(report + "\n" + g.sitesReport))
		}
		g.sitesReport = ""
		return nil
	})
}

func sameOrigin(a, b *scenario.Origin) bool {
	if a == nil || b == nil {
		return a == b
	}
	return *a == *b
}

func buildGround(j *timeslice.Job, s *scenario.Scenario, sources ...*terrain.Source) (ground *scenario.Terrain, said string, err error) {
	var report terrain.Report
	j.Offload(func() { ground, report, err = terrain.Build(s, terrain.Options{}, sources...) })
	return ground, report.String(), err
}

// fromFiles forgets a file that cannot be read, unless it may only lack its .prj file.
func (g *groundLoader) fromFiles(j *timeslice.Job, s *scenario.Scenario) (*scenario.Terrain, string, error) {
	kept := g.files
	readKept := func(name string) ([]byte, error) {
		if i := slices.IndexFunc(kept, func(f groundFile) bool { return f.name == name }); i >= 0 {
			return kept[i].data, nil
		}
		return nil, fs.ErrNotExist
	}
	var sources []*terrain.Source
	for _, file := range kept {
		if terrain.IsSidecar(file.name) {
			continue
		}
		var source *terrain.Source
		var err error
		j.Offload(func() {
			source, err = terrain.OpenWithSidecars(file.name, io.NewSectionReader(bytes.NewReader(file.data), 0, int64(len(file.data))), readKept)
		})
		if err != nil {
			if !strings.Contains(err.Error(), ".prj") {
				g.forget(file.name)
			}
			return nil, "", err
		}
		sources = append(sources, source)
	}
	return buildGround(j, s, sources...)
}

func (g *groundLoader) fromTiles(j *timeslice.Job, s *scenario.Scenario) (*scenario.Terrain, string, error) {
	var percent atomic.Int64
	server := g.host.Tiles(g.tileAddress)
	server.Progress = func(done, total int) { percent.Store(int64(100 * done / max(total, 1))) }
	var request *terrain.Request
	var err error
	j.Offload(func() { request, err = server.Plan(s, terrain.Options{}) })
	if err != nil {
		return nil, "", err
	}
	ctx, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	var source *terrain.Source
	var ended atomic.Bool
	go func() {
		defer ended.Store(true)
		source, err = request.Fetch(ctx)
	}()
	j.Await(func() bool {
		j.Report(float64(percent.Load()) / 100)
		return ended.Load()
	})
	if err != nil {
		return nil, "", err
	}
	return buildGround(j, s, source)
}

func (g *groundLoader) invented(j *timeslice.Job, s *scenario.Scenario) (ground *scenario.Terrain, _ string, err error) {
	g.inventions++
	seed := g.inventions
	j.Offload(func() { ground, err = terrain.Invent(s, inventedReliefM, seed, terrain.Options{}) })
	return ground, "", err
}

func level(*timeslice.Job, *scenario.Scenario) (*scenario.Terrain, string, error) {
	return nil, "", nil
}

// open closes any notice, which would lie over the dialog.
func (g *groundLoader) open() {
	g.screen.dialog = g.dialog
	g.notice.tell("")
}

// onClick returns a button's handler, which closes the dialog so that the map shows the result.
func (g *groundLoader) onClick(how groundSource) func() {
	return func() {
		g.screen.closeDialog()
		g.lay(how)
	}
}

func (g *groundLoader) dialog(c *ui.Context) {
	dismiss := func() {
		g.screen.dialog = nil
		g.refusal = ""
	}
	c.Dialog("ground", "The ground", 520, dismiss, func(c *ui.Column) {
		s := g.doc.Sites()
		c.Note(describeGround(s.Terrain))
		if g.refusal != "" {
			c.Take(6)
			c.Paragraph(g.refusal, ui.Heading, c.Theme.Text)
		}
		c.Buttons(
			ui.Button{ID: "ground/invent", Text: "Invent hills", Tip: "Other hills each time, 600 m from lowest to highest", Click: g.onClick(g.invented)},
			ui.Button{ID: "ground/level", Text: "Make it level", Disabled: s.Terrain == nil, Click: g.onClick(level)})
		c.Section("From your files", "")
		c.Note("Open or drop GeoTIFF, SRTM .hgt or ESRI ASCII files, plain or zipped. They stay on this computer.")
		choose := func() {
			dismiss()
			g.host.ChooseFile()
		}
		buttons := []ui.Button{{ID: "ground/open", Text: "Open a file", Click: choose}}
		if len(g.files) > 0 {
			var names []string
			for _, file := range g.files {
				names = append(names, file.name)
			}
			c.Note("Kept, to go with any more that you open: " + words.List(names) + ".")
			buttons = append(buttons, ui.Button{ID: "ground/forget", Text: "Forget these", Click: func() { g.files, g.refusal = nil, "" }})
		}
		c.Buttons(buttons...)
		c.Section("From the internet", "")
		g.onlineControls(c, s.Origin != nil)
	})
}

func (g *groundLoader) onlineControls(c *ui.Column, onEarth bool) {
	if !onEarth {
		c.Note("This map is no place on Earth. Open stations and homes that have latitudes first.")
		return
	}
	host, _ := terrain.Server{URL: g.tileAddress}.Host()
	whose := "."
	if g.tileAddress == terrain.PublicTiles {
		whose = ", where Amazon keeps Mapzen's public Terrain Tiles."
	}
	c.Note("This asks " + host + " for heights" + whose + " That server learns which region you are planning, and nothing about your sites.")
	c.Buttons(ui.Button{ID: "ground/fetch", Text: "Fetch from " + host, Click: g.onClick(g.fromTiles)})
	c.Take(6)
	c.Field(ui.Field{
		ID: "ground/server", Label: "Another server of Terrarium tiles", Hint: "an address with {z}, {x} and {y} in it",
		Tip: g.tileAddress, Value: g.tileAddress, Default: terrain.PublicTiles,
		Commit: func(text string) error {
			_, err := terrain.Server{URL: strings.TrimSpace(text)}.Host()
			if err == nil {
				g.tileAddress = strings.TrimSpace(text)
			}
			return err
		},
	})
}

func describeGround(ground *scenario.Terrain) string {
	if ground == nil {
		return "The ground is level, as in the paper."
	}
	lowest, highest := ground.Extremes()
	step := words.Km(ground.Grid().StepKm)
	text := fmt.Sprintf("The ground is from %s to %s m high, at points %s apart. ", words.Grouped(lowest), words.Grouped(highest), step)
	if credit := ground.Credit(); credit != "" {
		credit = strings.Replace(credit, "\n", ": ", 1) // Its first line is a heading.
		credit = strings.ReplaceAll(credit, "\n", " ")
		text += strings.TrimSuffix(credit, ".") + "."
	}
	return text
}
