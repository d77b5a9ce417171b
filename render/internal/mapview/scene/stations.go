package scene

import (
	"math"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// newsTime is how long a station's circle stays in view after it has changed.
const newsTime = 2200 * time.Millisecond

// stationLayer draws the stations' discs. Their cells, circles and fans follow its looks.
type stationLayer struct{ looks []stationLook }

// stationLook is a station as it is drawn, part of the way to what the plan says.
type stationLook struct {
	// option is the last that was followed.
	option   coexistence.Option
	channel  blend
	radiusKm float64
	// news falls from 1 to 0 after the radius has changed.
	news float64
	// dark eases to 1 while it is silenced.
	dark float64
	// retuned means that the decision in force has changed it.
	retuned bool
}

func (l *stationLayer) follow(s *step) {
	l.looks = carryOver(s, scenario.KindStation, l.looks, func(int) stationLook { return stationLook{channel: noChannel} })
	l.markRetuned(s)
	// A search's first guesses change all the time, and are no news.
	guessing := s.moment.Elapsed() < s.moment.Episode.Options.Deadline/20
	for station := range l.looks {
		look, option := &l.looks[station], s.moment.Plan.Options[station]
		if option.RadiusKm != look.option.RadiusKm && !guessing && s.share < 1 {
			look.news = 1
		}
		if look.news > 0 {
			look.news = max(0, look.news-float64(s.elapsed)/float64(newsTime))
			s.moving = true
		}
		look.option = option
		look.channel.follow(s, option.Channel)
		s.ease(&look.radiusKm, option.RadiusKm, 0.02)
		s.fade(&look.dark, s.change.silenced(station))
	}
}

func (l *stationLayer) markRetuned(s *step) {
	if s.change.justAdopted || !s.moment.InForce {
		for station := range l.looks {
			l.looks[station].retuned = false
		}
	}
	if !s.change.justAdopted {
		return
	}
	plan := s.moment.Plan
	for _, station := range s.change.Changes(plan).All() {
		l.looks[station].retuned = true
		if was, _ := s.change.Was(station); was.RadiusKm != plan.Options[station].RadiusKm {
			l.looks[station].news = 1
		}
	}
}

// changed reports whether a station must change because of the episode's events, or has.
func (l *stationLayer) changed(p *pass, station int) bool {
	return l.looks[station].retuned || p.change.silenced(station)
}

func (l *stationLayer) draw(p *pass) {
	// Real masts stand close together, and one that is off must not hide one that is on.
	onEarth := p.scenario.Origin != nil
	for _, onTop := range [2]bool{false, true} {
		for station, option := range p.moment.Plan.Options {
			if onTop == (onEarth && option.On()) {
				l.drawStation(p, station)
			}
		}
	}
}

func (l *stationLayer) drawStation(p *pass, station int) {
	t, at, radius := p.Theme, p.mast(station), p.symbolRadius(scenario.KindStation)
	if !p.near(at, 40) {
		return
	}
	if p.problem.Stopped(station) {
		p.list.Circle(canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1.5, Dash: 3}, at, radius)
		Cross(p.list, t.Text, at, radius*0.4)
	} else {
		l.drawDisc(p, station, at, radius)
	}
	drawHalo(p, scenario.KindStation, station, at)
}

func (l *stationLayer) drawDisc(p *pass, station int, at canvas.Point, radius float64) {
	t, look, rim := p.Theme, &l.looks[station], max(1, 2*p.scale)
	p.list.Circle(canvas.Style{Fill: look.channel.colour(t), Stroke: t.Ground, Width: rim}, at, radius)
	BondedSectors(p.list, t, look.option, at, radius-rim/2)
	switch {
	case look.retuned:
		p.list.Circle(canvas.Stroked(t.Text, rim), at, radius+2*p.scale)
	case p.change.silenced(station) && p.change.Why(station).Kind == scenario.KindMicrophone:
		p.list.Circle(canvas.Stroked(t.Microphone, rim), at, radius+p.scale)
	}
	ink := t.On(look.channel.to)
	if p.Plain {
		TowerGlyph(p.list, ink, at, 0.72*radius)
	} else if p.spacing >= spacingForNumbers {
		number := words.StationNumber(p.scenario, station)
		font := canvas.Font{Size: math.Round(radius * min(1.05, 2.7/float64(len(number)))), Bold: true}
		p.list.Text(number, at, font, ink, canvas.Centre)
		drawWorkRing(p, station, at, radius+2.5)
	}
}

// drawWorkRing fills as a station breeds towards its next exchange, and is dashed while it waits for its neighbours.
func drawWorkRing(p *pass, station int, at canvas.Point, radius float64) {
	if p.moment.InForce || !p.shows(Messages) || p.spacing < spacingForLabels || p.Hurried {
		return
	}
	worker, shown := p.moment.Worker(station)
	if !shown || worker.Central || worker.Pool == nil {
		return
	}
	ink := canvas.Fade(p.Theme.Text, 0.75)
	if len(worker.Awaited) > 0 {
		p.list.Circle(canvas.Style{Stroke: ink, Width: 1.5, Dash: 2.5}, at, radius)
		return
	}
	period := p.moment.Episode.Options.ExchangePeriod
	bred := float64(worker.Pool.Generation()-worker.Exchange*period) + evaluatedShare(worker.Pool)
	share := math.Mod(bred/float64(period+1), 1)
	p.list.Sector(canvas.Stroked(ink, 1.5), at, radius, radius, -math.Pi/2, 2*math.Pi*share)
}

// countingPool spares a frame the lists that Forming builds. It is not part of genetic.Generations, which is released.
type countingPool interface {
	FormingCounts() (size, kept, evaluated int)
}

// evaluatedShare returns the share of the forming generation's new individuals that have a fitness.
func evaluatedShare(pool *genetic.Pool) float64 {
	counting, counts := pool.Generations.(countingPool)
	if !counts {
		return 0
	}
	size, kept, evaluated := counting.FormingCounts()
	if size <= kept {
		return 0
	}
	return float64(evaluated-kept) / float64(size-kept)
}
