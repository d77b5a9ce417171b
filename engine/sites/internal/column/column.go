// Package column works out from a header which column holds what.
package column

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// None is the index of a column that the file lacks.
const None = -1

// Role is something that a column may hold.
type Role struct {
	name string
	// words are what headers call it. A header that is one of them beats one that only contains it.
	words []string
}

// The roles that Find looks for.
var (
	Latitude  = Role{"latitude", []string{"latitude", "lat", "intptlat", "latitud", "breitengrad", "breite"}}
	Longitude = Role{"longitude", []string{"longitude", "lon", "long", "lng", "intptlong", "intptlon", "longitud", "längengrad", "länge"}}
	Channel   = Role{"channel", []string{"channel", "channels", "ch", "chan", "canal", "kanal", "frequency", "frequencies", "freq", "mhz"}}
)

// nameWords are in order of preference.
var nameWords = []string{"id", "name", "nom", "nombre", "callsign", "call", "label", "title", "site", "station", "uid"}

// Find returns the column with this role, or None. Two that fit equally well are an error.
func (r Role) Find(header []string) (int, error) {
	found := r.candidates(header)
	switch len(found) {
	case 0:
		return None, nil
	case 1:
		return found[0], nil
	}
	return None, fmt.Errorf("both %q and %q could be the %s; rename or remove one", header[found[0]], header[found[1]], r.name)
}

func (r Role) candidates(header []string) []int {
	var whole, partial []int
	for i, title := range header {
		switch {
		case !Mentions(title, r.words...):
		case len(words(title)) == 1:
			whole = append(whole, i)
		default:
			partial = append(partial, i)
		}
	}
	if len(whole) > 0 {
		return whole
	}
	return partial
}

// NamesPosition reports whether a row has a title for latitude and another for longitude.
func NamesPosition(row []string) bool {
	latitudes, longitudes := Latitude.candidates(row), Longitude.candidates(row)
	return len(latitudes) > 0 && len(longitudes) > 0 && !slices.Equal(latitudes, longitudes)
}

// Names returns the columns that could name a site, the likeliest first.
func Names(header []string) []int {
	var found []int
	for _, word := range nameWords {
		for i, title := range header {
			if slices.Equal(words(title), []string{word}) {
				found = append(found, i)
			}
		}
	}
	for _, word := range []string{"name", "nom", "id"} {
		for i, title := range header {
			if Mentions(title, word) {
				found = append(found, i)
			}
		}
	}
	return found
}

// Known reports whether a title could be a site's name or channel.
func Known(title string) bool {
	return Mentions(title, nameWords...) || Mentions(title, Channel.words...)
}

// Mentions reports whether a title has any of these lower-case words.
func Mentions(title string, wanted ...string) bool {
	return slices.ContainsFunc(words(title), func(word string) bool { return slices.Contains(wanted, word) })
}

var units = strings.NewReplacer("MHz", " mhz", "kHz", " khz", "GHz", " ghz")

// words splits "Site_Lat (deg)" or "siteLat" into lower-case words.
func words(title string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range units.Replace(title) {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}
