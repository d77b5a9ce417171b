// Package container packs encoded frames into a file, which browsers leave to the page.
// It writes one video track and nothing else, in a small part of the download that a general library would take.
package container

// Every track has sRGB's colours, with BT.709's matrix and the limited range. These are their numbers in ITU-T H.273.
const primariesBT709, transferSRGB, matrixBT709 = 1, 13, 1

// Track is a video at a steady rate.
type Track struct {
	Width, Height, FramesPerSecond int
	// Description is the codec's own header: for H.264, an AVCDecoderConfigurationRecord.
	Description []byte
	// Frames is in the order of showing, and begins with a key frame.
	Frames []Frame
}

// Frame is one encoded picture.
type Frame struct {
	// Number counts from zero. It skips any frame that the encoder has dropped.
	Number int
	Key    bool
	Data   []byte
}

// length is in frames.
func (t Track) length() int { return t.Frames[len(t.Frames)-1].Number + 1 }
