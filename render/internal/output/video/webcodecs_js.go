package video

import (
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

// browser drives a VideoEncoder, whose callbacks come between frames.
type browser struct {
	codec
	job             *timeslice.Job
	encoder, pixels js.Value
	callbacks       []js.Func
	added           int
	track           container.Track
	failure         error
}

// Open starts a video in the first of some formats that can be made.
func Open(j *timeslice.Job, size Size, formats ...Format) (Encoder, error) {
	if !js.Global().Get("VideoEncoder").Truthy() {
		return nil, errors.New("this browser cannot make a video here, since that needs WebCodecs and a page on HTTPS or on this computer; a GIF needs neither")
	}
	var refusal error
	for _, format := range formats {
		for _, c := range codecs {
			if c.format != format {
				continue
			}
			if refusal = try(j, size, c); refusal == nil {
				return start(j, size, c), nil
			}
		}
	}
	return nil, refusal
}

// try encodes one frame, since some browsers claim a codec that then fails.
func try(j *timeslice.Job, size Size, c codec) error {
	b := start(j, size, c)
	defer b.Close()
	j.Pause()
	_ = b.encode() // Finish reports it.
	_, _, err := b.Finish()
	return err
}

func start(j *timeslice.Job, size Size, c codec) *browser {
	j.Pause()
	b := &browser{codec: c, job: j, track: container.Track{Width: size.Width, Height: size.Height, FramesPerSecond: FramesPerSecond}}
	b.pixels = js.Global().Get("Uint8Array").New(4 * size.Width * size.Height)
	b.encoder = js.Global().Get("VideoEncoder").New(map[string]any{"output": b.callback(b.take), "error": b.callback(b.fail)})
	b.call(func() {
		b.frame().Call("close") // WebKitGTK 2.50 crashes if an encoder is configured before any frame has been made.
		b.encoder.Call("configure", map[string]any{
			"codec": c.name, "width": size.Width, "height": size.Height, "framerate": FramesPerSecond,
			"bitrate": int(bitsPerPixel * float64(size.Width*size.Height*FramesPerSecond)),
		})
	})
	return b
}

func (b *browser) callback(f func(args []js.Value)) js.Func {
	b.callbacks = append(b.callbacks, js.FuncOf(func(_ js.Value, args []js.Value) any {
		f(args)
		return nil
	}))
	return b.callbacks[len(b.callbacks)-1]
}

func (b *browser) fail(args []js.Value) {
	b.failure = cmp.Or(b.failure, fmt.Errorf("the browser cannot encode this video (%s)", args[0].Get("message").String()))
}

// call turns an exception into a failure, and does nothing after one.
func (b *browser) call(f func()) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			b.fail([]js.Value{thrown.Value})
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
	number := int(chunk.Get("timestamp").Float()*FramesPerSecond/1e6 + 0.5)
	b.track.Frames = append(b.track.Frames, container.Frame{Number: number, Key: chunk.Get("type").String() == "key", Data: bytesOf(data)})
	if len(args) > 1 && args[1].Truthy() && args[1].Get("decoderConfig").Truthy() {
		if description := args[1].Get("decoderConfig").Get("description"); description.Truthy() {
			b.track.Description = bytesOf(js.Global().Get("Uint8Array").New(description))
		}
	}
}

func bytesOf(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func (b *browser) Add(frame *image.RGBA) error {
	b.job.Await(func() bool { return b.failure != nil || b.encoder.Get("encodeQueueSize").Int() < mostQueued })
	const piece = 1 << 20
	for from := 0; from < len(frame.Pix); from += piece {
		js.CopyBytesToJS(b.pixels.Call("subarray", from, from+piece), frame.Pix[from:])
		b.job.Pause()
	}
	return b.encode()
}

// frame returns a VideoFrame of the pixels, which must be closed.
func (b *browser) frame() js.Value {
	return js.Global().Get("VideoFrame").New(b.pixels, map[string]any{
		"format": "RGBX", "codedWidth": b.track.Width, "codedHeight": b.track.Height,
		"timestamp": b.added * 1e6 / FramesPerSecond, "duration": FrameTime.Microseconds(),
	})
}

func (b *browser) encode() error {
	b.call(func() {
		frame := b.frame()
		defer frame.Call("close")
		b.encoder.Call("encode", frame, map[string]any{"keyFrame": b.added%keyFrameInterval == 0})
	})
	b.added++
	return b.failure
}

func (b *browser) Finish() ([]byte, Format, error) {
	flushed := false
	b.call(func() {
		// A promise is settled even after Close, so this outlives the other callbacks.
		var settled js.Func
		settled = js.FuncOf(func(js.Value, []js.Value) any {
			flushed = true
			settled.Release()
			return nil
		})
		b.encoder.Call("flush").Call("then", settled, settled)
	})
	b.job.Await(func() bool { return flushed || b.failure != nil })
	if b.failure == nil && (len(b.track.Frames) == 0 || b.format == MP4 && b.track.Description == nil) {
		b.failure = errors.New("the browser's video encoder gave nothing that can be played")
	}
	if b.failure != nil {
		return nil, "", b.failure
	}
	return b.pack(b.track), b.format, nil
}

func (b *browser) Close() {
	if b.encoder.Get("state").String() != "closed" {
		b.encoder.Call("close")
	}
	for _, callback := range b.callbacks {
		callback.Release()
	}
}
