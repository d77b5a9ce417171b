// Package video encodes frames as MP4 or WebM. The page uses the browser's own encoder, and everything else runs ffmpeg.
package video

import (
	"fmt"
	"image"
	"time"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats. MP4 holds H.264, which every program for slides plays.
const (
	MP4  Format = "mp4"
	WebM Format = "webm"
)

const (
	FramesPerSecond = 30
	FrameTime       = time.Second / FramesPerSecond
	// keyFrameInterval bounds how far a player must go back to seek.
	keyFrameInterval = 5 * FramesPerSecond
)

// The limits of a video's size in pixels, either way up.
const minSide, maxLongSide, maxShortSide = 240, 1920, 1080

// Size is in pixels.
type Size struct{ Width, Height int }

// Validate reports a size that cannot be used. Colour is kept for squares of four pixels, so the sides are even.
func (s Size) Validate() error {
	switch short, long := min(s.Width, s.Height), max(s.Width, s.Height); {
	case short < minSide || short > maxShortSide || long > maxLongSide:
		return fmt.Errorf("the size is %dx%d; a video must be from %[3]dx%[3]d to %dx%d pixels", s.Width, s.Height, minSide, maxLongSide, maxShortSide)
	case short%2 != 0 || long%2 != 0:
		return fmt.Errorf("the size is %dx%d; a video's width and height must be even", s.Width, s.Height)
	}
	return nil
}

// Encoder is a video in the making. Open returns one, whose methods wait by resting its job. It must be closed.
type Encoder interface {
	// Add appends an opaque frame of the video's size.
	Add(frame *image.RGBA) error
	// Finish returns the file.
	Finish() ([]byte, Format, error)
	Close()
}
