// Package text turns the bytes of a file, however it was saved, into plain text.
package text

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "")

// Decode returns UTF-8 with no byte-order mark and with "\n" ending every line.
// The encoding that it was saved in may be nil. Guessed names one when nothing in the file settles it.
func Decode(data []byte, saved encoding.Encoding) (text, guessed string, err error) {
	if marked := utf16Of(data); marked != nil || bytes.HasPrefix(data, []byte("\ufeff")) {
		saved = marked
	}
	if saved != nil {
		if data, err = saved.NewDecoder().Bytes(data); err != nil {
			return "", "", err
		}
	} else if !utf8.Valid(data) {
		data, guessed = fromWindows1252(data), "Windows-1252"
	}
	// DOS programs end a file with Ctrl-Z, and some others pad it with zeros.
	data = bytes.TrimRight(data, "\x00\x1a")
	if bytes.IndexByte(data, 0) >= 0 {
		return "", "", errors.New("this is not a text file, as it holds zero bytes; save it as CSV, xlsx, GeoJSON, KML or GPX")
	}
	if text = string(data); strings.Contains(text, "\r") || strings.Contains(text, "\ufeff") {
		text = lineEnds.Replace(text)
	}
	return text, guessed, nil
}

// fromWindows1252 keeps whatever is valid UTF-8, because files pasted together mix the two.
// Western text in Windows-1252 very seldom spells a UTF-8 sequence.
func fromWindows1252(data []byte) []byte {
	decoded := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		decoded, data = utf8.AppendRune(decoded, r), data[size:]
	}
	return decoded
}

// utf16Of recognises UTF-16 by its byte-order mark, or by the zeros in two Latin characters.
func utf16Of(data []byte) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	switch {
	case data[0] == 0xff && data[1] == 0xfe, data[1] == 0 && data[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
