package raster

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// metresPerFoot serves for every sort of foot. They differ by 3 cm at most in the height of any mountain.
const metresPerFoot = 0.3048

// lengthUnit is a unit with the ways to spell it. Its plural comes first.
type lengthUnit struct {
	metres float64
	names  []string
}

var lengthUnits = []lengthUnit{
	{metresPerFoot, []string{"feet", "foot", "ft", "ftus", "usft", "ftintl", "usfeet", "sft", "ift"}},
	{1, []string{"metres", "metre", "meters", "meter", "m", "masl", "mamsl"}},
	{0.1, []string{"decimetres", "decimetre", "decimeters", "decimeter", "dm"}},
	{0.01, []string{"centimetres", "centimetre", "centimeters", "centimeter", "cm"}},
	{0.001, []string{"millimetres", "millimetre", "millimeters", "millimeter", "mm"}},
	{1000, []string{"kilometres", "kilometre", "kilometers", "kilometer", "km"}},
}

// noUnit is what programs write where they have no unit to give.
var noUnit = []string{"", "no", "none", "unknown", "unspecified", "undefined"}

// plainWords leaves a name's letters in lower case, with one space between its words.
func plainWords(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r < 'a' || r > 'z' }), " ")
}

// unitNamed goes by the first word that is a unit, as in "US survey foot" or "metres above sea level".
func unitNamed(name string) lengthUnit {
	if strings.ContainsAny(name, "/") || strings.HasPrefix(name, "0.") { // "m/s" is no length, and "0.1 m" no metre.
		return lengthUnit{}
	}
	for word := range strings.FieldsSeq(plainWords(name)) {
		if i := slices.IndexFunc(lengthUnits, func(u lengthUnit) bool { return slices.Contains(u.names, word) }); i >= 0 {
			return lengthUnits[i]
		}
	}
	return lengthUnit{}
}

// metresPer returns zero for a unit that is not known.
func metresPer(name string) float64 { return unitNamed(name).metres }

// band is what a file says of its stored numbers.
type band struct {
	noData []float64
	// A stored value times scale, plus offset, is in the unit.
	scale, offset float64
	unit          string
}

// setUnits settles how stored numbers become metres. As in GDAL, an .aux.xml file overrules the band,
// and the band's unit overrules the system's.
func (r *Raster) setUnits(stored band, system crs) error {
	stored = r.input.aux.overrule(stored)
	r.noData, r.scale, r.offset = stored.noData, cmp.Or(stored.scale, 1), stored.offset
	names := slices.DeleteFunc([]string{stored.unit, system.heightUnit}, func(name string) bool {
		return slices.Contains(noUnit, strings.ToLower(name))
	})
	if len(names) == 0 {
		return nil
	}
	unit := unitNamed(names[0])
	if unit.metres == 0 {
		return fmt.Errorf("it gives the unit of its heights as %.40q, and only m, dm, cm, mm, km and feet are known", names[0])
	}
	if len(names) > 1 && metresPer(names[1]) != unit.metres {
		r.warn("its heights are taken to be in %s, as its band says, though its vertical system says %.40q", unit.names[0], names[1])
	}
	r.metresPerUnit = unit.metres
	if system.depths {
		r.metresPerUnit = -unit.metres
		r.Format += " of depths"
	}
	if unit.metres != 1 {
		r.Format += " in " + unit.names[0]
	}
	r.scale *= r.metresPerUnit
	r.offset *= r.metresPerUnit
	return nil
}

// declare takes one of a band's properties, by GDAL's name for it. It passes over a value that is missing.
func (b *band) declare(property, value string) {
	number, err := strconv.ParseFloat(value, 64)
	switch isNumber := err == nil && !math.IsNaN(number); {
	case property == "unittype":
		b.unit = cmp.Or(value, b.unit)
	case property == "nodata" && isNumber:
		b.noData = append(b.noData, number)
	case property == "scale" && isNumber:
		b.scale = number
	case property == "offset" && isNumber:
		b.offset = number
	}
}
