package datafile

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
)

// CSV writes a row for each site. A scenario with no origin has no latitudes or longitudes.
func CSV(w io.Writer, s *scenario.Scenario, result *engine.Result) error {
	out := csv.NewWriter(w)
	out.UseCRLF = true
	row := make([]string, len(columns))
	for i, column := range columns {
		row[i] = title(column)
	}
	// Without a byte-order mark Excel reads UTF-8 as the local code page.
	row[0] = "\ufeff" + row[0]
	_ = out.Write(row) // Error reports a failed write.
	for _, r := range list(s, result) {
		if r.Kind == link {
			continue // The CPE's row says it all.
		}
		if at := locate(s, r.Point); s.Origin != nil {
			r.Longitude, r.Latitude = &at[0], &at[1]
		}
		for i, column := range columns {
			cell, isText := r.cell(column)
			if isText && !staysText(cell) {
				cell = "'" + cell
			}
			if isText {
				// Spreadsheets may also split at semicolons, so text must be quoted.
				// A carriage return makes the encoder do that, and is itself left out.
				cell += "\r"
			}
			row[i] = cell
		}
		_ = out.Write(row)
	}
	out.Flush()
	return out.Error()
}

// staysText reports whether a spreadsheet leaves a name alone. Quotes do not stop one from making a formula, a number,
// a date or a truth value of it. Dropping one leading apostrophe always gives the name back.
func staysText(name string) bool {
	name = strings.ToLower(name)
	rest := strings.TrimLeftFunc(name, unicode.IsLetter)
	word := name[:len(name)-len(rest)]
	switch {
	case word == "":
		first, _ := utf8.DecodeRuneInString(name)
		harmless := unicode.IsDigit(first) || strings.ContainsRune("<[(_*", first)
		notLetter := func(r rune) bool { return !unicode.Is(unicode.Latin, r) }
		return harmless && slices.ContainsFunc(strings.FieldsFunc(name, notLetter), func(word string) bool { return !goesWithNumbers(word) })
	case strings.TrimSpace(rest) == "":
		return word != "true" && word != "false"
	case len(word) < 3 || !strings.ContainsFunc(rest, unicode.IsDigit):
		return true
	}
	return !isMonth(word)
}

// isMonth takes a month's name, or three or more of its first letters.
func isMonth(word string) bool {
	const months = " january february march april may june july august september october november december"
	return len(word) >= 3 && strings.Contains(months, " "+word)
}

// goesWithNumbers reports whether a spreadsheet could take a word as part of a number, a time, a date or a sum of money.
func goesWithNumbers(word string) bool {
	const words = " e a p am pm t z utc gmt st nd rd th of r kr zł kč ft usd eur gbp chf " +
		"janv févr fév mär mrz avr abr mai mag juin giu juil lug ago août set okt ott out dez déc dic ene gen "
	return isMonth(word) || strings.Contains(words, " "+word+" ")
}
