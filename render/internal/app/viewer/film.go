package viewer

import (
	"cmp"
	"image"
	"time"
	"unicode/utf8"

	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/app/tour"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/cpu"
	"github.com/wransim/wransim/render/internal/output/video"
	"github.com/wransim/wransim/render/internal/timeslice"
)

const (
	// LongestFilm ends a video whatever is left, and longestEndless ends a step of a tour or a live run.
	LongestFilm, longestEndless = 10 * time.Minute, time.Minute
	// decisionHold is how long a video rests on each decision.
	decisionHold = 3 * time.Second
	// charactersPerSecond is a pace at which subtitles are read with ease.
	charactersPerSecond = 15
)

// filmScreen is the least screen that a video lays out, in logical pixels, whatever its size in real ones.
var filmScreen = canvas.Pt(1120, 630)

// Film is a video of a run from time zero, or of a tour, as presenter mode shows it.
type Film struct {
	// Link gives the run and how it is looked at. For a tour it gives only the theme.
	Link permalink.Link
	Tour *tour.Tour
	Size video.Size
	// Formats are in order of preference.
	Formats []video.Format
}

// Reel is a finished video.
type Reel struct {
	File   []byte
	Format video.Format
	Length time.Duration
}

// shoot is a film under way.
type shoot struct {
	*offstage
	encoder video.Encoder
	painter *cpu.Painter
	scale   float64
	picture *image.RGBA
	length  time.Duration
}

// Shoot makes the video. It pauses often, and reports its progress.
func (f Film) Shoot(j *timeslice.Job) (reel Reel, err error) {
	if err := f.Size.Validate(); err != nil {
		return reel, err
	}
	pixels := canvas.Pt(float64(f.Size.Width), float64(f.Size.Height))
	s := &shoot{painter: cpu.New(f.Size.Width, f.Size.Height, j.Pause), scale: min(pixels.X/filmScreen.X, pixels.Y/filmScreen.Y)}
	j.Pause()
	if f.Link.Paused = false; f.Link.Pace == session.Instant {
		f.Link.Pace = 1
	}
	if s.offstage, err = newOffstage(j, f.Link, pixels.Scale(1/s.scale)); err != nil {
		return reel, err
	}
	defer s.close()
	j.Pause()
	if s.encoder, err = video.Open(j, f.Size, f.Formats...); err != nil {
		return reel, err
	}
	defer s.encoder.Close()
	if j.Report(0); f.Tour != nil {
		err = s.playTour(f.Tour)
	} else {
		err = s.playRun()
	}
	if reel.Length = s.length; err == nil {
		reel.File, reel.Format, err = s.encoder.Finish()
	}
	return reel, err
}

// frame adds one, and then moves the viewer on.
func (s *shoot) frame() error {
	if s.job.Pause(); s.picture == nil {
		s.settle()
		s.picture = s.painter.Paint(s.Layers(), s.scale*s.Zoom())
	}
	s.job.Pause()
	err := s.encoder.Add(s.picture)
	if s.length += video.FrameTime; s.advance(video.FrameTime) {
		s.picture = s.painter.Paint(s.Layers(), s.scale*s.Zoom())
	}
	return err
}

// playRun rests on each decision, and leaps over any longer wait for the next event.
func (s *shoot) playRun() error {
	longest, end := LongestFilm, s.doc.Options().Deadline
	if s.doc.Live() {
		longest = longestEndless
	}
	if script := s.doc.Episode().World.Script; len(script) > 0 {
		end += script[len(script)-1].At()
	}
	for rested := time.Duration(0); s.length < longest; {
		if err := s.frame(); err != nil {
			return err
		}
		if rested += video.FrameTime; !s.doc.Decided() {
			rested = 0
		}
		if share := float64(s.length) / float64(longest); s.doc.Live() {
			s.job.Report(share)
		} else {
			s.job.Report(max(share, float64(s.doc.Now())/float64(end)))
		}
		if rested >= decisionHold {
			if s.doc.Finished() {
				break
			}
			s.playback.Seek(s.doc.End())
			s.playback.Playing, s.picture, rested = true, nil, 0
		}
	}
	return nil
}

// playTour stays on a step for as long as that says, or else until it has played and its caption can have been read.
func (s *shoot) playTour(t *tour.Tour) error {
	s.guide.tour = t
	for i, step := range t.Steps {
		s.guide.goToStep(i + 1)
		s.picture = nil
		reading := 2*time.Second + time.Duration(utf8.RuneCountInString(step.Words()))*time.Second/charactersPerSecond
		least, most := cmp.Or(seconds(step.HoldS), reading), cmp.Or(seconds(step.HoldS), longestEndless)
		for shown, rested := time.Duration(0), time.Duration(0); shown < most && (shown < least || rested < decisionHold/2) && s.length < LongestFilm; shown += video.FrameTime {
			if err := s.frame(); err != nil {
				return err
			}
			if !s.playback.Playing || s.doc.Finished() {
				rested += video.FrameTime
			}
			s.job.Report((float64(i) + min(1, float64(shown)/float64(least))) / float64(len(t.Steps)))
		}
	}
	return nil
}
