package scenario

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/wransim/wransim/engine/pause"
)

func (t *tokens) terrain(into **Terrain) error {
	const path = "terrain"
	var grid Grid
	var heights []float64
	var credit string
	readRow := func(path string) (err error) {
		pause.Point()
		before := len(heights)
		heights, err = t.appendNumbers(heights, path, MaxTerrainSide)
		if err != nil {
			return err
		}
		length := len(heights) - before
		grid.Rows++
		if grid.Rows > 1 && length != grid.Columns {
			return t.fault(fmt.Errorf("%s has %d heights, where the first row has %d", path, length, grid.Columns))
		}
		grid.Columns = length
		return nil
	}
	_, err := t.object(path,
		t.numberField(path, "west_km", true, &grid.NorthWest.X),
		t.numberField(path, "north_km", true, &grid.NorthWest.Y),
		t.numberField(path, "step_km", true, &grid.StepKm),
		field{"credit", false, func() error { return t.string(path+".credit", &credit) }},
		field{"heights_m", true, func() error { return t.list(path+".heights_m", MaxTerrainSide, readRow) }})
	if err != nil {
		return err
	}
	terrain, err := NewTerrain(grid, heights)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	terrain.credit = credit
	*into = terrain
	return nil
}

// appendNumbers reads a list of numbers. A terrain has up to millions, and a token for each is
// slow, so tokens are read only to find what is wrong with a list.
func (t *tokens) appendNumbers(numbers []float64, path string, limit int) ([]float64, error) {
	if all, ok := appendPlainList(numbers, t.rest(), limit); ok {
		if err := t.decoder.Decode(new(json.RawMessage)); err != nil {
			return nil, t.fault(fmt.Errorf("not valid JSON in %s: %w", path, err))
		}
		return all, nil
	}
	var list []float64
	err := readList(t, path, limit, &list, t.number)
	return append(numbers, list...), err
}

// appendPlainList parses the list of numbers that text starts with.
func appendPlainList(numbers []float64, text []byte, limit int) ([]float64, bool) {
	list, _, closed := bytes.Cut(text, []byte("]"))
	list, opened := bytes.CutPrefix(list, []byte("["))
	if !opened || !closed || bytes.Count(list, []byte(",")) >= limit || bytes.ContainsAny(list, "nN") {
		return nil, false
	}
	for digits := range bytes.SplitSeq(list, []byte(",")) {
		number, err := strconv.ParseFloat(string(bytes.TrimSpace(digits)), 64)
		if err != nil {
			return nil, false
		}
		numbers = append(numbers, number)
	}
	return numbers, true
}

// text returns the terrain as the file holds it, a row to a line.
func (t *Terrain) text() string {
	text := fmt.Appendf(nil, `{"west_km": %v, "north_km": %v, "step_km": %v, `, t.grid.NorthWest.X, t.grid.NorthWest.Y, t.grid.StepKm)
	if t.credit != "" {
		quoted, _ := oneLine(t.credit) // Any string can be encoded.
		text = fmt.Appendf(text, `"credit": %s, `, quoted)
	}
	text = append(text, `"heights_m": [`...)
	for row := range t.grid.Rows {
		pause.Point()
		if row > 0 {
			text = append(text, ',')
		}
		text = append(text, "\n    ["...)
		for _, height := range t.row(row) {
			text = append(strconv.AppendFloat(text, height, 'g', -1, 64), ',')
		}
		text[len(text)-1] = ']'
	}
	return string(append(text, "\n  ]}"...))
}
