// Package sites turns other people's site files into a scenario.
//
// [Read] takes one file of stations, CPEs or microphones: GeoJSON, or a table with latitude and
// longitude columns. [Place] projects the sites of one or more files onto a scenario's map.
// The package opens no files itself, so it also runs in a browser.
package sites

import (
	"errors"
	"fmt"
	"io"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// Options holds what a file cannot say about itself. The zero value is ready to use.
type Options struct {
	// Plan gives channel numbers their frequencies. The default is band.US.
	Plan band.Plan
	// Mode says whether Place keeps the sites that a scenario has of the file's kind.
	Mode Mode
}

// File holds the sites of one file, in its order.
type File struct {
	sites  []site
	report Report
	mode   Mode
	// planar means that positions are km on a map, not places on Earth.
	planar bool
}

// site is a site that is not yet on a map. Its name may be empty or shared.
type site struct {
	Position
	name       string
	channelMHz float64
	place      table.Place
	// latitudeSigned and longitudeSigned mean that the file spelt out the hemisphere.
	latitudeSigned, longitudeSigned bool
}

// Read reads a file that holds one kind of site. The name is only for errors and the report:
// the format and the encoding are recognised from the content.
// An error begins with the name, and wraps one that gives the line and the cause.
func Read(name string, r io.Reader, kind scenario.Kind, options Options) (*File, error) {
	f := &File{report: Report{File: name, Kind: kind}, mode: options.Mode}
	if err := f.read(r, options); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return f, nil
}

func (f *File) read(r io.Reader, options Options) error {
	if _, ok := idPrefixes[f.report.Kind]; !ok {
		return errors.New("only stations, CPEs and microphones can be imported")
	}
	data, err := io.ReadAll(io.LimitReader(r, scenario.MaxFileBytes+1))
	if err != nil {
		return err
	}
	if len(data) > scenario.MaxFileBytes {
		return fmt.Errorf("the file is too large: the limit is %d MB", scenario.MaxFileBytes>>20)
	}
	t, err := table.Read(data)
	if err != nil {
		return err
	}
	if err := f.addRows(t, options); err != nil {
		return err
	}
	f.report.Sites = len(f.sites)
	// Having no microphones is ordinary; having rows and no use for any of them is not.
	switch {
	case len(f.sites) == 0 && len(f.report.Skipped) > 0:
		return fmt.Errorf("no %ss: skipped %s", f.report.Kind, f.report.Skipped[0])
	case len(f.sites) == 0 && f.report.Kind != scenario.KindMicrophone:
		return fmt.Errorf("the file lists no %ss", f.report.Kind)
	}
	return checkSigns(f.sites)
}

// ParseChannels reads a list such as "24,25,26" or "533, 539 MHz" and returns it in MHz.
// A whole number that the plan has is a channel number, unless "MHz" follows it.
func ParseChannels(list string, plan band.Plan) ([]float64, error) {
	frequencies, _, err := notation.Channels{Plan: plan}.List(list)
	if err == nil && len(frequencies) == 0 {
		err = errors.New("the list of channels is empty")
	}
	return frequencies, err
}
