package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	workbookPart = "xl/workbook.xml"
	maxSheets    = 256
)

// workbook reads the values of an xlsx file. Spreadsheet libraries also format, calculate and write,
// which would put xlsx beyond the reach of the WebAssembly module.
type workbook struct {
	*archive
	sheets []sheet
	// parts gives the part that each relationship names.
	parts   map[string]string
	strings []string
	// inHours tells, for each style, whether it shows a number as hours, minutes and seconds.
	inHours []bool
}

type sheet struct {
	name, relationship string
	hidden             bool
}

func readWorkbook(a *archive, options Options) (*Table, error) {
	w := workbook{archive: a, parts: map[string]string{}}
	for _, read := range []func() error{w.readSheetList, w.readRelationships, w.readStrings, w.readStyles} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	var found *Table
	var names, listing, hidden []string
	var noHeader error
	for _, s := range w.sheets {
		names = append(names, s.name)
		if options.Sheet == "" && s.hidden {
			hidden = append(hidden, s.name)
			continue
		}
		if options.Sheet != "" && !strings.EqualFold(options.Sheet, s.name) {
			continue
		}
		all, merges, err := w.readSheet(s)
		if err != nil {
			return nil, fmt.Errorf("sheet %.40q: %w", s.name, err)
		}
		if t := belowHeader(all, options); t != nil {
			if err := t.spread(merges); err != nil {
				return nil, fmt.Errorf("sheet %.40q: %w", s.name, err)
			}
			t.Format = fmt.Sprintf("xlsx, sheet %.40q", s.name)
			found = t
			listing = append(listing, s.name)
		} else if noHeader == nil && len(all) > 0 {
			noHeader = fmt.Errorf("sheet %.40q: %w", s.name, options.noHeader(all[0].Place, strings.Join(all[0].Cells, ",")))
		}
	}
	switch {
	case len(listing) > 1:
		return nil, fmt.Errorf("%w: %.40q; save the right one on its own", ErrSheets, listing)
	case found != nil:
		if len(hidden) > 0 {
			found.Assumed = append(found.Assumed, fmt.Sprintf("the hidden sheets are not wanted: %.40q", hidden))
		}
		return found, nil
	case options.Sheet != "" && noHeader == nil:
		return nil, fmt.Errorf("there is no sheet %q with anything in it; the sheets are %.40q", options.Sheet, names)
	}
	return nil, cmp.Or(noHeader, errors.New("the workbook is empty"))
}

// belowHeader returns nil if the rows have no header.
func belowHeader(all []Row, options Options) *Table {
	for _, isHeader := range options.headerTests() {
		for i, header := range all[:min(len(all), headerSearchLines)] {
			t := &Table{Rows: all[i+1:]}
			if !isHeader(header.Cells, t.Rows[:min(len(t.Rows), rowsBelow)]) {
				continue
			}
			t.setHeader(header, all[:i], true)
			for j := range t.Rows {
				t.markNonSite(&t.Rows[j])
			}
			t.markMargins()
			return t
		}
	}
	return nil
}

func (w *workbook) readSheetList() error {
	return w.walk(workbookPart, func(open xmlPath) error {
		if e := open.up(0); e.name == "sheet" {
			hidden := cmp.Or(e.attribute("state"), "visible") != "visible"
			w.sheets = append(w.sheets, sheet{e.attribute("name"), e.attribute("id"), hidden})
		}
		if len(w.sheets) > maxSheets {
			return fmt.Errorf("too many sheets: the limit is %d", maxSheets)
		}
		return nil
	})
}

// readRelationships finds the part of each sheet.
func (w *workbook) readRelationships() error {
	return w.walk("xl/_rels/workbook.xml.rels", func(open xmlPath) error {
		e := open.up(0)
		if slices.ContainsFunc(w.sheets, func(s sheet) bool { return s.relationship == e.attribute("Id") }) {
			part, absolute := strings.CutPrefix(e.attribute("Target"), "/")
			if !absolute {
				part = "xl/" + part
			}
			w.parts[e.attribute("Id")] = part
		}
		return nil
	})
}

func (w *workbook) readStrings() error {
	var runs []byte
	return w.walk("xl/sharedStrings.xml", func(open xmlPath) error {
		switch e := open.up(0); {
		case isText(open):
			runs = append(runs, e.text...)
		case e.name == "si" && len(w.strings) == maxCells:
			return errTooManyCells
		case e.name == "si":
			w.strings = append(w.strings, string(runs))
			runs = runs[:0]
		}
		return nil
	})
}

// isText leaves out the phonetic guides of Japanese text.
func isText(open xmlPath) bool { return open.up(0).name == "t" && open.up(1).name != "rPh" }

// readStyles finds the formats with which people make a spreadsheet show degrees, minutes and seconds.
func (w *workbook) readStyles() error {
	const elapsedTime = "46"
	formats := map[string]bool{elapsedTime: true}
	return w.walk("xl/styles.xml", func(open xmlPath) error {
		switch e := open.up(0); {
		case e.name == "numFmt" && strings.Contains(strings.ToLower(e.attribute("formatCode")), "[h"):
			formats[e.attribute("numFmtId")] = true
		case e.name == "xf" && open.up(1).name == "cellXfs":
			id := e.attribute("numFmtId")
			// Formats 20 and 21 are what typing 8:15 or 8:15:00 gives.
			w.inHours = append(w.inHours, formats[id] || id == "20" || id == "21")
		}
		return nil
	})
}
