package column

import (
	"slices"
	"strings"
	"unicode"
)

// Vocabulary is a set of words, in lower case and without accents.
type Vocabulary []string

func vocabulary(words string) Vocabulary { return strings.Fields(words) }

// In reports whether a title has any of the words.
func (v Vocabulary) In(title string) bool { return Mentions(title, v...) }

// Mentions reports whether a title has any of these words, which are in lower case and without accents.
func Mentions(title string, wanted ...string) bool {
	return slices.ContainsFunc(Words(title), func(word string) bool { return slices.Contains(wanted, word) })
}

// Without returns the words of a title that are in none of the vocabularies.
func Without(title string, known ...Vocabulary) []string {
	return slices.DeleteFunc(Words(title), func(word string) bool {
		return slices.ContainsFunc(known, func(v Vocabulary) bool { return slices.Contains(v, word) })
	})
}

var (
	// unitSpellings keeps a unit whole, where its capitals would split it.
	unitSpellings = strings.NewReplacer(
		"MHz", " mhz", "kHz", " khz", "GHz", " ghz",
		"kW", " kw", "mW", " milliwatts", "dBW", " dbw", "dBm", " dbm", "dBk", " dbk",
	)
	accented = []rune("áàâãäéèêęíìóòôõöúùüçćłś")
)

const unaccented = "aaaaaeeeeiiooooouuuccls"

// Words splits "Site_Lat (deg)", "siteLat" or "Sendefrequenz" into words, in lower case and without accents.
func Words(title string) []string {
	// No real title is this long, and a file that is not a table may be one vast line.
	const longest = 200
	var spaced strings.Builder
	previous := ' '
	for _, r := range unitSpellings.Replace(title[:min(len(title), longest)]) {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		previous = r
		r = unicode.ToLower(r)
		if i := slices.Index(accented, r); i >= 0 {
			r = rune(unaccented[i])
		}
		if !unicode.Is(unicode.Mn, r) {
			spaced.WriteRune(r)
		}
	}
	var words []string
	for word := range strings.FieldsFuncSeq(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) }) {
		words = append(words, splitCompound(word)...)
	}
	return joinInitials(words)
}

// joinInitials reads the single letters of "m a.s.l." as the words of a height that they spell.
func joinInitials(words []string) []string {
	for start := 0; start < len(words); start++ {
		end := start
		for end < len(words) && len(words[end]) == 1 {
			end++
		}
		if end-start < 2 {
			continue
		}
		if parts := splitHeight(strings.Join(words[start:end], "")); parts != nil {
			return slices.Replace(words, start, end, parts...)
		}
	}
	return words
}

// splitHeight takes apart a word such as "aglft", and returns nil for one that is not about a height.
func splitHeight(word string) []string {
	var parts []string
	for word != "" {
		longest := ""
		for _, part := range heightParts {
			if len(part) > len(longest) && strings.HasPrefix(word, part) {
				longest = part
			}
		}
		if longest == "" {
			return nil
		}
		parts = append(parts, longest)
		word = word[len(longest):]
	}
	if !slices.ContainsFunc(parts, func(part string) bool { return slices.Contains(heightStems, part) }) {
		return nil
	}
	return parts
}

var (
	// stems are safe to find inside a longer word.
	stems = vocabulary("channel kanaal kanal frequency frequentie frequenz freq latitude longitude height hohe hoehe leistung einheit")
	// axisEndings may follow "lat" or "lon" with no space.
	axisEndings = vocabulary("d deg grad m min s sec sek dms dir hem ref ns ew")
)

func splitCompound(word string) []string {
	for _, axis := range []string{"lat", "long", "lon"} {
		if ending, found := strings.CutPrefix(word, axis); found && slices.Contains(axisEndings, ending) {
			if ending == "s" {
				ending = "sec" // A lone s would say south.
			}
			return []string{axis, ending}
		}
	}
	if word == "seehohe" {
		return []string{"sea", "hohe"} // By itself "see" is more often English.
	}
	if parts := splitHeight(word); parts != nil {
		return parts
	}
	for _, stem := range stems {
		before, after, found := strings.Cut(word, stem)
		if !found || stem == "freq" && strings.HasPrefix(after, "u") {
			continue
		}
		if inflected := len(after) == 1 || after == "en"; inflected {
			after = ""
		}
		return strings.Fields(before + " " + stem + " " + after)
	}
	return []string{word}
}

// Part is the part of an angle that a column holds.
type Part uint8

// The parts. Degrees may have a fraction, or minutes and seconds, in the same cell.
const (
	NoPart Part = iota
	Degrees
	Minutes
	Seconds
)

var (
	degreeWords = vocabulary("deg degs degree degrees d dg dms dm ddm dd decimal grad graden degre degres grado grados gradi grau graus")
	minuteWords = vocabulary("min mins minute minutes m mm mn minuten minuto minutos minuti primi")
	secondWords = vocabulary("sec secs second seconds s ss sc sek sekunde sekunden seconde secondes seconden seg segundo segundos secondi")
)

// PartOf returns the part that a title names, by a word or a symbol.
func PartOf(title string) Part {
	endsIn := func(symbols ...string) bool {
		return slices.ContainsFunc(symbols, func(s string) bool { return strings.HasSuffix(strings.TrimRight(title, ")] "), s) })
	}
	switch {
	case strings.ContainsAny(title, "°º"):
		return Degrees
	case degreeWords.In(title) && !Mentions(title, "decimal"):
		return Degrees
	case minuteWords.In(title):
		return Minutes
	case secondWords.In(title), endsIn(`"`, "''", "″", "”"):
		return Seconds
	case endsIn("'", "′", "’"):
		return Minutes
	case degreeWords.In(title):
		return Degrees
	}
	return NoPart
}

// IsOnlyPart reports whether a title says nothing but a part of an angle, as "Min" does.
func IsOnlyPart(title string) bool {
	return PartOf(title) != NoPart && len(Without(title, degreeWords, minuteWords, secondWords)) == 0
}

// IsQualifier reports whether a cell below a title only gives its unit, its part of an angle or its hemisphere.
func IsQualifier(cell string) bool {
	return IsOnlyPart(cell) || len(Words(cell)) > 0 && len(Without(cell, Units, degreeWords, Hemisphere, notationWords, vocabulary("in"))) == 0
}

// Owner returns the words that say whose position a column holds, such as "tower" for "Tower Lat (deg)".
func Owner(title string) string {
	// A dBase title such as "LAT,N,11,0" ends in its type, which is among the hemispheres' letters.
	return strings.Join(Without(title, Latitude.words, Longitude.words, Position.words, Units, degreeWords, minuteWords, secondWords,
		Hemisphere, notationWords, vocabulary("site of the de du del des")), " ")
}
