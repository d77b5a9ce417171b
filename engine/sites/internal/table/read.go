package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/text"
)

// Options holds what the user has said of a file.
type Options struct {
	// File is its path, for a command that a message suggests. It is empty if the content came from no file.
	File      string
	Encodings text.Encodings
	Sheet     string
	// PositionTitles are the columns of position that the user has named, and Titles the others.
	PositionTitles, Titles []string
}

// Errors that an option can settle.
var (
	ErrNoHeader = errors.New("no header names a latitude and a longitude column")
	ErrSheets   = errors.New("more than one sheet lists sites")
)

// Read recognises a file's format by its content, since extensions are often wrong.
func Read(data []byte, options Options) (*Table, error) {
	if isZip(data) {
		return readArchive(data, options)
	}
	return readText(data, source{file: options.File}, options)
}

func readText(data []byte, from source, options Options) (*Table, error) {
	if err := refuseBinary(data, from); err != nil {
		return nil, err
	}
	content, guessed, err := text.Decode(data, options.Encodings)
	if err != nil {
		return nil, err
	}
	var t *Table
	switch start := strings.TrimSpace(content); {
	case start == "":
		return nil, errors.New("the file is empty")
	case start[0] == '{' || start[0] == '[' && strings.IndexAny(strings.TrimSpace(start[1:]), "{[") == 0:
		t, err = readGeoJSON(content, from, options)
	case start[0] == '<':
		t, err = readPlacemarks(content, options)
	default:
		t, err = readDelimited(content, options)
		// A whole map on one line, below a comment, has the words and the commas of a header.
		if err == nil && slices.ContainsFunc(t.Header, namesCollection) {
			err = errTextBeforeJSON
		}
	}
	if err != nil {
		return nil, cmp.Or(refuseText(content, from), err)
	}
	t.Guessed = guessed
	return t, nil
}
