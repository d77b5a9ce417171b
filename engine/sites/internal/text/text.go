// Package text turns the bytes of a file, however it was saved, into plain text.
package text

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "")

// Guess says how sure the encoding is.
type Guess uint8

// The guesses, the surest first.
const (
	Certain Guess = iota
	// Western is text that was taken as Windows-1252, and Doubtful such text that does not look it.
	Western
	Doubtful
)

// Decode returns UTF-8 with no byte-order mark and with "\n" ending every line.
func Decode(data []byte, known Encodings) (text string, guessed Guess, err error) {
	saved := known.Saved
	if saved == nil && !utf8.Valid(data) {
		saved = known.declared(data)
	}
	if marked := utf16Of(data); marked != nil || bytes.HasPrefix(data, []byte("\ufeff")) {
		saved = marked
	}
	if saved != nil {
		data, err = saved(data)
		if err != nil {
			return "", Certain, err
		}
	} else if !utf8.Valid(data) {
		data, guessed = fromWindows1252(data)
	}
	// DOS programs end a file with Ctrl-Z, and some others pad it with zeros.
	data = bytes.TrimRight(data, "\x00\x1a")
	if bytes.IndexByte(data, 0) >= 0 {
		return "", Certain, errors.New("this is not a text file, as it holds zero bytes; save it as CSV, xlsx, GeoJSON, KML or GPX")
	}
	text = string(data)
	if strings.Contains(text, "\r") || strings.Contains(text, "\ufeff") {
		text = lineEnds.Replace(text)
	}
	return text, guessed, nil
}

// beyondLatin1 is where Windows-1252 differs. The charmap package would put all its tables in the WebAssembly download.
var beyondLatin1 = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

// fromWindows1252 keeps whatever is valid UTF-8, because files pasted together mix the two.
// Western text in Windows-1252 very seldom spells a UTF-8 sequence.
func fromWindows1252(data []byte) ([]byte, Guess) {
	decoded := make([]byte, 0, len(data))
	guess := Western
	accentsInARow := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = rune(data[0])
			if r < 0xa0 {
				r = beyondLatin1[r-0x80]
			}
		}
		// Western words seldom have four accents in a row; those of other scripts have nothing else.
		accentsInARow++
		if r < utf8.RuneSelf || r == '\u00a0' {
			accentsInARow = 0
		}
		if accentsInARow == 4 {
			guess = Doubtful
		}
		decoded = utf8.AppendRune(decoded, r)
		data = data[size:]
	}
	return decoded, guess
}

// utf16Of recognises UTF-16 by its byte-order mark, or by the zeros in two Latin characters.
func utf16Of(data []byte) Decoder {
	if len(data) < 4 {
		return nil
	}
	switch {
	case data[0] == 0xff && data[1] == 0xfe, data[1] == 0 && data[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes
	}
	return nil
}
