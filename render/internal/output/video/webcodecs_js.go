package video

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"syscall/js"

	"github.com/wransim/wransim/render/internal/output/video/container"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// codec is one that WebCodecs may offer, and how its frames become a file.
type codec struct {
	format Format
	name   string
	pack   func(container.Track) []byte
}

// codecs is in order of preference. H.264's baseline profile never reorders frames, which container.MP4 relies on.
var codecs = []codec{
	{MP4, "avc1.42e028", container.MP4},
	{WebM, "vp09.00.40.08", func(t container.Track) []byte { return container.WebM(t, container.VP9) }},
	{WebM, "vp8", func(t container.Track) []byte { return container.WebM(t, container.VP8) }},
}

const (
	bitsPerPixel = 0.15
	// mostQueued bounds the memory of the frames that the browser has yet to encode.
	mostQueued = 4
)

var errReclaimed = errors.New("the browser took its video encoder away; try again, and keep this tab in view")

// browser drives a VideoEncoder. Each of its callbacks wakes the job, so that a video goes on in a hidden tab.
type browser struct {
	codec
	job *timeslice.Job
	// encoder is undefined until a frame needs one. It is so again once the browser has reclaimed it for being idle.
	encoder js.Value
	// delivered means that the present encoder has given a frame.
	delivered                    bool
	onOutput, onError, onDequeue js.Func
	// planes holds the frame in I420, and pixels is its copy in JavaScript.
	planes  []byte
	pixels  js.Value
	added   int
	track   container.Track
	failure error
}

// Open starts a video in the first of some formats that can be made.
func Open(j *timeslice.Job, size Size, formats ...Format) (Encoder, error) {
	if !js.Global().Get("VideoEncoder").Truthy() {
		return nil, errors.New("this browser cannot make a video here, since that needs WebCodecs " +
			"and a page on HTTPS or on this computer; a GIF needs neither")
	}
	var refusal error
	for _, format := range formats {
		for _, c := range codecs {
			if c.format != format {
				continue
			}
			refusal = try(j, size, c)
			if refusal == nil {
				return newBrowser(j, size, c), nil
			}
		}
	}
	return nil, refusal
}

// try encodes one frame, since some browsers claim a codec that then fails.
func try(j *timeslice.Job, size Size, c codec) error {
	b := newBrowser(j, size, c)
	defer b.Close()
	j.Pause()
	_ = b.encode() // Finish reports it.
	_, _, err := b.Finish()
	return err
}

func newBrowser(j *timeslice.Job, size Size, c codec) *browser {
	j.Pause()
	b := &browser{codec: c, job: j, planes: make([]byte, size.Width*size.Height*3/2)}
	b.track = container.Track{Width: size.Width, Height: size.Height, FramesPerSecond: FramesPerSecond}
	b.pixels = js.Global().Get("Uint8Array").New(len(b.planes))
	b.onOutput = b.callback(b.take)
	b.onError = b.callback(func(args []js.Value) { b.fail(args[0]) })
	b.onDequeue = b.callback(func([]js.Value) {})
	return b
}

func (b *browser) callback(f func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		f(args)
		b.job.Wake()
		return nil
	})
}

func (b *browser) openEncoder() {
	b.encoder = js.Global().Get("VideoEncoder").New(map[string]any{"output": b.onOutput, "error": b.onError})
	b.encoder.Set("ondequeue", b.onDequeue)
	b.delivered = false
	b.encoder.Call("configure", map[string]any{
		"codec": b.name, "width": b.track.Width, "height": b.track.Height, "framerate": FramesPerSecond,
		"bitrate": int(bitsPerPixel * float64(b.track.Width*b.track.Height*FramesPerSecond)),
	})
}

func (b *browser) closeEncoder() {
	if b.encoder.IsUndefined() {
		return
	}
	b.encoder.Set("ondequeue", nil)
	if b.encoder.Get("state").String() != "closed" {
		b.encoder.Call("close")
	}
	b.encoder = js.Undefined()
}

// fail is given a DOMException.
func (b *browser) fail(exception js.Value) {
	switch {
	case exception.Get("name").String() != "QuotaExceededError":
		b.failure = cmp.Or(b.failure, fmt.Errorf("the browser cannot encode this video (%s)", exception.Get("message").String()))
	case b.delivered:
		b.closeEncoder() // The frames so far are kept, and the next one opens another.
	default:
		b.failure = cmp.Or(b.failure, errReclaimed)
	}
}

// call turns an exception into a failure, and does nothing after one.
func (b *browser) call(f func()) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			b.fail(thrown.Value)
		default:
			panic(thrown)
		}
	}()
	if b.failure == nil {
		f()
	}
}

// take is given an EncodedVideoChunk, and perhaps its metadata.
func (b *browser) take(args []js.Value) {
	chunk := args[0]
	data := js.Global().Get("Uint8Array").New(chunk.Get("byteLength"))
	chunk.Call("copyTo", data)
	b.track.Frames = append(b.track.Frames, container.Frame{
		Number: int(chunk.Get("timestamp").Float()*FramesPerSecond/1e6 + 0.5),
		Key:    chunk.Get("type").String() == "key",
		Data:   bytesOf(data),
	})
	if description := descriptionIn(args); description != nil {
		// A file has one description, so a second encoder must work just as the first did.
		if !b.delivered && b.track.Description != nil && !bytes.Equal(description, b.track.Description) {
			b.failure = cmp.Or(b.failure, errReclaimed)
		}
		b.track.Description = description
	}
	b.delivered = true
}

// descriptionIn returns the codec's header from take's arguments, if they have it.
func descriptionIn(args []js.Value) []byte {
	if len(args) < 2 || !args[1].Truthy() {
		return nil
	}
	config := args[1].Get("decoderConfig")
	if !config.Truthy() || !config.Get("description").Truthy() {
		return nil
	}
	return bytesOf(js.Global().Get("Uint8Array").New(config.Get("description")))
}

func bytesOf(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func (b *browser) Add(frame *image.RGBA) error {
	toI420(b.planes, frame, b.job.Pause)
	js.CopyBytesToJS(b.pixels, b.planes)
	b.job.Pause()
	b.job.Await(func() bool {
		return b.failure != nil || b.encoder.IsUndefined() || b.encoder.Get("encodeQueueSize").Int() < mostQueued
	})
	return b.encode()
}

// encode hands the browser the pixels as the next frame.
func (b *browser) encode() error {
	b.call(func() {
		// This comes first: WebKitGTK 2.50 crashes if an encoder is configured before any frame has been made.
		frame := js.Global().Get("VideoFrame").New(b.pixels, map[string]any{
			"format": "I420", "codedWidth": b.track.Width, "codedHeight": b.track.Height,
			"colorSpace": map[string]any{"primaries": "bt709", "transfer": "iec61966-2-1", "matrix": "bt709", "fullRange": false},
			"timestamp":  b.added * 1e6 / FramesPerSecond, "duration": FrameTime.Microseconds(),
		})
		defer frame.Call("close")
		key := b.added%keyFrameInterval == 0
		if b.encoder.IsUndefined() {
			b.openEncoder()
			key = true
		}
		b.encoder.Call("encode", frame, map[string]any{"keyFrame": key})
	})
	b.added++
	return b.failure
}

func (b *browser) Finish() ([]byte, Format, error) {
	if !b.encoder.IsUndefined() {
		b.flush()
	}
	if b.failure != nil {
		return nil, "", b.failure
	}
	if len(b.track.Frames) == 0 || b.format == MP4 && b.track.Description == nil {
		return nil, "", errors.New("the browser's video encoder gave nothing that can be played")
	}
	return b.pack(b.track), b.format, nil
}

// flush waits for the frames that the encoder still holds.
func (b *browser) flush() {
	flushed := false
	b.call(func() {
		promise := b.encoder.Call("flush")
		// A promise is settled even after Close, so this callback releases itself.
		var settled js.Func
		settled = b.callback(func([]js.Value) {
			flushed = true
			settled.Release()
		})
		promise.Call("then", settled, settled)
	})
	b.job.Await(func() bool { return flushed || b.failure != nil || b.encoder.IsUndefined() })
}

func (b *browser) Close() {
	b.closeEncoder()
	b.onOutput.Release()
	b.onError.Release()
	b.onDequeue.Release()
}
