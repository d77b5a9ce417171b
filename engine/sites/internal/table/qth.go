package table

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/text"
)

// maxLocations bounds the .qth files in one archive, each of which is searched for its .lrp file.
const maxLocations = 10_000

// qth is a site location file of SPLAT!, which has these four lines.
type qth struct {
	name, latitude, west, height string
	// frequency and erp come from the site's .lrp file, and are empty without one.
	frequency, erp string
}

// valueLines returns a SPLAT! file's first lines, without the comments that follow semicolons.
func valueLines(content string, most int) []string {
	var lines []string
	for line := range strings.Lines(strings.TrimSpace(content)) {
		line, _, _ = strings.Cut(line, ";")
		line = strings.TrimSpace(line)
		if line != "" && len(lines) < most {
			lines = append(lines, line)
		}
	}
	return lines
}

// parseQTH allows a file with no height, and notes after the height.
func parseQTH(content string) (qth, bool) {
	name, rest, _ := strings.Cut(strings.TrimSpace(content), "\n")
	lines := Row{Cells: valueLines(rest, 4)}
	site := qth{name: strings.TrimSpace(name), latitude: lines.Cell(0), west: lines.Cell(1), height: lines.Cell(2)}
	_, err := notation.Metres.Parse(cmp.Or(site.height, "0"), ".")
	return site, err == nil && notation.IsAngle(site.latitude) && notation.IsAngle(site.west) && !notation.IsAngle(lines.Cell(3))
}

// row turns degrees west, which run from -360 to 360, into a signed longitude. A height is in feet unless marked.
func (q qth) row() (Row, error) {
	axis := notation.Longitude
	axis.Limit = 360
	angle, err := axis.Parse(q.west)
	if err != nil {
		return Row{}, Place{Line: 3}.Errorf("%w", err)
	}
	if lettered := strings.ContainsAny(q.west, "EWew"); !lettered {
		angle.Degrees = -angle.Degrees
	}
	height := q.height
	if quantity, err := notation.Metres.Parse(height, "."); err == nil {
		toMetres := notation.Metres[cmp.Or(quantity.Unit, "ft")]
		height = strconv.FormatFloat(toMetres(quantity.Value), 'g', 12, 64)
	}
	longitude := fmt.Sprintf("%+.10f", math.Remainder(angle.Degrees, 360))
	return Row{Place: Place{Line: 2}, Cells: []string{q.name, height, q.frequency, q.erp}, Points: []Point{{q.latitude, longitude}}}, nil
}

func newQTHTable() *Table {
	return &Table{Format: "SPLAT! qth", Header: []string{"name", "height (m)", "frequency (MHz)", "ERP (W)"}, HasGeometry: true,
		Assumed: []string{"longitudes count westwards, and heights are in feet unless marked m, as in SPLAT!"}}
}

func qthTable(site qth) (*Table, error) {
	row, err := site.row()
	if err != nil {
		return nil, err
	}
	t := newQTHTable()
	return t, t.add(row)
}

// readQTHs makes a row of each location file.
func (a *archive) readQTHs(files []*zip.File, options Options) (*Table, error) {
	if len(files) > maxLocations || len(a.files) > 5*maxLocations {
		return nil, fmt.Errorf("too many .qth files: the limit is %d", maxLocations)
	}
	t := newQTHTable()
	for i, f := range files {
		row, guessed, err := a.readQTH(f, options)
		if err != nil {
			return nil, fmt.Errorf("%.60s: %w", f.Name, err)
		}
		row.Place = Place{Feature: i + 1}
		t.Guessed = max(t.Guessed, guessed)
		if err := t.add(row); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (a *archive) readQTH(f *zip.File, options Options) (Row, text.Guess, error) {
	data, errRead := a.read(f)
	parameters, errParameters := a.beside(f, ".lrp")
	content, guessed, errText := text.Decode(data, options.Encodings)
	if err := cmp.Or(errRead, errParameters, errText); err != nil {
		return Row{}, guessed, err
	}
	site, isQTH := parseQTH(content)
	if !isQTH {
		return Row{}, guessed, errors.New("a .qth file has four lines: a name, a latitude, a longitude west and a height")
	}
	const frequencyLine, erpLine = 3, 8
	lines := Row{Cells: valueLines(string(parameters), erpLine+1)}
	site.frequency, site.erp = lines.Cell(frequencyLine), lines.Cell(erpLine)
	row, err := site.row()
	if err == nil {
		_, err = notation.Latitude.Parse(site.latitude)
	}
	return row, guessed, err
}
