//go:build !js

package e2e

import (
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"testing"
)

// camera takes a screenshot.
type camera func() *image.RGBA

// keep saves a picture for people to look at, if WRANSIM_SHOTS names a folder.
func keep(t testing.TB, name string, picture image.Image) {
	t.Helper()
	dir := os.Getenv("WRANSIM_SHOTS")
	if dir == "" {
		return
	}
	must(t, os.MkdirAll(dir, 0o755))
	file, err := os.Create(filepath.Join(dir, name+".png"))
	must(t, err)
	must(t, png.Encode(file, picture))
	must(t, file.Close())
}

// differingPixels compares two pictures of one size.
func differingPixels(a, b *image.RGBA) int {
	count := 0
	for i := 0; i < len(a.Pix); i += 4 {
		if [3]byte(a.Pix[i:]) != [3]byte(b.Pix[i:]) {
			count++
		}
	}
	return count
}

// isDrawn tells the viewer, with its antialiased shapes, from a blank or plain screen.
func isDrawn(picture *image.RGBA) bool {
	const enough = 500
	colours := map[color.RGBA]bool{}
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			if colours[picture.RGBAAt(x, y)] = true; len(colours) >= enough {
				return true
			}
		}
	}
	return false
}

// waitForMotion waits for the viewer to be drawn and then to change twice, since
// one change could be a picture that was caught half drawn. It returns the last.
func waitForMotion(t testing.TB, shoot camera) *image.RGBA {
	t.Helper()
	const enough = 200
	var last *image.RGBA
	waitFor(t, "the viewer to be drawn", func() bool {
		last = shoot()
		return isDrawn(last)
	})
	for range 2 {
		before := last
		waitFor(t, "the picture to change", func() bool {
			last = shoot()
			return isDrawn(last) && differingPixels(before, last) >= enough
		})
	}
	return last
}

// waitForStillness waits until several screenshots in a row are alike, and returns the last.
func waitForStillness(t testing.TB, shoot camera) *image.RGBA {
	t.Helper()
	const enough = 4
	last, alike := shoot(), 0
	waitFor(t, "the picture to keep still", func() bool {
		before := last
		if last = shoot(); differingPixels(before, last) == 0 {
			alike++
		} else {
			alike = 0
		}
		return alike >= enough
	})
	return last
}
