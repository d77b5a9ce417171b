package viewer

import (
	"fmt"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/output/video"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

const videoTitle = "Making the video"

var videoSizes = []video.Size{{Width: 640, Height: 360}, {Width: 1280, Height: 720}, {Width: 1920, Height: 1080}}

// filming is the dialog in which a video is asked for.
type filming struct {
	sharer *sharer
	guide  *guide
	ofTour bool
	size   video.Size
}

func (f *filming) open(ofTour bool) { f.ofTour, f.sharer.screen.dialog = ofTour, f.dialog }

func (f *filming) dialog(c *ui.Context) {
	c.Dialog("video", "Video", 460, f.sharer.screen.closeDialog, func(c *ui.Column) {
		subject, about := "The tour", "Each step stays until it has played, and its caption can have been read."
		if f.guide.own {
			subject = "Your tour"
		}
		if !f.ofTour {
			about = "The run plays from its start, with the camera, layers, selection and speed that you have now."
		}
		c.Buttons(
			ui.Button{ID: "video/run", Text: "This run", On: !f.ofTour, Click: func() { f.ofTour = false }},
			ui.Button{ID: "video/tour", Text: subject + ", " + words.Count(len(f.guide.tour.Steps), "step"), On: f.ofTour, Click: func() { f.ofTour = true }})
		c.Take(6)
		c.Note(about)
		c.Section("Size", "")
		var sizes []ui.Button
		for _, size := range videoSizes {
			sizes = append(sizes, ui.Button{ID: ui.ID(fmt.Sprint("video/", size.Height)), Text: fmt.Sprintf("%d×%d", size.Width, size.Height), On: size == f.size, Click: func() { f.size = size }})
		}
		c.Buttons(sizes...)
		c.Take(6)
		c.Note("The file is MP4 if this computer can encode that, and otherwise WebM.")
		c.Take(6)
		c.Buttons(ui.Button{ID: "video/make", Text: "Make the video", On: true, Disabled: f.sharer.tasks.has(videoTitle), Click: f.start})
	})
}

func (f *filming) start() {
	sh := f.sharer
	film, title := Film{Link: sh.doc.Link(), Size: f.size, Formats: []video.Format{video.MP4, video.WebM}}, sh.doc.Title()
	film.Link.Light, film.Link.Pace, film.Link.View = sh.screen.Light, sh.playback.AskedPace(), sh.maps.viewpoint()
	if f.ofTour {
		film.Tour, film.Link.Pace, title = f.guide.tour, 0, "tour"
	}
	sh.screen.closeDialog()
	sh.playback.Playing = false // The video can use the time.
	sh.tasks.start(videoTitle, func(j *timeslice.Job) error {
		reel, err := film.Shoot(j)
		if err == nil {
			sh.save(fileName(title, string(reel.Format)), reel.File, func() {
				if reel.Length >= LongestFilm {
					sh.notice.tell(fmt.Sprintf("The video is saved, but ends at the limit of %.0f minutes.", LongestFilm.Minutes()))
				}
			})
		}
		return err
	})
}
