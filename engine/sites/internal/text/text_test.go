package text_test

import (
	"testing"

	"github.com/wransim/wransim/engine/sites/internal/text"
	"golang.org/x/text/encoding/charmap"
)

func TestWindows1252MatchesTheStandardTable(t *testing.T) {
	for b := 0x80; b <= 0xff; b++ {
		got, _, err := text.Decode([]byte{byte(b)}, text.Encodings{})
		if want := string(charmap.Windows1252.DecodeByte(byte(b))); err != nil || got != want {
			t.Errorf("%#x gave %q, %v, want %q", b, got, err, want)
		}
	}
}
