package container

import (
	"encoding/binary"
	"slices"
)

// MP4 packs H.264 as ISO/IEC 14496-12 and -15 describe. The index comes first, so that it plays while it loads.
func MP4(t Track) []byte {
	const boxHeader = 8
	kind := box("ftyp", []byte("isom"), words(0x200), []byte("isomiso2avc1mp41"))
	var frames [][]byte
	for _, frame := range t.Frames {
		frames = append(frames, frame.Data)
	}
	// The index says where the frames begin, and its own length does not depend on that.
	return slices.Concat(kind, t.movie(len(kind)+len(t.movie(0))+boxHeader), box("mdat", frames...))
}

func box(name string, parts ...[]byte) []byte {
	whole := slices.Concat(append([][]byte{words(0), []byte(name)}, parts...)...)
	binary.BigEndian.PutUint32(whole, uint32(len(whole)))
	return whole
}

// words gives each number four bytes. In most boxes the first holds a version and flags.
func words(values ...int) (packed []byte) {
	for _, v := range values {
		packed = binary.BigEndian.AppendUint32(packed, uint32(v))
	}
	return packed
}

func zeros(count int) []byte { return make([]byte, count) }

const (
	// one is in 16.16 fixed point.
	one = 1 << 16
	// ticksPerFrame makes the time scale one that editors expect.
	ticksPerFrame = 1000
)

func (t Track) movie(framesAt int) []byte {
	const trackID, enabledInMovie, undeterminedLanguage, fullVolume, inThisFile = 1, 3, 0x55c4 << 16, 0x100 << 16, 1
	scale, duration := t.FramesPerSecond*ticksPerFrame, t.length()*ticksPerFrame
	identity := words(one, 0, 0, 0, one, 0, 0, 0, 1<<30)
	return box("moov",
		box("mvhd", words(0, 0, 0, scale, duration, one, fullVolume), zeros(8), identity, zeros(24), words(trackID+1)),
		box("trak",
			box("tkhd", words(enabledInMovie, 0, 0, trackID, 0, duration), zeros(16), identity, words(t.Width*one, t.Height*one)),
			box("mdia",
				box("mdhd", words(0, 0, 0, scale, duration, undeterminedLanguage)),
				box("hdlr", words(0, 0), []byte("vide"), zeros(12), []byte("wransim\x00")),
				box("minf",
					box("vmhd", words(1, 0, 0)),
					box("dinf", box("dref", words(0, 1), box("url ", words(inThisFile)))),
					t.sampleTable(framesAt)))))
}

// sampleTable describes the frames as one chunk.
func (t Track) sampleTable(framesAt int) []byte {
	var durations, sizes, keys []int
	for i, frame := range t.Frames {
		next := t.length()
		if i+1 < len(t.Frames) {
			next = t.Frames[i+1].Number
		}
		durations = append(durations, 1, (next-frame.Number)*ticksPerFrame)
		sizes = append(sizes, len(frame.Data))
		if frame.Key {
			keys = append(keys, i+1)
		}
	}
	return box("stbl",
		box("stsd", words(0, 1), t.sampleEntry()),
		box("stts", words(0, len(sizes)), words(durations...)),
		box("stss", words(0, len(keys)), words(keys...)),
		box("stsc", words(0, 1, 1, len(sizes), 1)),
		box("stsz", words(0, 0, len(sizes)), words(sizes...)),
		box("stco", words(0, 1, framesAt)))
}

// sampleEntry says how the frames are encoded.
func (t Track) sampleEntry() []byte {
	const dotsPerInch, depthAndNoPalette, limitedRange = 72 * one, 24<<16 | 0xffff, 0
	size := words(t.Width<<16|t.Height, dotsPerInch, dotsPerInch, 0)
	return box("avc1", words(0, 1), zeros(16), size, []byte{0, 1}, zeros(32), words(depthAndNoPalette),
		box("avcC", mendAVC(t.Description)),
		box("colr", []byte("nclx"), []byte{0, primariesBT709, 0, transferSRGB, 0, matrixBT709, limitedRange}))
}
