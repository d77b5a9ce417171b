// Package column works out from a header which column holds what.
package column

import (
	"fmt"
	"slices"
	"strings"
)

// None is the index of a column that the file lacks.
const None = -1

// Role is something that a column may hold.
type Role struct {
	Name string
	// words are what headers call it. A header that is one of them beats one that only contains it.
	words Vocabulary
	// alone are words that count only as the whole title, but for a unit.
	alone Vocabulary
	// unless are words that show a header to mean something else.
	unless Vocabulary
}

// Find returns the column with this role, or None. Two that fit equally well are an error.
func (r Role) Find(header []string) (int, error) {
	found := r.candidates(header)
	switch len(found) {
	case 0:
		return None, nil
	case 1:
		return found[0], nil
	}
	return found[0], fmt.Errorf("both %.60q and %.60q could be the %s; rename or remove one", header[found[0]], header[found[1]], r.Name)
}

// Fits reports whether a title could have this role.
func (r Role) Fits(title string) bool {
	return (r.words.In(title) || r.alone != nil && IsBare(title, r.alone)) && !r.unless.In(title)
}

func (r Role) candidates(header []string) []int {
	var bare, withUnit, partial []int
	for i, title := range header {
		switch {
		case !r.Fits(title):
		case len(Words(title)) == 1:
			bare = append(bare, i)
		case len(Without(title, Units)) <= 1:
			withUnit = append(withUnit, i)
		default:
			partial = append(partial, i)
		}
	}
	switch {
	case len(bare) > 0:
		return bare
	case len(withUnit) > 0:
		return withUnit
	}
	return partial
}

// NamesPair reports whether a row has a title for each of two roles.
func NamesPair(row []string, a, b Role) bool {
	first, second := a.candidates(row), b.candidates(row)
	return len(first) > 0 && len(second) > 0 && !slices.Equal(first, second)
}

// Named returns the column with a title, in any case and without a dBase suffix, or None.
func Named(header []string, title string) int {
	if i := slices.Index(header, title); i >= 0 {
		return i
	}
	return slices.IndexFunc(header, func(known string) bool {
		short, _, _ := strings.Cut(known, ",")
		return strings.EqualFold(known, title) || strings.EqualFold(short, title)
	})
}

// Names returns the columns that could name a site, the likeliest first.
func Names(header []string) []int {
	var found []int
	add := func(fits func(title string) bool) {
		for i, title := range header {
			if fits(title) && !slices.Contains(found, i) {
				found = append(found, i)
			}
		}
	}
	for _, word := range nameWords {
		add(func(title string) bool { return strings.Join(Words(title), "") == word })
	}
	for _, word := range keyWords {
		add(func(title string) bool { return Mentions(title, word) && !Mentions(title, "parent") })
	}
	return found
}

// Known reports whether a title could say something of a site other than its position.
func Known(title string) bool {
	roles := []Role{Channel, Frequency, ERP, Power, HAAT, Height, AboveGround, KeepOut}
	return len(Names([]string{title})) > 0 || slices.ContainsFunc(roles, func(r Role) bool { return r.Fits(title) })
}

// Useful reports whether a map file's property could be needed, by itself or to make sense of another.
func Useful(title string) bool {
	return Known(title) || SuggestsChannel(title) || Bandwidth.Fits(title) || UnitColumn.In(title) ||
		slices.Contains([]string{"kind", "x_km", "y_km"}, strings.ToLower(title))
}

// SuggestsChannel reports whether a title such as "RF" or "Band low" could head channels, if its values bear that out.
func SuggestsChannel(title string) bool {
	return len(Words(title)) > 0 && len(Without(title, OnAir, Band, Lower, Upper, vocabulary("no nr number"))) == 0
}

// IsBare reports whether a title has words of the vocabularies, and besides them only units.
func IsBare(title string, known ...Vocabulary) bool {
	return len(Without(title, Units)) > 0 && len(Without(title, append(known, Units)...)) == 0
}
