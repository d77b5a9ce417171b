package export

import (
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/viewer"
	"github.com/wransim/wransim/render/internal/output/video"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// The formats of a Film.
const (
	MP4  Format = "mp4"
	WebM Format = "webm"
)

// VideoFormats lists the formats of a Film.
func VideoFormats() []Format { return []Format{MP4, WebM} }

// LongestVideo is the length at which a video ends, whatever is left of its run.
const LongestVideo = viewer.LongestVideo

// Film says how a video is made. It shows a run as the viewer's presenter mode does, with its captions.
type Film struct {
	// Look's sides must be even, and at most 1920 by 1080. If one is zero, the video is 16 wide to 9 high. If both are, it is 1280 wide.
	Look
	// Pace is simulated seconds to a second of video. Zero is a tenth, and faster while the search finds nothing new.
	Pace float64
	// OnProgress, if set, is told the share that is done.
	OnProgress func(share float64)
}

// widescreen fills in a missing side, as an even number.
func (l Look) widescreen(usualWidth int) (width, height int) {
	width = cmp.Or(l.Width, (l.Height*16/9+1)/2*2, usualWidth)
	return width, cmp.Or(l.Height, (width*9/16+1)/2*2)
}

func (f Film) size() (size video.Size) {
	size.Width, size.Height = f.widescreen(1280)
	return size
}

// Validate reports a size or a pace that cannot be used.
func (f Film) Validate() error {
	if f.Pace == 0 {
		return f.size().Validate()
	}
	return cmp.Or(f.size().Validate(), permalink.Paces.Check("pace", f.Pace))
}

// Write runs a scenario and its events on the simulated clock, writes the run as a video, and returns its length.
// It needs the program ffmpeg. If the context ends first, nothing is written.
func (f Film) Write(ctx context.Context, w io.Writer, format Format, s *scenario.Scenario, search engine.Options) (time.Duration, error) {
	if !slices.Contains(VideoFormats(), format) {
		return 0, scenario.Unknown("format", format, VideoFormats())
	}
	if err := f.Validate(); err != nil {
		return 0, err
	}
	run := permalink.Permalink{Scenario: s, Options: search, Pace: permalink.Pace(f.Pace)}
	run.Light = f.Light
	film := viewer.Video{Permalink: run, Size: f.size(), Formats: []video.Format{video.Format(format)}}
	var recording viewer.Recording
	err := runJob(ctx, f.OnProgress, func(j *timeslice.Job) (err error) {
		recording, err = film.Record(j)
		return err
	})
	if err == nil {
		_, err = w.Write(recording.File)
	}
	return recording.Length, err
}
