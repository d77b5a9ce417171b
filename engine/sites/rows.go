package sites

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// maxPairs bounds the work on microphones before merging: a row is its positions times its channels.
const maxPairs = 2_000_000

// rowReader turns a table's rows into a file's sites.
type rowReader struct {
	*File
	layout   layout
	channels notation.Channels
	// numbered means that some channel was given by its number.
	numbered bool
	seen     map[emitter]bool
	merged   int
	skipped  skips
}

// emitter is all that tells one microphone from another.
type emitter struct {
	Position
	channelMHz float64
}

func (f *File) addRows(t *table.Table, options Options) error {
	l, err := findLayout(t, f.report.Kind)
	if err != nil {
		return err
	}
	r := rowReader{File: f, layout: l, channels: notation.Channels{Plan: options.Plan}, seen: map[emitter]bool{}}
	r.channels.InMHz = l.channel != column.None && column.Mentions(t.Header[l.channel], "mhz", "frequency", "frequencies", "freq")
	for _, row := range t.Rows {
		if err := r.addRow(row); err != nil {
			return row.Errorf("%w", err)
		}
	}
	f.report.Format, f.report.Columns = t.Format, l.describe(t.Header)
	f.report.Skipped, f.report.Assumed = r.skipped.describe(), t.Assumed
	if r.merged > 0 {
		f.report.Skipped = append(f.report.Skipped, count(r.merged, "microphone")+" with the position and channel of an earlier one")
	}
	if r.numbered {
		f.report.Assumed = append(f.report.Assumed, fmt.Sprintf("channel numbers are %v ones", options.Plan))
	}
	return nil
}

func (r *rowReader) addRow(row table.Row) error {
	points := r.layout.points(row)
	if row.Skip != "" || len(points) == 0 {
		r.skipped.add(cmp.Or(row.Skip, "no position"), row.Place)
		return nil
	}
	frequencies, err := r.frequencies(row)
	if err != nil {
		return err
	}
	name := tidyName(row.Cell(r.layout.name))
	for _, p := range points {
		s, err := parsePoint(p)
		if err != nil {
			return err
		}
		s.name, s.place = name, row.Place
		for _, s.channelMHz = range frequencies {
			if err := r.add(s); err != nil {
				return err
			}
		}
	}
	return nil
}

// frequencies returns a value for each site at one of the row's positions: a lone zero unless they are microphones.
func (r *rowReader) frequencies(row table.Row) ([]float64, error) {
	if r.layout.channel == column.None {
		return []float64{0}, nil
	}
	decimalComma := strings.Contains(row.Cell(r.layout.latitude)+row.Cell(r.layout.longitude), ",")
	frequencies, numbered, err := r.channels.Cell(row.Cell(r.layout.channel), decimalComma)
	if err == nil && len(frequencies) == 0 {
		// Skipping it would leave a real microphone unprotected.
		err = errors.New("the microphone has no channel")
	}
	r.numbered = r.numbered || numbered
	return frequencies, err
}

func (r *rowReader) add(s site) error {
	kind := r.report.Kind
	if kind == scenario.KindMicrophone {
		key := emitter{s.Position, s.channelMHz}
		if r.seen[key] {
			if r.merged++; r.merged > maxPairs {
				return fmt.Errorf("too many repeated microphones: the limit is %d", maxPairs)
			}
			return nil
		}
		r.seen[key] = true
	}
	if len(r.sites) == kind.Limit() {
		return fmt.Errorf("too many %ss: the limit is %d", kind, kind.Limit())
	}
	r.sites = append(r.sites, s)
	return nil
}

func parsePoint(p table.Point) (site, error) {
	latitude, errLatitude := notation.Latitude.Parse(p.Latitude)
	longitude, errLongitude := notation.Longitude.Parse(p.Longitude)
	if err := cmp.Or(errLatitude, errLongitude); err != nil {
		_, errLatitude = notation.Latitude.Parse(p.Longitude)
		_, errLongitude = notation.Longitude.Parse(p.Latitude)
		if errLatitude == nil && errLongitude == nil {
			err = fmt.Errorf("%w; are latitude and longitude swapped?", err)
		}
		return site{}, err
	}
	return site{
		Position:       Position{latitude.Degrees, longitude.Degrees},
		latitudeSigned: latitude.Signed, longitudeSigned: longitude.Signed,
	}, nil
}

// tidyName puts a name on one line with single spaces, and changes nothing else.
func tidyName(name string) string {
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}
