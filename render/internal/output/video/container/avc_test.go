package container

import (
	"bytes"
	"testing"
)

// These are what Firefox 153 and Chromium 156 gave on Linux, for 640 by 360.
const (
	firefoxSPS     = "\x67\x42\xc0\x28\xd9\x00\xa0\x2f\xf9\x61\x00\x00\x03\x00\x01\x00\x1e\x84\x80\x0f\x18\x32\x48"
	firefoxPPS     = "\x68\xcb\x8c\xb2"
	firefoxRecord  = "\x01\x42\xc0\x28\x03\x01\x00\x18\x67" + firefoxSPS + "\x01\x00\x05\x68" + firefoxPPS
	chromiumRecord = "\x01\x42\xc0\x1e\xff\xe1\x00\x13\x67\x42\xc0\x1e\x8c\x8d\x40\x50\x17\xfc\xb3\x70\x10\xd0\x10\x78\x44\x23\x50" +
		"\x01\x00\x04\x68\xce\x3c\x80"
)

func TestAnMP4HoldsASoundRecord(t *testing.T) {
	cases := map[string]string{
		firefoxRecord:  "\x01\x42\xc0\x28\xff\xe1\x00\x17" + firefoxSPS + "\x01\x00\x04" + firefoxPPS,
		chromiumRecord: chromiumRecord,
	}
	for length := range len(firefoxRecord) {
		cases[firefoxRecord[:length]] = firefoxRecord[:length]
	}
	for given, want := range cases {
		file := MP4(Track{FramesPerSecond: 30, Description: []byte(given), Frames: []Frame{{Key: true}}})
		if !bytes.Contains(file, box("avcC", []byte(want))) {
			t.Errorf("%x did not become %x", given, want)
		}
	}
}

func FuzzMendAVC(f *testing.F) {
	f.Add([]byte(firefoxRecord))
	f.Add([]byte(chromiumRecord))
	f.Fuzz(func(t *testing.T, record []byte) {
		given := bytes.Clone(record)
		if mended := mendAVC(record); len(mended) > len(given) || !bytes.Equal(record, given) {
			t.Errorf("%x became %x, and was left as %x", given, mended, record)
		}
	})
}
