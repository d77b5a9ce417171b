package gifwriter

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"slices"
	"testing"
	"time"
)

func TestFramesComeBackAsTheyWentIn(t *testing.T) {
	ground, ink := color.NRGBA{12, 18, 26, 0xff}, color.NRGBA{13, 18, 26, 0xff}
	writer, whole := New(300, 200, []color.NRGBA{ground, ink}, func() {}), image.Rect(0, 0, 300, 200)
	var frames []*image.RGBA
	for i, x := range []int{10, 40, 40} {
		frame := image.NewRGBA(whole)
		draw.Draw(frame, whole, image.NewUniform(ground), image.Point{}, draw.Src)
		draw.Draw(frame, image.Rect(x, 50, x+20, 60), image.NewUniform(ink), image.Point{}, draw.Src)
		writer.Add(frame, time.Duration(i+1)*70*time.Millisecond)
		frames = append(frames, frame)
	}
	file, err := gif.DecodeAll(bytes.NewReader(writer.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	if file.LoopCount != 0 || !slices.Equal(file.Delay, []int{7, 14, 21}) {
		t.Fatalf("loop count %d and delays %v", file.LoopCount, file.Delay)
	}
	screen := image.NewRGBA(whole)
	for i, want := range []image.Rectangle{whole, image.Rect(10, 50, 60, 60), image.Rect(0, 0, 1, 1)} {
		patch := file.Image[i]
		if draw.Draw(screen, patch.Rect, patch, patch.Rect.Min, draw.Over); !bytes.Equal(screen.Pix, frames[i].Pix) {
			t.Errorf("frame %d differs", i)
		}
		if patch.Rect != want {
			t.Errorf("frame %d covers %v, want %v", i, patch.Rect, want)
		}
	}
}

func TestMoreColoursThanFitStayClose(t *testing.T) {
	frame := image.NewRGBA(image.Rect(0, 0, 256, 256))
	for i := range 256 * 256 {
		frame.SetRGBA(i%256, i/256, color.RGBA{uint8(i), uint8(i / 256), 90, 0xff})
	}
	writer := New(256, 256, nil, func() {})
	writer.Add(frame, time.Second)
	decoded, err := gif.Decode(bytes.NewReader(writer.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	screen := image.NewRGBA(frame.Rect)
	draw.Draw(screen, frame.Rect, decoded, image.Point{}, draw.Src)
	for i, want := range frame.Pix {
		if difference := int(screen.Pix[i]) - int(want); max(difference, -difference) > 64 {
			t.Fatalf("byte %d is %d, want about %d", i, screen.Pix[i], want)
		}
	}
}
