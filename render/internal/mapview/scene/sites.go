package scene

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

func (d *drawing) allBeams() {
	// They step back while the stations talk, since no traffic flows.
	opacity := 0.55
	if d.talking() {
		opacity = 0.3
	}
	for cpe, look := range d.beams {
		chosen := d.selected.is(scenario.KindCPE, cpe)
		if look.strength == 0 || !chosen && !d.shows(Beams) {
			continue
		}
		home := d.Camera.ToScreen(d.scenario.CPEs[cpe].Point)
		colour, length := canvas.Fade(canvas.Mix(d.colour(look.channel), d.Theme.Idle, look.dark), look.strength), 44*min(d.size, d.cell/130+0.15)
		if station := d.moment.Plan.Services[cpe].Station; station != coexistence.NoStation {
			distance := d.mast(station).Sub(home).Length()
			length = min(length, max(distance*0.8, 0.4*length))
			// Until the decision is adopted no traffic flows, and a link is only a plan.
			style := canvas.Stroked(canvas.Fade(colour, 0.85), max(1, 1.6*d.size))
			if !d.moment.InForce {
				style = canvas.Stroked(canvas.Fade(colour, 0.5), 1)
			}
			d.list.Line(style, home, home.Polar(distance, -look.bearing))
		}
		if d.near(home, length) && (chosen || !d.overview()) {
			Beam(d.list, canvas.Fade(colour, opacity), home, -look.bearing, length*look.strength)
		}
	}
}

func (d *drawing) homes() {
	radius := d.symbolRadius(scenario.KindCPE)
	for cpe, site := range d.scenario.CPEs {
		if at := d.Camera.ToScreen(site.Point); d.near(at, 20) {
			style := HouseStyle(d.Theme, d.moment.Plan.Services[cpe].ThroughputMbps > 0)
			style.Width *= min(1, 0.3+d.size)
			if dark := d.beams[cpe].dark; dark > 0 {
				cut := CutOffStyle(d.Theme, d.microphoneToBlame())
				style = canvas.Style{Fill: canvas.Mix(style.Fill, cut.Fill, dark), Stroke: canvas.Mix(style.Stroke, cut.Stroke, dark), Width: max(1, cut.Width*min(d.size, 1.2))}
			}
			House(d.list, style, at, radius)
			d.halo(scenario.KindCPE, cpe, at)
		}
	}
}

func (d *drawing) halo(kind scenario.Kind, index int, at canvas.Point) {
	switch radius := d.symbolRadius(kind) + 5; {
	case d.selected.is(kind, index):
		d.list.Circle(canvas.Stroked(d.Theme.Text, 2), at, radius+1)
	case d.pointed.is(kind, index):
		d.list.Circle(canvas.Style{Stroke: d.Theme.Text, Width: 2, Dash: 3}, at, radius+1)
	}
}

// noteworthy reports whether a microphone is picked out, or began the search.
func (d *drawing) noteworthy(microphone int) bool {
	event, _ := words.LeadingEvent(d.moment.Episode)
	id := d.scenario.Microphones[microphone].ID
	return d.selected.is(scenario.KindMicrophone, microphone) || d.pointed.is(scenario.KindMicrophone, microphone) || event.ID == id || event.Microphone != nil && event.Microphone.ID == id
}

func (d *drawing) allMicrophones() {
	radius := d.symbolRadius(scenario.KindMicrophone)
	// In a crowd they step back, unless they are what the map is about.
	quiet := len(d.microphones) > 12 && d.cell < 1.3*cellForChromosomes && !d.shows(Fans)
	for i, look := range d.microphones {
		at := d.Camera.ToScreen(look.at)
		if !d.near(at, 80) {
			continue
		}
		if look.age < 1 {
			left := 1 - look.age
			spread := 1 - left*left*left
			d.list.Circle(canvas.Stroked(canvas.Fade(d.Theme.Microphone, 1-look.age), 3), at, radius+60*spread)
		}
		if colour := FrequencyColour(d.Theme, d.scenario, look.mhz); quiet && !d.noteworthy(i) {
			d.list.Circle(canvas.Stroked(canvas.Fade(d.Theme.Microphone, 0.5), 1), at, 0.85*radius)
			MicrophoneGlyph(d.list, canvas.Fade(colour, 0.8), at, 0.85*radius)
		} else {
			Microphone(d.list, d.Theme, colour, at, radius)
		}
		d.halo(scenario.KindMicrophone, i, at)
	}
}

func (d *drawing) allStations() {
	// Real masts stand close together, and one that is off must not hide one that is on.
	onEarth := d.scenario.Origin != nil
	d.stationsWhere(func(station int) bool { return !onEarth || !d.moment.Plan.Options[station].On() })
	d.stationsWhere(func(station int) bool { return onEarth && d.moment.Plan.Options[station].On() })
}

func (d *drawing) stationsWhere(wanted func(station int) bool) {
	t, radius := d.Theme, d.symbolRadius(scenario.KindStation)
	for station, look := range d.stations {
		at := d.mast(station)
		if !d.near(at, 40) || !wanted(station) {
			continue
		}
		if d.problem.Stopped(station) {
			d.list.Circle(canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1.5, Dash: 3}, at, radius)
			Cross(d.list, t.Text, at, radius*0.4)
		} else {
			d.list.Circle(canvas.Style{Fill: d.colour(look.channel), Stroke: t.Ground, Width: max(1, 2*d.size)}, at, radius)
			BondedSectors(d.list, t, look.option, at, radius-max(1, 2*d.size)/2)
			d.changeRing(station, at, radius)
			if d.Plain {
				TowerGlyph(d.list, t.On(look.channel.to), at, 0.72*radius)
			} else if d.cell >= cellForNumbers {
				number := words.StationNumber(d.scenario, station)
				font := canvas.Font{Size: math.Round(radius * min(1.05, 2.7/float64(len(number)))), Bold: true}
				d.list.Text(number, at, font, t.On(look.channel.to), canvas.Centre)
				d.workRing(station, at, radius+2.5)
			}
		}
		d.halo(scenario.KindStation, station, at)
	}
}

// workRing fills as a station breeds towards its next exchange, and is dashed while it waits for its neighbours.
func (d *drawing) workRing(station int, at canvas.Point, radius float64) {
	worker, shown := d.moment.Worker(station)
	if !shown || worker.Central || worker.Pool == nil || d.moment.InForce || !d.shows(Messages) || d.cell < cellForLabels || d.Hurried || d.Plain {
		return
	}
	ink := canvas.Fade(d.Theme.Text, 0.75)
	if len(worker.Awaited) > 0 {
		d.list.Circle(canvas.Style{Stroke: ink, Width: 1.5, Dash: 2.5}, at, radius)
		return
	}
	period := d.moment.Episode.Options.ExchangePeriod
	bred := float64(worker.Pool.Generation() - worker.Exchange*period)
	if generation, kept, evaluated := worker.Pool.Forming(); len(generation) > kept {
		bred += float64(evaluated-kept) / float64(len(generation)-kept)
	}
	share := math.Mod(bred/float64(period+1), 1)
	d.list.Sector(canvas.Stroked(ink, 1.5), at, radius, radius, -math.Pi/2, 2*math.Pi*share)
}
