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

// videoDialog is the dialog in which a video is asked for.
type videoDialog struct {
	sharer *sharer
	guide  *guide
	ofTour bool
	size   video.Size
}

func (d *videoDialog) open(ofTour bool) {
	d.ofTour = ofTour
	d.sharer.screen.dialog = d.dialog
}

func (d *videoDialog) dialog(c *ui.Context) {
	c.Dialog("video", "Video", 460, d.sharer.screen.closeDialog, func(c *ui.Column) {
		subject, about := "The tour", "Each step stays until it has played, and its caption can have been read."
		if d.guide.own {
			subject = "Your tour"
		}
		if !d.ofTour {
			about = "The run plays from its start, with the camera, layers, selection and speed that you have now."
		}
		subject += ", " + words.Count(len(d.guide.tour.Steps), "step")
		c.Buttons(
			ui.Button{ID: "video/run", Text: "This run", On: !d.ofTour, Click: func() { d.ofTour = false }},
			ui.Button{ID: "video/tour", Text: subject, On: d.ofTour, Click: func() { d.ofTour = true }})
		c.Take(6)
		c.Note(about)
		c.Section("Size", "")
		var sizes []ui.Button
		for _, size := range videoSizes {
			id, text := ui.ID(fmt.Sprint("video/", size.Height)), fmt.Sprintf("%d×%d", size.Width, size.Height)
			sizes = append(sizes, ui.Button{ID: id, Text: text, On: size == d.size, Click: func() { d.size = size }})
		}
		c.Buttons(sizes...)
		c.Take(6)
		c.Note("The file is MP4 if this computer can encode that, and otherwise WebM.")
		c.Take(6)
		c.Buttons(ui.Button{ID: "video/make", Text: "Make the video", On: true, Disabled: d.sharer.jobs.has(videoTitle), Click: d.start})
	})
}

func (d *videoDialog) start() {
	sh := d.sharer
	v := Video{Permalink: sh.doc.Permalink(), Size: d.size, Formats: []video.Format{video.MP4, video.WebM}}
	v.Permalink.Light = sh.screen.Light
	v.Permalink.View = sh.maps.viewpoint()
	title := sh.doc.Title()
	if d.ofTour {
		v.Tour, title = d.guide.tour, "tour"
	} else {
		v.Permalink.Pace = sh.playback.AskedPace()
	}
	sh.screen.closeDialog()
	sh.playback.Playing = false // The video can use the time.
	sh.jobs.start(videoTitle, func(j *timeslice.Job) error {
		recording, err := v.Record(j)
		if err == nil {
			sh.save(fileName(title, string(recording.Format)), recording.File, func() {
				if recording.Length >= LongestVideo {
					sh.notice.tell(fmt.Sprintf("The video is saved, but ends at the limit of %.0f minutes.", LongestVideo.Minutes()))
				}
			})
		}
		return err
	})
}
