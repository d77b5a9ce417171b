package table

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/wransim/wransim/engine/pause"
)

// element is an XML element, without its namespace. Its text is known once it closes.
type element struct {
	name       string
	attributes []xml.Attr
	line       int
	text       []byte
}

func (e element) attribute(name string) string {
	if i := slices.IndexFunc(e.attributes, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return e.attributes[i].Value
	}
	return ""
}

// xmlPath is the elements that are open, the root first.
type xmlPath []element

// up returns the innermost element for 0, its parent for 1, and a nameless one beyond the root.
func (p xmlPath) up(levels int) element {
	if levels >= len(p) {
		return element{}
	}
	return p[len(p)-1-levels]
}

// walkXML calls closed as each element closes, so that a large file is never a tree in memory.
// It forgives a bare ampersand and an undeclared prefix, as map programs do. The text must be UTF-8.
func walkXML(r io.Reader, closed func(xmlPath) error) error {
	decoder := xml.NewDecoder(pause.Reader(r))
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var open xmlPath
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return Place{Line: syntax.Line}.Errorf("not valid XML: %.100s", syntax.Msg)
		}
		switch {
		case errors.Is(err, io.EOF) && len(open) > 0:
			return Place{Line: line}.Errorf("not valid XML: the file ends too soon")
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return fmt.Errorf("the file is damaged: %w", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) == maxDepth {
				return Place{Line: line}.Errorf("%w", errTooDeep)
			}
			open = slices.Grow(open, 1)[:len(open)+1]
			last := &open[len(open)-1]
			*last = element{token.Name.Local, token.Attr, line, last.text[:0]}
		case xml.CharData:
			if len(open) > 0 {
				open[len(open)-1].text = append(open[len(open)-1].text, token...)
			}
		case xml.EndElement:
			if token.Name.Local != open.up(0).name {
				return Place{Line: line}.Errorf("not valid XML: <%.40s> is closed by </%.40s>", open.up(0).name, token.Name.Local)
			}
			if err := closed(open); err != nil {
				return err
			}
			open = open[:len(open)-1]
		}
	}
}
