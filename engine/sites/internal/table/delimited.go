package table

import (
	"strings"

	"github.com/wransim/wransim/engine/pause"
)

type dialect struct {
	separator rune
	format    string
}

// The comma is late because it also turns up inside the cells of the others.
var dialects = []dialect{{'\t', "TSV"}, {';', "CSV with semicolons"}, {'|', "CSV with bars"}, {',', "CSV"}}

// spaced is the last resort, as any title has spaces.
var spaced = dialect{' ', "text in columns"}

func readDelimited(content string, options Options) (*Table, error) {
	t, rows, width := findHeader(content, options)
	if t == nil {
		if site, isQTH := parseQTH(content); isQTH {
			return qthTable(site)
		}
		first, _, _ := strings.Cut(strings.TrimSpace(content), "\n")
		blankLines := strings.Count(content[:strings.Index(content, first)], "\n")
		return nil, options.noHeader(Place{Line: blankLines + 1}, first)
	}
	// This estimate leaves out blank lines. It refuses a vast file before its rows take the memory.
	lines := strings.Count(rows.rest, "\n") - strings.Count(rows.rest, "\n\n")*2
	if lines > MaxRows {
		return nil, errTooManyRows
	}
	t.Rows = make([]Row, 0, max(lines+1, 0))
	for {
		row, err := rows.next()
		if err != nil {
			return nil, err
		}
		if row.Cells == nil {
			t.markMargins()
			return t, nil
		}
		t.markNonSite(&row)
		// Between spaces an empty cell is invisible, and would shift those after it.
		shifted := rows.separator == ' ' && len(row.Cells) != len(t.Header)
		if row.Skip == "" && (len(row.Cells) > int(width) || shifted) {
			return nil, row.Errorf("%d cells, but the header has %d; put quotes round any cell that holds %q",
				len(row.Cells), len(t.Header), rows.separator)
		}
		row.Overflows = row.width > width || len(row.Cells) > len(t.Header)
		if err := t.add(row); err != nil {
			return nil, err
		}
	}
}

// findHeader returns a table with no rows yet, a scanner at its first row and the header's width; or nil.
func findHeader(content string, options Options) (*Table, scanner, int32) {
	tests := options.headerTests()
	for _, candidates := range [][]dialect{dialects, {spaced}} {
		for _, isHeader := range tests {
			if t, rows, width := search(content, candidates, isHeader); t != nil {
				return t, rows, width
			}
		}
	}
	return nil, scanner{}, 0
}

// searchBytes bounds the text in which a header is sought, which is scanned many times.
const searchBytes = 256 << 10

// search is findHeader for one test and some dialects.
func search(content string, candidates []dialect, isHeader headerTest) (*Table, scanner, int32) {
	searched := min(len(content), searchBytes)
	rest := content[:searched]
	var titles []scanner
	for line := 1; line <= headerSearchLines && rest != ""; line++ {
		first, after, _ := strings.Cut(rest, "\n")
		if strings.Trim(first, " \t;|,") != "" {
			for _, d := range candidates {
				pause.Point()
				s := scanner{rest: rest, line: line, separator: d.separator}
				header, err := s.next()
				if err != nil || header.Line != line || !isHeader(header.Cells, s.peek()) {
					continue
				}
				if len(header.Cells) == 1 && first[0] != '"' && strings.ContainsAny(first, ",;|") {
					// One column of positions would not have another dialect's separator in its title.
					continue
				}
				t := &Table{Format: d.format}
				var above []Row
				for _, title := range titles {
					title.separator = d.separator
					row, _ := title.next()
					above = append(above, row)
				}
				t.setHeader(header, above, d != spaced)
				s.rest = content[searched-len(s.rest):]
				return t, s, header.width
			}
			titles = append(titles, scanner{rest: first, line: line})
		}
		rest = after
	}
	return nil, scanner{}, 0
}

func (s *scanner) peek() []Row {
	ahead := *s
	var rows []Row
	for range rowsBelow {
		row, err := ahead.next()
		if err != nil || row.Cells == nil {
			break
		}
		rows = append(rows, row)
	}
	return rows
}
