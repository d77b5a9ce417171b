//go:build !js

package video

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/wransim/wransim/engine/shutdown"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// codec is one of ffmpeg's encoders, with flags that keep thin lines and small text sharp.
type codec struct {
	format      Format
	name, flags string
}

// codecs is in order of preference. Builds of ffmpeg differ in which they have.
var codecs = []codec{
	{MP4, "libx264", "-preset veryfast -crf 18 -movflags +faststart"},
	{MP4, "libopenh264", "-b:v 8M -movflags +faststart"},
	{WebM, "libvpx-vp9", "-deadline realtime -cpu-used 6 -crf 24 -b:v 0"},
	{WebM, "libvpx", "-deadline realtime -crf 8 -b:v 8M"},
}

// colourFlags say which colours the numbers mean, or players would guess from the size.
// Newer versions of ffmpeg take that from the frames, and older ones from the flags.
const colourFlags = "-vf scale=out_color_matrix=bt709:out_range=tv,setparams=color_primaries=bt709:color_trc=iec61966-2-1" +
	" -pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1"

type ffmpeg struct {
	job     *timeslice.Job
	format  Format
	path    string
	command *exec.Cmd
	frames  io.WriteCloser
	// wait returns once the program has ended, with its complaint if it failed.
	wait func() error
	// release calls stop, unless the program's exit already has.
	release func()
}

// Open starts a video in the first of some formats that can be made.
func Open(j *timeslice.Job, size Size, formats ...Format) (Encoder, error) {
	program, err := exec.LookPath("ffmpeg")
	if err != nil {
		return nil, errors.New("a video needs the program ffmpeg, which is not installed or not on the PATH; a GIF needs nothing")
	}
	var chosen codec
	j.Offload(func() { chosen, err = chooseCodec(program, formats) })
	if err != nil {
		return nil, err
	}
	input := fmt.Sprintf("-f rawvideo -pixel_format rgba -video_size %dx%d -framerate %d -i -", size.Width, size.Height, FramesPerSecond)
	flags := fmt.Sprintf("-loglevel error %s -c:v %s %s -g %d %s", input, chosen.name, chosen.flags, keyFrameInterval, colourFlags)
	f := &ffmpeg{job: j, format: chosen.format}
	f.release, err = shutdown.Guard(func() error { return f.start(program, strings.Fields(flags)) }, f.stop)
	if err != nil {
		return nil, err
	}
	return f, nil
}

// start has the program write into a temporary folder. An MP4's index is written last and moved to the front, which a pipe would not allow.
func (f *ffmpeg) start(program string, flags []string) error {
	folder, err := os.MkdirTemp("", "wransim-video-")
	if err != nil {
		return err
	}
	f.path = filepath.Join(folder, "video."+string(f.format))
	f.command = exec.Command(program, append(flags, f.path)...)
	var complaint bytes.Buffer
	f.command.Stderr = &complaint
	f.wait = sync.OnceValue(func() error {
		if err := f.command.Wait(); err != nil {
			first, _, _ := strings.Cut(strings.TrimSpace(complaint.String()), "\n")
			return fmt.Errorf("ffmpeg failed: %s", cmp.Or(first, err.Error()))
		}
		return nil
	})
	f.frames, err = f.command.StdinPipe()
	if err == nil {
		err = f.command.Start()
	}
	if err != nil {
		return errors.Join(fmt.Errorf("ffmpeg did not start: %w", err), os.Remove(folder))
	}
	return nil
}

// stop undoes start. Each step fails only where there is nothing left to do.
func (f *ffmpeg) stop() {
	_ = f.command.Process.Kill()
	_ = f.frames.Close() // If the program was only a wrapper, this ends the real one.
	_ = f.wait()
	_ = os.RemoveAll(filepath.Dir(f.path))
}

func chooseCodec(program string, formats []Format) (codec, error) {
	listing, err := exec.Command(program, "-hide_banner", "-encoders").Output()
	if err != nil {
		return codec{}, fmt.Errorf("ffmpeg did not start: %w", err)
	}
	var lacking []string
	for _, format := range formats {
		for _, c := range codecs {
			if c.format != format {
				continue
			}
			if slices.Contains(strings.Fields(string(listing)), c.name) {
				return c, nil
			}
			lacking = append(lacking, c.name)
		}
	}
	return codec{}, fmt.Errorf("this ffmpeg has none of the encoders %s", strings.Join(lacking, ", "))
}

func (f *ffmpeg) Add(frame *image.RGBA) (err error) {
	f.job.Offload(func() {
		_, err = f.frames.Write(frame.Pix)
		if err != nil {
			err = cmp.Or(f.wait(), err)
		}
	})
	return err
}

func (f *ffmpeg) Finish() (file []byte, format Format, err error) {
	f.job.Offload(func() {
		_ = f.frames.Close() // Waiting tells what went wrong.
		err = f.wait()
		if err == nil {
			file, err = os.ReadFile(f.path)
		}
	})
	return file, f.format, err
}

func (f *ffmpeg) Close() { f.release() }
