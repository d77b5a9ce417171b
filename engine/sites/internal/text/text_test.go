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

func TestDOSPagesMatchTheStandardTables(t *testing.T) {
	var all []byte
	for b := range 256 {
		all = append(all, byte(b))
	}
	for name, standard := range map[string]*charmap.Charmap{
		"437": charmap.CodePage437, "cp850": charmap.CodePage850, "IBM852": charmap.CodePage852, "ibm-855": charmap.CodePage855,
		"IBM00858": charmap.CodePage858, "OEM 860": charmap.CodePage860, "DOS-862": charmap.CodePage862,
		"CP 863\r\n": charmap.CodePage863, "\ufeff865": charmap.CodePage865, "866": charmap.CodePage866,
	} {
		got, _ := text.Encodings{}.Named(name)(all)
		if want, _ := standard.NewDecoder().Bytes(all); string(got) != string(want) {
			t.Errorf("%q gave %q, want %q", name, got, want)
		}
	}
}
