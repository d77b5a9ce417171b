package scenario

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"

	"github.com/wransim/wransim/engine/pause"
)

// tokens reads JSON of a known shape. Unlike json.Unmarshal it can name the
// line of a fault, insist on keys, and stop at a limit before taking the memory.
type tokens struct {
	text    []byte
	decoder *json.Decoder
	// beyondVersion1 is the error to give if the file says that it is version 1.
	beyondVersion1 error
}

// field is a key that an object may have, with the way to read its value.
type field struct {
	key      string
	required bool
	read     func() error
}

func newTokens(text []byte) *tokens {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	return &tokens{text: text, decoder: decoder}
}

// rest returns the text from the start of the next token.
func (t *tokens) rest() []byte {
	return bytes.TrimLeft(t.text[t.decoder.InputOffset():], " \t\r\n:,")
}

func (t *tokens) lineAt(offset int) int {
	return 1 + bytes.Count(t.text[:offset], []byte("\n"))
}

// fault places an error on the line of the token just read.
func (t *tokens) fault(err error) error {
	return fmt.Errorf("line %d: %w", t.lineAt(int(t.decoder.InputOffset())), err)
}

var nonFinite = regexp.MustCompile(`^[-+]?(?i:nan|inf(inity)?)\b`)

func (t *tokens) next(path string) (json.Token, error) {
	pause.Point()
	token, err := t.decoder.Token()
	if err == nil {
		return token, nil
	}
	rest := t.rest()
	line := t.lineAt(len(t.text) - len(rest))
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, fmt.Errorf("line %d: the file ends in the middle of %s", line, path)
	}
	if word := nonFinite.Find(rest); word != nil {
		return nil, fmt.Errorf("line %d: %s is %s, which is not a finite number", line, path, word)
	}
	if bytes.HasPrefix(rest, []byte("/")) || bytes.HasPrefix(rest, []byte("#")) {
		err = errors.New("JSON allows no comments")
	}
	closes := bytes.IndexAny(rest, "]}") == 0
	if before := bytes.TrimSpace(t.text[:len(t.text)-len(rest)]); closes && bytes.HasSuffix(before, []byte(",")) {
		err = fmt.Errorf("remove the comma before '%c'", rest[0])
	}
	return nil, fmt.Errorf("line %d: not valid JSON in %s: %w", line, path, err)
}

func (t *tokens) mismatch(path, want string, got json.Token) error {
	found := "null"
	switch got := got.(type) {
	case json.Delim:
		found = "a list"
		if got == '{' {
			found = "an object"
		}
	case string:
		found = fmt.Sprintf("the text %.40q", got)
	case json.Number, bool:
		found = fmt.Sprintf("%.40s", fmt.Sprint(got))
	}
	return t.fault(fmt.Errorf("%s must be %s, not %s", path, want, found))
}

func (t *tokens) open(path, want string, delim json.Delim) error {
	token, err := t.next(path)
	if err == nil && token != delim {
		return t.mismatch(path, want, token)
	}
	return err
}

func (t *tokens) number(path string, into *float64) error {
	token, err := t.next(path)
	if err != nil {
		return err
	}
	digits, ok := token.(json.Number)
	if !ok {
		return t.mismatch(path, "a number", token)
	}
	*into, err = strconv.ParseFloat(string(digits), 64)
	if err != nil {
		return t.fault(fmt.Errorf("%s is %.40s, which is not a finite number", path, digits))
	}
	return nil
}

func (t *tokens) string(path string, into *string) error {
	token, err := t.next(path)
	if err != nil {
		return err
	}
	text, ok := token.(string)
	if !ok {
		return t.mismatch(path, "text in quotes", token)
	}
	*into = text
	return nil
}

func (t *tokens) list(path string, limit int, item func(path string) error) error {
	if err := t.open(path, "a list", '['); err != nil {
		return err
	}
	for i := 0; t.decoder.More(); i++ {
		if i == limit {
			return t.fault(tooMany("entries in "+path, limit))
		}
		if err := item(path + "[" + strconv.Itoa(i) + "]"); err != nil {
			return err
		}
	}
	_, err := t.next(path)
	return err
}

// object reads an object and returns the keys that it gave a value. An optional key may be null.
func (t *tokens) object(path string, fields ...field) (given []string, err error) {
	if err := t.open(path, "an object", '{'); err != nil {
		return nil, err
	}
	for t.decoder.More() {
		var key string
		if err := t.string(path, &key); err != nil {
			return nil, err
		}
		i := slices.IndexFunc(fields, func(f field) bool { return f.key == key })
		switch {
		case i < 0:
			return nil, t.fault(fmt.Errorf("%s: %w", path, Unknown("key", key, keysOf(fields))))
		case slices.Contains(given, key):
			return nil, t.fault(fmt.Errorf("%s has %q twice", path, key))
		case !fields[i].required && bytes.HasPrefix(t.rest(), []byte("null")):
			_, err = t.next(path)
		default:
			given = append(given, key)
			err = fields[i].read()
		}
		if err != nil {
			return nil, err
		}
	}
	if _, err := t.next(path); err != nil {
		return nil, err
	}
	for _, f := range fields {
		if f.required && !slices.Contains(given, f.key) {
			return nil, t.fault(fmt.Errorf("%s has no %q", path, f.key))
		}
	}
	return given, nil
}

func keysOf(fields []field) []string {
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	return keys
}
