package sites

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// layout is the index of each column in use, or column.None.
type layout struct {
	name, latitude, longitude, channel int
}

func findLayout(t *table.Table, kind scenario.Kind) (layout, error) {
	l := layout{column.None, column.None, column.None, column.None}
	var errLatitude, errLongitude, errChannel error
	if !t.HasGeometry {
		l.latitude, errLatitude = column.Latitude.Find(t.Header)
		l.longitude, errLongitude = column.Longitude.Find(t.Header)
	}
	if kind == scenario.KindMicrophone && len(t.Rows) > 0 {
		l.channel, errChannel = column.Channel.Find(t.Header)
		if l.channel == column.None && errChannel == nil {
			errChannel = errors.New(`microphones need a column or property named "channel" or "frequency"`)
		}
	}
	for _, i := range column.Names(t.Header) {
		if slices.ContainsFunc(t.Rows, func(row table.Row) bool { return row.Cell(i) != "" }) {
			l.name = i
			break
		}
	}
	if err := cmp.Or(errLatitude, errLongitude, errChannel, l.checkHemispheres(t)); err != nil {
		return l, table.Place{Line: t.HeaderLine}.Errorf("%w", err)
	}
	return l, nil
}

// checkHemispheres refuses a header that keeps part of a coordinate outside its cell, such as
// "Longitude (W)" or "lon_dir". Reading the cell alone would put every site in the wrong place.
func (l layout) checkHemispheres(t *table.Table) error {
	if t.HasGeometry {
		return nil
	}
	for i, title := range t.Header {
		var apart bool
		switch i {
		case l.latitude:
			apart = column.Mentions(title, "s", "south") && !column.Mentions(title, "n", "north", "m") && unsigned(t, i, 'S')
		case l.longitude:
			apart = column.Mentions(title, "w", "west") && !column.Mentions(title, "e", "east") && unsigned(t, i, 'W')
		default:
			apart = column.Mentions(title, "lat", "latitude", "lon", "long", "longitude") &&
				column.Mentions(title, "dir", "direction", "hemisphere", "ns", "ew", "ref", "minutes", "seconds", "sec")
		}
		if apart {
			return fmt.Errorf("the column %q gives part of a coordinate apart from the rest; write each whole, as in -121.5 or 121 30 W", title)
		}
	}
	return nil
}

// unsigned reports whether no cell of a column has a minus sign or the given hemisphere letter.
func unsigned(t *table.Table, index int, letter rune) bool {
	return !slices.ContainsFunc(t.Rows, func(row table.Row) bool {
		return strings.ContainsAny(strings.ToUpper(row.Cell(index)), "-−"+string(letter))
	})
}

// describe lists the columns in use, for the report.
func (l layout) describe(header []string) []string {
	var uses []string
	for i, index := range []int{l.name, l.latitude, l.longitude, l.channel} {
		if index != column.None {
			uses = append(uses, fmt.Sprintf("%s from %q", [...]string{"ids", "latitude", "longitude", "channels"}[i], header[index]))
		}
	}
	return uses
}

// points returns the positions that a row writes: none if both its coordinates are empty.
func (l layout) points(row table.Row) []table.Point {
	if p := (table.Point{Latitude: row.Cell(l.latitude), Longitude: row.Cell(l.longitude)}); p != (table.Point{}) {
		return []table.Point{p}
	}
	return row.Points
}
