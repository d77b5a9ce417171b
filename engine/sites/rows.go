package sites

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// rowReader turns a table's rows into a file's sites.
type rowReader struct {
	*File
	convention convention
	name       int
	// channels is nil for stations and CPEs, and tv for all but TV.
	channels *channelColumns
	tv       *tvColumns
	// heights is nil unless the sites get heights of their own.
	heights *heightColumn
	seen    map[emitter]bool
	merged  int
	skipped skips
	// previous is the last row that gave a site.
	previous table.Row
	// unplaced are the microphones or transmitters that are left out.
	unplaced []string
	// hidden are the rows that a spreadsheet does not show.
	hidden []string
	// quoted means that an id may have an apostrophe before it, for spreadsheets.
	quoted bool
}

// emitter is all that tells one microphone from another.
type emitter struct {
	location
	channelMHz, heightM float64
}

func (f *File) addRows(t *table.Table) error {
	r, err := layout{f, t}.newRowReader()
	if err != nil {
		return err
	}
	f.sites = make([]site, 0, min(len(t.Rows), r.limit()))
	for _, row := range t.Rows {
		if err := r.addRow(row); err != nil {
			return row.Errorf("%w", err)
		}
	}
	f.planar = r.convention.unit != ""
	f.eastOrWest = r.convention.isPacked() && !slices.ContainsFunc(f.sites, func(s site) bool { return s.longitudeSigned })
	f.report.Skipped = append(f.report.Skipped, r.skipped.describe()...)
	r.warnOfRows()
	if r.merged > 0 {
		f.skipMerged(r.merged)
	}
	if f.numbered {
		f.assume("channel numbers are %v ones", f.options.Plan)
	}
	if r.tv != nil {
		r.tv.describe(f)
	}
	if r.heights != nil {
		r.heights.describe(f)
	}
	if r.channels != nil {
		return r.channels.finish(f)
	}
	return nil
}

func (r *rowReader) warnOfRows() {
	if len(r.hidden) > 0 {
		r.warn("read %s, which the spreadsheet does not show: %s; delete any that is not wanted", count(len(r.hidden), "hidden row"), firstFew(r.hidden))
	}
	r.warnUnprotected(r.unplaced)
	fractional := func(s site) bool {
		return s.Latitude != math.Trunc(s.Latitude) || s.Longitude != math.Trunc(s.Longitude)
	}
	if !r.planar && len(r.sites) > 0 && !slices.ContainsFunc(r.sites, fractional) {
		r.warn(`every position is in whole degrees, which may be 78 km out; title any minutes and seconds as in "lat min" and "lat sec"`)
	}
}

func (f *File) warnUnprotected(sites []string) {
	if len(sites) > 0 {
		f.warn("%s left unprotected, for want of a point: %s", count(len(sites), f.report.Kind.String()), firstFew(sites))
	}
}

func (f *File) skipMerged(microphones int) {
	f.skip("%s with the position and channel of an earlier one", count(microphones, "microphone"))
}

func (l layout) newRowReader() (r *rowReader, err error) {
	r = &rowReader{File: l.File, seen: map[emitter]bool{}}
	r.name, err = l.nameColumn()
	if err != nil {
		return nil, err
	}
	l.use("ids", r.name)
	r.quoted = l.exported && !slices.Contains([]string{"GeoJSON", "KML", "KMZ"}, l.Format)
	own, err := l.withOwnPositions()
	if err != nil {
		return nil, err
	}
	columns, err := own.findPoints()
	if err != nil {
		return nil, err
	}
	if err := l.gatherPoints(columns); err != nil {
		return nil, err
	}
	r.convention, err = l.findConvention(columns)
	if err != nil || len(l.Rows) == 0 {
		return r, err
	}
	if !isNetwork(l.report.Kind) {
		r.channels, err = l.findChannels()
		if err != nil {
			return nil, err
		}
	}
	if l.report.Kind == scenario.KindTV {
		r.tv, err = l.findTV()
	} else {
		r.heights, err = l.findHeights()
	}
	return r, err
}

func (r *rowReader) addRow(row table.Row) error {
	if row.Skip != "" || len(row.Points) == 0 {
		return r.skipRow(row)
	}
	r.previous = row
	if row.Hidden {
		r.hidden = append(r.hidden, r.describe(row))
	}
	mark := decimalMark(row.Points[0].Latitude + row.Points[0].Longitude)
	frequencies := []float64{0}
	var tv *scenario.Transmitter
	var err error
	if r.channels != nil {
		frequencies, err = r.channels.read(r.File, row, mark)
	}
	if r.tv != nil && err == nil {
		tv, err = r.tv.read(row, mark)
	}
	heightM := 0.0
	if r.heights != nil && err == nil {
		heightM, err = r.heights.read(row, mark)
	}
	if err != nil {
		return err
	}
	name := r.nameOf(row)
	for _, p := range row.Points {
		s, err := r.convention.parse(p)
		if err != nil {
			return err
		}
		s.name, s.place, s.tv, s.heightM = name, row.Place, tv, heightM
		for _, mhz := range frequencies {
			s.channelMHz = mhz
			if err := r.add(s); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *rowReader) nameOf(row table.Row) string {
	switch name := row.Cell(r.name); {
	case r.quoted:
		return strings.TrimPrefix(name, "'")
	case r.exported:
		return name
	default:
		return tidyName(name)
	}
}

func (r *rowReader) describe(row table.Row) string {
	return site{name: r.nameOf(row), place: row.Place}.whoAndWhere()
}

// skipRow names a microphone or a transmitter that it leaves out. It refuses one that seems to continue the row above,
// as the rows under a merged cell do once they are saved as CSV.
func (r *rowReader) skipRow(row table.Row) error {
	reason := cmp.Or(row.Skip, table.NoPosition)
	r.skipped.add(reason, row.Place)
	if r.channels == nil || reason != table.NoPosition && reason != table.NotAPoint || !r.channels.givenIn(row) {
		return nil
	}
	if reason == table.NoPosition && r.continuesPrevious(row) {
		return fmt.Errorf("the %s has a channel but no position; if it shares that of %v, fill it in, and otherwise delete the row",
			r.report.Kind, r.previous.Place)
	}
	r.unplaced = append(r.unplaced, r.describe(row))
	return nil
}

// continuesPrevious reports whether a table's row lacks a name of its own, or the first cell that the last site's row had.
func (r *rowReader) continuesPrevious(row table.Row) bool {
	if row.Feature != 0 || r.previous.Cells == nil {
		return false
	}
	name := r.nameOf(row)
	return name == "" || name == r.nameOf(r.previous) || row.Cell(0) == "" && r.previous.Cell(0) != ""
}

// limit is above a scenario's when most of the sites may yet be left out.
func (r *rowReader) limit() int {
	if kind := r.report.Kind; isNetwork(kind) && r.options.Region == nil {
		return kind.Limit()
	}
	return table.MaxRows
}

func (r *rowReader) add(s site) error {
	pause.Point()
	if r.report.Kind == scenario.KindMicrophone && !r.exported {
		key := emitter{s.location, s.channelMHz, s.heightM}
		if r.seen[key] {
			r.merged++
			if r.merged > table.MaxRows {
				return fmt.Errorf("too many repeated microphones: the limit is %d", table.MaxRows)
			}
			return nil
		}
		r.seen[key] = true
	}
	if len(r.sites) == r.limit() {
		return r.tooMany(r.limit())
	}
	r.sites = append(r.sites, s)
	return nil
}

func (f *File) tooMany(limit int) error {
	return fmt.Errorf("too many %ss: the limit is %d; cut out a smaller region%s", f.report.Kind, limit, f.options.hint("with", Around, "LAT,LON"))
}

// tidyName puts a name on one line with single spaces, and changes nothing else.
func tidyName(name string) string {
	isGap := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	return strings.Join(strings.FieldsFunc(name, isGap), " ")
}
