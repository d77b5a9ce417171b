package text

import (
	"bytes"
	_ "embed"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// Decoder turns text in one encoding into UTF-8.
type Decoder func([]byte) ([]byte, error)

// Encodings holds what the caller knows of encodings. Either may be nil.
type Encodings struct {
	// Saved is for the one that the user named.
	Saved Decoder
	// Find looks up those that this package lacks.
	Find func(name string) (encoding.Encoding, error)
}

// Named returns nil for a name that is not known. A code page may go by its number, as in "850", "CP850" or "ANSI 1251".
func (e Encodings) Named(name string) Decoder {
	usual := UsualName(name)
	if e.Find != nil {
		for _, spelling := range []string{name, usual} {
			if found, err := e.Find(spelling); err == nil && found != nil {
				return found.NewDecoder().Bytes
			}
		}
	}
	return DOSPage(usual)
}

var (
	namePadding = strings.NewReplacer("\ufeff", "", "ansi", "", "oem", "", "cp", "", "ibm", "", "ms-dos", "", "msdos", "", "dos", "")
	usualNames  = map[string]string{
		"65001": "utf-8", "utf8": "utf-8", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "874": "windows-874",
		"10000": "macintosh", "10007": "x-mac-cyrillic",
	}
)

// UsualName returns the name that the web has for an encoding, or the bare number of a DOS code page.
func UsualName(written string) string {
	name := strings.TrimSpace(namePadding.Replace(strings.ToLower(written)))
	name = strings.TrimLeft(name, "-_ 0")
	switch {
	case usualNames[name] != "":
		return usualNames[name]
	case strings.HasPrefix(name, "8859"):
		return "iso-8859-" + strings.TrimLeft(name[4:], "-_")
	case strings.HasPrefix(name, "125"):
		return "windows-" + name
	}
	return name
}

// dosPages has a line for each code page: its number, a space, and the characters of bytes 128 to 255.
// The charmap package lacks the Greek, Turkish, Baltic and Icelandic ones, and the page does not link it.
//
//go:embed dos.txt
var dosPages string

// DOSPage returns nil for a number that is not that of a known DOS code page.
func DOSPage(number string) Decoder {
	for line := range strings.Lines(dosPages) {
		if characters, found := strings.CutPrefix(line, number+" "); found {
			return upperHalf(characters).decode
		}
	}
	return nil
}

// upperHalf is the characters that follow ASCII in an encoding of one byte each.
type upperHalf []rune

func (h upperHalf) decode(data []byte) ([]byte, error) {
	decoded := make([]byte, 0, len(data))
	for _, b := range data {
		if b < utf8.RuneSelf {
			decoded = append(decoded, b)
		} else {
			decoded = utf8.AppendRune(decoded, h[b-utf8.RuneSelf])
		}
	}
	return decoded, nil
}

// declared returns the decoder that an XML declaration asks for, or nil.
// It is called for text that is not valid UTF-8, so it does not believe a declaration of that.
func (e Encodings) declared(data []byte) Decoder {
	declaration, _, _ := bytes.Cut(bytes.TrimSpace(data[:min(len(data), 200)]), []byte("?>"))
	_, rest, _ := bytes.Cut(declaration, []byte("encoding"))
	names := strings.FieldsFunc(string(rest), func(r rune) bool { return strings.ContainsRune(`="' `, r) })
	if !bytes.HasPrefix(declaration, []byte("<?xml")) || len(names) == 0 || strings.HasPrefix(strings.ToLower(names[0]), "utf") {
		return nil
	}
	return e.Named(names[0])
}
