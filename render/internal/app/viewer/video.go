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
	// LongestVideo ends a video whatever is left.
	LongestVideo = 10 * time.Minute
	// longestEndless ends a step of a tour, or a live run.
	longestEndless = time.Minute
	// decisionHold is how long a video rests on each decision.
	decisionHold = 3 * time.Second
	// charactersPerSecond is a pace at which subtitles are read with ease.
	charactersPerSecond = 15
)

// videoScreen is the least screen that a video lays out, in logical pixels, whatever its size in real ones.
var videoScreen = canvas.Pt(1120, 630)

// Video is a video of a run from time zero, or of a tour, as presenter mode shows it.
type Video struct {
	// Permalink gives the run and how it is looked at. For a tour it gives only the theme.
	Permalink permalink.Permalink
	Tour      *tour.Tour
	Size      video.Size
	// Formats are in order of preference.
	Formats []video.Format
}

// Recording is a finished video.
type Recording struct {
	File   []byte
	Format video.Format
	Length time.Duration
}

// recorder is a video under way.
type recorder struct {
	*headless
	encoder video.Encoder
	painter *cpu.Painter
	scale   float64
	picture *image.RGBA
	length  time.Duration
}

// Record makes the video. It pauses often, and reports its progress.
func (v Video) Record(j *timeslice.Job) (Recording, error) {
	err := v.Size.Validate()
	if err != nil {
		return Recording{}, err
	}
	pixels := canvas.Pt(float64(v.Size.Width), float64(v.Size.Height))
	r := &recorder{
		painter: cpu.New(v.Size.Width, v.Size.Height, j.Pause),
		scale:   min(pixels.X/videoScreen.X, pixels.Y/videoScreen.Y),
	}
	j.Pause()
	v.Permalink.Paused = false
	if v.Permalink.Pace == session.Instant {
		v.Permalink.Pace = 1
	}
	r.headless, err = newHeadless(j, v.Permalink, pixels.Scale(1/r.scale))
	if err != nil {
		return Recording{}, err
	}
	defer r.close()
	j.Pause()
	r.encoder, err = video.Open(j, v.Size, v.Formats...)
	if err != nil {
		return Recording{}, err
	}
	defer r.encoder.Close()
	j.Report(0)
	if v.Tour != nil {
		err = r.playTour(v.Tour)
	} else {
		err = r.playRun()
	}
	recording := Recording{Length: r.length}
	if err == nil {
		recording.File, recording.Format, err = r.encoder.Finish()
	}
	return recording, err
}

// frame adds a frame to the video, and then moves the viewer on.
func (r *recorder) frame() error {
	r.job.Pause()
	if r.picture == nil {
		r.settle()
		r.picture = r.painter.Paint(r.Layers(), r.scale*r.Zoom())
	}
	r.job.Pause()
	err := r.encoder.Add(r.picture)
	r.length += video.FrameTime
	if r.advance(video.FrameTime) {
		r.picture = r.painter.Paint(r.Layers(), r.scale*r.Zoom())
	}
	return err
}

// playRun rests on each decision, and leaps over any longer wait for the next event.
func (r *recorder) playRun() error {
	longest, end := LongestVideo, r.doc.Options().Deadline
	if r.doc.Live() {
		longest = longestEndless
	}
	if script := r.doc.Episode().World.Script; len(script) > 0 {
		end += script[len(script)-1].At()
	}
	for rested := time.Duration(0); r.length < longest; {
		if err := r.frame(); err != nil {
			return err
		}
		if r.doc.Decided() {
			rested += video.FrameTime
		} else {
			rested = 0
		}
		share := float64(r.length) / float64(longest)
		if !r.doc.Live() {
			share = max(share, float64(r.doc.Now())/float64(end))
		}
		r.job.Report(share)
		if rested >= decisionHold {
			if r.doc.Finished() {
				break
			}
			r.playback.Seek(r.doc.End())
			r.playback.Playing = true
			r.picture = nil
			rested = 0
		}
	}
	return nil
}

// playTour stays on a step for as long as that says, or else until it has played and its caption can have been read.
func (r *recorder) playTour(t *tour.Tour) error {
	r.guide.tour = t
	for i, step := range t.Steps {
		r.guide.goToStep(i + 1)
		r.picture = nil
		reading := 2*time.Second + time.Duration(utf8.RuneCountInString(step.Words()))*time.Second/charactersPerSecond
		least, most := cmp.Or(seconds(step.HoldS), reading), cmp.Or(seconds(step.HoldS), longestEndless)
		var shown, rested time.Duration
		over := func() bool {
			return shown >= most || shown >= least && rested >= decisionHold/2 || r.length >= LongestVideo
		}
		for ; !over(); shown += video.FrameTime {
			if err := r.frame(); err != nil {
				return err
			}
			if !r.playback.Playing || r.doc.Finished() {
				rested += video.FrameTime
			}
			r.job.Report((float64(i) + min(1, float64(shown)/float64(least))) / float64(len(t.Steps)))
		}
	}
	return nil
}
