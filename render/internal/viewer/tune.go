package viewer

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/link"
	"github.com/wransim/wransim/render/internal/preset"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/ui"
	"github.com/wransim/wransim/render/internal/words"
)

func (a *App) toggleTuning() {
	a.tuning, a.selected = !a.tuning, scene.Thing{}
	a.ui.Rewind(detailsID)
}

func (a *App) toggleLive() {
	live := !a.panes[0].simulation.Live()
	for _, p := range a.panes {
		p.simulation.SetLive(live)
	}
	a.playback.playing = a.playback.playing || live
}

func (a *App) liveSwitch(c *ui.Column) {
	c.Check(ui.Button{ID: "live", Text: "Live: microphones come and go", Tip: "After each search something changes by itself (W)", On: a.panes[0].simulation.Live(), Click: a.toggleLive}, c.Take(30))
}

func (a *App) tunePanel(c *ui.Column) {
	c.Line("Tune", ui.Title, c.Theme.Text)
	c.Note("Type over a value and press Enter. The arrow beside it puts the paper's value back.")
	c.Take(4)
	a.liveSwitch(c)
	options := a.options()
	options.Warm = !options.Warm
	c.Check(ui.Button{ID: "tune/warm", Text: "Re-plan from the last populations", Tip: "Otherwise each search starts from nothing", On: !options.Warm, Click: func() { a.Report(a.setOptions(options)) }}, c.Take(30))

	c.Section("Faults", "To stop a station, cut a link or drop one message, select it on the map.")
	a.dials(c, true)
	c.Section("Search", "The genetic algorithm's parameters, and the time that it has.")
	a.dials(c, false)
	c.Field(ui.Field{ID: "tune/seed", Label: "Search seed", Hint: "any whole number", Tip: "The same seed gives the same run everywhere.", Value: strconv.FormatUint(options.Seed, 10), Default: "1", Commit: func(text string) (err error) {
		options := a.options()
		if options.Seed, err = link.Seed("the seed", text); err != nil {
			return err
		}
		return a.setOptions(options)
	}})
	c.Section("Deployment", "A change here makes one of the paper's random networks in place of this one. Undo brings this one back.")
	a.deploymentFields(c)
	c.Section("Radio model", "Saved with the scenario.")
	a.modelFields(c)
}

// numberField describes a field for a number in a range.
func numberField(key, label string, within scenario.Range, whole bool, value, usual float64, set func(float64) error) ui.Field {
	return ui.Field{ID: ui.ID("tune/" + key), Label: label, Hint: words.Range(within), Tip: words.Setting(key), Value: link.Plain(value), Default: link.Plain(usual), Commit: func(text string) error {
		typed, err := link.Number("it", text, within, whole)
		if err != nil {
			return err
		}
		return set(typed)
	}}
}

func (a *App) dials(c *ui.Column, faults bool) {
	for _, dial := range solver.Dials() {
		if faults != (dial.Key == "loss" || dial.Key == "delay") {
			continue
		}
		c.Field(numberField(dial.Key, dial.Label, dial.Range, dial.Whole, dial.Get(a.options().Settings), dial.Get(solver.DefaultSettings()), func(value float64) error {
			options := a.options()
			dial.Set(&options.Settings, value)
			return a.setOptions(options)
		}))
	}
}

// deployment returns the one that is open, or else the one that a change would start from.
func (a *App) deployment() scenario.Deployment {
	if d := a.source.Deployment; d != (scenario.Deployment{}) {
		return d
	}
	p, _ := preset.Lookup(a.source.Preset)
	if d, generated := p.Deployment(); generated {
		return d
	}
	return scenario.PaperDeployment(scenario.Zones{Wide: 3, High: 3}, 1)
}

func (a *App) deploy(d scenario.Deployment) error {
	s, err := link.Generate(d)
	if err != nil {
		return err
	}
	s.Model = a.sites().Clone().Model
	return a.reopen(a.withScenario(link.Source{Deployment: d}, s))
}

func (a *App) deploymentFields(c *ui.Column) {
	d := a.deployment()
	paper := scenario.PaperDeployment(d.Zones, d.Seed)
	c.Field(ui.Field{ID: "tune/zones", Label: "Zones", Hint: "1x1 to 30x30", Tip: "Width by height, in squares of 33.3 km.", Value: d.Zones.String(), Default: "3x3", Commit: func(text string) (err error) {
		next := d
		if next.Zones, err = scenario.ParseZones(text); err != nil {
			return err
		}
		return a.deploy(next)
	}})
	for _, count := range link.Counts() {
		field := numberField(count.Key, count.Label, count.Range, true, float64(*count.In(&d)), float64(*count.In(&paper)), func(value float64) error {
			next := d
			*count.In(&next) = int(value)
			return a.deploy(next)
		})
		field.Tip = count.Meaning
		c.Field(field)
	}
	seed := strconv.FormatUint(d.Seed, 10)
	c.Field(ui.Field{ID: "tune/layout", Label: "Layout seed", Hint: "any whole number", Tip: "Decides where homes and microphones fall.", Value: seed, Default: seed, Commit: func(text string) (err error) {
		next := d
		if next.Seed, err = link.Seed("the seed", text); err != nil {
			return err
		}
		return a.deploy(next)
	}})
}

func (a *App) modelFields(c *ui.Column) {
	model := a.sites().Model
	c.Menu(ui.Button{ID: "tune/model", Text: words.Model(model.Coexistence).Title, Tip: words.Model(model.Coexistence).Summary}, c.Take(ui.ControlHeight), a.modelItems)
	c.Take(6)
	for _, p := range scenario.Parameters() {
		within := p.Range
		if p.Optional {
			within.Min = 0
		}
		field := numberField(p.Key, p.Label, within, false, *p.In(&model), p.Default, func(value float64) error {
			next := a.sites().Model
			*p.In(&next) = value
			return a.setModel(next)
		})
		if p.Optional {
			field.Hint = words.Range(p.Range) + ", or 0 for none"
		}
		c.Field(field)
	}
	c.Field(ui.Field{ID: "tune/radii_km", Label: "Radii", Hint: "a list, in km", Tip: words.Setting("radii_km"), Value: numberList(model.RadiiKm), Default: numberList(scenario.DefaultModel().RadiiKm), Commit: func(text string) (err error) {
		next := a.sites().Model
		if next.RadiiKm, err = parseNumberList(text); err != nil {
			return err
		}
		return a.setModel(next)
	}})
	a.channelsField(c)
}

func numberList(numbers []float64) string { return strings.Trim(fmt.Sprint(numbers), "[]") }

func parseNumberList(text string) ([]float64, error) {
	var numbers []float64
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' || r == ';' }) {
		number, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return nil, fmt.Errorf("%q is not a number", word)
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}
