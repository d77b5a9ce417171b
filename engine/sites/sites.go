// Package sites turns other people's site files into a scenario.
//
// [Read] takes one file of stations, CPEs, microphones or TV transmitters: CSV, TSV, xlsx, GeoJSON,
// KML, KMZ, GPX, a zipped shapefile or SPLAT! qth. [Place] projects the sites of one or more files onto a scenario's map, and [Open]
// does both for a single file. The package opens no files itself, so it also runs in a browser.
package sites

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
	"github.com/wransim/wransim/engine/sites/internal/text"
)

// File holds the sites of one file, in its order.
type File struct {
	sites   []site
	report  Report
	options Options
	// planar means that the sites are points on a map, not places on Earth.
	planar bool
	// eastOrWest means that the file leaves the hemisphere of its longitudes open.
	eastOrWest bool
	// numbered means that some channel was given by its number.
	numbered bool
	// exported means that wransim wrote the file, so its sites and ids are to be kept as they are.
	exported bool
	// strays are microphones or TV transmitters that seem misplaced. Place knows whether that matters.
	strays []stray
}

// site is a site that is not yet on a map. Its name may be empty or shared.
type site struct {
	location
	name       string
	channelMHz float64
	// heightM is zero for the model's height, and for a TV transmitter.
	heightM float64
	// tv is shared by the transmitters of one row.
	tv    *scenario.Transmitter
	place table.Place
	// latitudeSigned and longitudeSigned mean that the hemisphere was stated.
	latitudeSigned, longitudeSigned bool
}

// location has a point if its file is planar, and otherwise a position.
type location struct {
	Position
	point scenario.Point
}

// isNetwork tells stations and CPEs from the incumbents that they protect.
func isNetwork(kind scenario.Kind) bool {
	return kind == scenario.KindStation || kind == scenario.KindCPE
}

// Read reads a file that holds one kind of site. The name is only for errors and the report:
// the format and the encoding are recognised from the content. A command that they suggest takes the name
// as the file's path, unless it is empty or "standard input".
// An error begins with the name, and wraps one that gives the line and the cause.
func Read(name string, r io.Reader, kind scenario.Kind, options Options) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, scenario.MaxFileBytes+1))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return parse(name, data, kind, options)
}

func parse(name string, data []byte, kind scenario.Kind, options Options) (*File, error) {
	f := &File{report: Report{File: name, Kind: kind}, options: options}
	if err := f.read(data); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return f, nil
}

func (f *File) read(data []byte) error {
	kind := f.report.Kind
	if !slices.Contains(scenario.Kinds(), kind) {
		return errors.New("say what kind of sites the file holds")
	}
	if len(data) > scenario.MaxFileBytes {
		return fmt.Errorf("the file is too large: the limit is %d MB", scenario.MaxFileBytes>>20)
	}
	if err := f.options.Validate(); err != nil {
		return err
	}
	t, err := f.readTable(data)
	if err != nil {
		return err
	}
	if err := (layout{f, t}).keepKind(); err != nil {
		return err
	}
	if err := f.addRows(t); err != nil {
		return err
	}
	// Having no incumbents is ordinary; having rows and no use for any of them is not.
	switch {
	case len(f.sites) == 0 && len(f.report.Skipped) > 0 && (len(t.Rows) > 0 || isNetwork(kind)):
		return fmt.Errorf("no %ss: skipped %s", kind, f.report.Skipped[len(f.report.Skipped)-1])
	case len(f.sites) == 0 && isNetwork(kind):
		return fmt.Errorf("the file lists no %ss", kind)
	case len(f.sites) == 0:
		f.warn("the file has no rows of %ss, so none is protected", kind)
	}
	if err := f.checkStrays(); err != nil {
		return err
	}
	return f.cutRegion()
}

func (f *File) readTable(data []byte) (*table.Table, error) {
	o := f.options
	encodings, err := o.encodings()
	if err != nil {
		return nil, err
	}
	wanted := table.Options{Encodings: encodings, Sheet: o.Settings[Sheet]}
	if f.report.File != "standard input" {
		wanted.File = f.report.File
	}
	for _, setting := range []Setting{LatitudeColumn, LongitudeColumn, PositionColumn} {
		if title := o.Settings[setting]; title != "" {
			wanted.PositionTitles = append(wanted.PositionTitles, title)
		}
	}
	wanted.Titles = []string{o.Settings[IDColumn], o.Settings[ChannelColumn], o.Settings[PowerColumn], o.Settings[HeightColumn]}
	t, err := table.Read(data, wanted)
	switch {
	case errors.Is(err, table.ErrNoHeader) && o.Hint != nil:
		return nil, fmt.Errorf("%w (add one, or name them with %s and %s)", err, o.Hint(LatitudeColumn, "TITLE"), o.Hint(LongitudeColumn, "TITLE"))
	case errors.Is(err, table.ErrSheets):
		return nil, fmt.Errorf("%w%s", err, o.hint("or use", Sheet, "NAME"))
	case err != nil:
		return nil, err
	}
	f.report.Format, f.report.Assumed, f.report.Warnings = t.Format, t.Assumed, t.Warnings
	remedy := "save the file as UTF-8" + o.hint("or use", Encoding, "NAME")
	switch t.Guessed {
	case text.Western:
		f.assume("text that is not UTF-8 is Windows-1252; if names look wrong, %s", remedy)
	case text.Doubtful:
		f.warn("the text is not UTF-8 and does not look like Windows-1252, so names are likely to be garbled; %s", remedy)
	}
	return t, nil
}

// assume, skip and warn clip a list before they add to it, since a copy of the file may share it.
func (f *File) assume(format string, args ...any) {
	f.report.Assumed = append(slices.Clip(f.report.Assumed), fmt.Sprintf(format, args...))
}

func (f *File) skip(format string, args ...any) {
	f.report.Skipped = append(slices.Clip(f.report.Skipped), fmt.Sprintf(format, args...))
}

func (f *File) warn(format string, args ...any) {
	f.report.Warnings = append(slices.Clip(f.report.Warnings), fmt.Sprintf(format, args...))
}

// ParseChannels reads a list such as "24,25,26", "24-26" or "533, 539 MHz" and returns it in MHz.
// A whole number that the plan has is a channel number, unless "MHz" follows it.
func ParseChannels(list string, plan band.Plan) ([]float64, error) {
	frequencies, _, err := notation.Channels{Plan: plan}.List(list)
	if err == nil && len(frequencies) == 0 {
		err = errors.New("the list of channels is empty")
	}
	return frequencies, err
}

// ParsePosition reads a latitude and a longitude, such as "44.05,-121.3" or "44°03'N 121°18'W".
func ParsePosition(text string) (Position, error) {
	shape, err := notation.ParseShape(text)
	if err != nil || len(shape.Pairs) != 1 || shape.WKT {
		return Position{}, fmt.Errorf("%.60q is not a latitude and a longitude, such as 44.05,-121.3", text)
	}
	latitude, errLatitude := notation.Latitude.Parse(shape.Pairs[0].First)
	longitude, errLongitude := notation.Longitude.Parse(shape.Pairs[0].Second)
	return Position{latitude.Degrees, longitude.Degrees}, cmp.Or(errLatitude, errLongitude)
}
