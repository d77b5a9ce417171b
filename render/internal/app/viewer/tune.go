package viewer

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/ui"
)

func (s *settings) liveSwitch(c *ui.Column) {
	const tip = "After each search something changes by itself (W)"
	live := ui.Button{ID: "live", Text: "Live: microphones come and go", Tip: tip, On: s.doc.Live(), Click: s.playback.ToggleLive}
	c.Check(live, c.Take(30))
}

func (s *settings) tunePanel(c *ui.Column) {
	c.Line("Tune", ui.Title, c.Theme.Text)
	c.Note("Type over a value and press Enter. The arrow beside it puts the default back.")
	c.Take(4)
	s.liveSwitch(c)
	options := s.doc.Options()
	warm := ui.Button{
		ID: "tune/warm", Text: "Re-plan from the last populations", Tip: "Otherwise each search starts from nothing", On: options.Warm,
		Click: func() { s.notice.report(s.doc.SetOptions(func(o *engine.Options) { o.Warm = !o.Warm })) },
	}
	c.Check(warm, c.Take(30))

	model := s.doc.Sites().Model
	c.Section("Aim", "What the search maximises, and how many channels a station may use for it. Saved with the scenario.")
	s.picker(c, "tune/objective", permalink.Rival{Objective: model.ObjectiveOrDefault()}, func(r permalink.Rival) bool { return r.Objective != "" })
	s.picker(c, "tune/bonding", permalink.Rival{Bonding: model.Bonding()}, func(r permalink.Rival) bool { return r.Bonding > 0 })
	c.Section("Link between stations", "How the messages of a distributed search travel.")
	medium := cmp.Or(options.Network.Medium, network.Ideal)
	s.picker(c, "tune/link", permalink.Rival{Medium: medium}, func(r permalink.Rival) bool { return r.Medium != "" })
	if options.Network.Medium == network.Beacon {
		for _, dial := range solver.BeaconDials() {
			s.dial(c, dial)
		}
	}
	c.Section("Faults", "To stop a station, cut a link or drop one message, select it on the map.")
	s.dials(c, true)
	c.Section("Search", "The genetic algorithm's parameters, and the time that it has.")
	s.dials(c, false)
	c.Field(seedField("seed", "Search seed", "The same seed gives the same run everywhere.", options.Seed, 1, func(seed uint64) error {
		return s.doc.SetOptions(func(o *engine.Options) { o.Seed = seed })
	}))
	c.Section("This network", "")
	s.channelsField(c)
	c.Buttons(ui.Button{ID: "tune/ground", Text: "Ground…", Tip: "Hills from your files, from the internet, or invented", Click: s.openGround})
	c.Section("Random network", "A change here makes one of the paper's random networks in place of this one.")
	s.deploymentFields(c)
	c.Section("Radio model", "Saved with the scenario.")
	s.modelFields(c)
}

// picker is a menu for one setting of the first pane. Its choices are those that Compare offers for that setting.
func (s *settings) picker(c *ui.Column, id ui.ID, present permalink.Rival, offered func(permalink.Rival) bool) {
	about := session.Describe(present)
	c.Menu(ui.Button{ID: id, Text: about.Title, Tip: about.Summary}, c.Take(ui.ControlHeight), func() (items []ui.Item) {
		for _, choice := range permalink.Rivals() {
			if about := session.Describe(choice); offered(choice) {
				pick := func() { s.adopt(choice) }
				items = append(items, ui.Item{Key: choice.Key(), Text: about.Title, Detail: about.Summary, Chosen: choice == present, Pick: pick})
			}
		}
		return items
	})
	c.Take(6)
}

func (s *settings) adopt(choice permalink.Rival) {
	if choice.HasOwnOptimum() {
		s.notice.report(s.doc.Edit(func(next *scenario.Scenario) { choice.ChangeModel(&next.Model) }))
	} else {
		s.notice.report(s.doc.SetOptions(choice.ChangeOptions))
	}
}

// numberField describes a field for a number in a range.
func numberField(key, label string, within scenario.Range, whole bool, value, usual float64, set func(float64) error) ui.Field {
	return ui.Field{
		ID: ui.ID("tune/" + key), Label: label, Hint: words.Range(within), Tip: words.Setting(key),
		Value: words.Plain(value), Default: words.Plain(usual), Commit: parsed(numberParser(within, whole), set),
	}
}

func numberParser(within scenario.Range, whole bool) func(string) (float64, error) {
	return func(text string) (float64, error) { return words.ParseNumber("it", text, within, whole) }
}

func seedField(key, label, tip string, value, usual uint64, set func(uint64) error) ui.Field {
	return ui.Field{ID: ui.ID("tune/" + key), Label: label, Hint: "any whole number", Tip: tip, Value: fmt.Sprint(value), Default: fmt.Sprint(usual),
		Commit: parsed(func(text string) (uint64, error) { return permalink.Seed("the seed", text) }, set)}
}

// parsed returns a field's Commit, which sets a value if the text can be read as one.
func parsed[T any](parse func(string) (T, error), set func(T) error) func(string) error {
	return func(text string) error {
		value, err := parse(text)
		if err != nil {
			return err
		}
		return set(value)
	}
}

func (s *settings) dials(c *ui.Column, faults bool) {
	for _, dial := range solver.Dials() {
		if isFault := dial.Key == "loss" || dial.Key == "delay"; isFault == faults {
			s.dial(c, dial)
		}
	}
}

func (s *settings) dial(c *ui.Column, dial solver.Dial) {
	present, usual := dial.Get(s.doc.Options().Settings), dial.Get(solver.DefaultSettings())
	c.Field(numberField(dial.Key, dial.Label, dial.Range, dial.Whole, present, usual, func(value float64) error {
		return s.doc.SetOptions(func(o *engine.Options) { dial.Set(&o.Settings, value) })
	}))
}

// deployment returns the one that is open, if any, or else the one that a change would start from.
func (s *settings) deployment() (d scenario.Deployment, open bool) {
	if d, generated := s.doc.Preset().Deployment(); generated {
		return d, true
	}
	d = s.doc.Source.Deployment
	return cmp.Or(d, scenario.PaperDeployment(scenario.Zones{Wide: 3, High: 3}, 1)), d != scenario.Deployment{}
}

// deploy replaces the network with a random one, whose deployment a function has changed.
func (s *settings) deploy(change func(*scenario.Deployment)) error {
	d, _ := s.deployment()
	change(&d)
	generated, err := permalink.Generate(d)
	if err != nil {
		return err
	}
	generated.Model = s.doc.Sites().Clone().Model
	s.screen.confirmReplacing(s.doc.SitesEdited(), "A random network of "+d.Zones.String()+" zones", func() {
		s.notice.report(s.doc.Load(permalink.Source{Deployment: d}, generated))
	})
	return nil
}

func (s *settings) deploymentFields(c *ui.Column) {
	d, open := s.deployment()
	if !open {
		// The fields would describe a network that is not on the map.
		deployAsItIs := func() { s.notice.report(s.deploy(func(*scenario.Deployment) {})) }
		c.Buttons(ui.Button{ID: "tune/deploy", Text: "Make one in place of this", Click: deployAsItIs})
		return
	}
	paper := scenario.PaperDeployment(d.Zones, d.Seed)
	setZones := func(zones scenario.Zones) error { return s.deploy(func(d *scenario.Deployment) { d.Zones = zones }) }
	c.Field(ui.Field{
		ID: "tune/zones", Label: "Zones", Hint: "1x1 to 30x30", Tip: "Width by height, in squares of 33.3 km.",
		Value: d.Zones.String(), Default: "3x3", Commit: parsed(scenario.ParseZones, setZones),
	})
	for _, count := range permalink.Counts() {
		field := numberField(count.Key, count.Label, count.Range, true, float64(*count.In(&d)), float64(*count.In(&paper)), func(value float64) error {
			return s.deploy(func(d *scenario.Deployment) { *count.In(d) = int(value) })
		})
		field.Tip = count.Meaning
		c.Field(field)
	}
	c.Field(seedField("layout", "Layout seed", "Decides where homes and microphones fall.", d.Seed, d.Seed, func(seed uint64) error {
		return s.deploy(func(d *scenario.Deployment) { d.Seed = seed })
	}))
}

func (s *settings) modelFields(c *ui.Column) {
	model := s.doc.Sites().Model
	about := words.Model(model.Coexistence)
	c.Menu(ui.Button{ID: "tune/model", Text: about.Title, Tip: about.Summary}, c.Take(ui.ControlHeight), s.modelItems)
	c.Take(6)
	for _, p := range scenario.Parameters() {
		within, hint := p.Range, words.Range(p.Range)
		if p.Optional {
			within.Min = 0
			hint += ", or 0 for none"
		}
		field := numberField(p.Key, p.Label, within, false, *p.In(&model), p.Default, func(value float64) error {
			return s.doc.Edit(func(next *scenario.Scenario) { *p.In(&next.Model) = value })
		})
		field.Hint = hint
		c.Field(field)
	}
	setRadii := func(km []float64) error { return s.doc.Edit(func(next *scenario.Scenario) { next.Model.RadiiKm = km }) }
	c.Field(ui.Field{
		ID: "tune/radii_km", Label: "Radii", Hint: "a list, in km", Tip: words.Setting("radii_km"),
		Value: numberList(model.RadiiKm), Default: numberList(scenario.DefaultModel().RadiiKm),
		Commit: parsed(parseNumberList, setRadii),
	})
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
