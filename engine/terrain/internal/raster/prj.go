package raster

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// parsePrj reads a .prj file: well-known text of any version, or ArcInfo's older list of words.
func parsePrj(text string) (system crs, found bool) {
	text = strings.ReplaceAll(text, "\x00", "") // This is enough for UTF-16, since only ASCII matters.
	root := parseWKT(text)
	if root.find("GEOGCS", "GEOGCRS", "GEODCRS", "PROJCS", "PROJCRS") == nil {
		return parseArcInfo(text)
	}
	system = root.crs()
	if shift := toWGS84.FindStringSubmatch(text); shift != nil {
		system.datum.shiftM = math.Hypot(math.Hypot(numberOrZero(shift[1]), numberOrZero(shift[2])), numberOrZero(shift[3]))
	}
	return system, true
}

// overruledBy returns the system that a text gives, if it gives one. The heights stay as they were if it is silent on them.
func (c crs) overruledBy(text string) crs {
	other, found := parsePrj(text)
	if !found {
		return c
	}
	if other.heightUnit == "" {
		other.heightUnit, other.depths = c.heightUnit, c.depths
	}
	return other
}

var (
	// toWGS84 also finds the shift in a datum's name, which is where GDAL puts it for ESRI.
	toWGS84     = regexp.MustCompile(`(?i)towgs84[\[_=]\s*(-?[\d.]+)[,_]\s*(-?[\d.]+)[,_]\s*(-?[\d.]+)`)
	zoneInName  = regexp.MustCompile(`(?i)UTM.?zone.?(\d+)([NS])$`)
	wktToken    = regexp.MustCompile(`"[^"]*"|\w+\s*[\[(]|[\])]|[\w.+-]+`)
	arcInfoLine = regexp.MustCompile(`([A-Za-z]+)[ \t]+(\S+)`)
)

func numberOrZero(text string) float64 {
	value, _ := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return value
}

// wkt is one KEYWORD[...] of well-known text. Nil stands for one that is missing, and has nothing in it.
type wkt struct {
	keyword  string
	values   []string
	children []*wkt
}

func parseWKT(text string) *wkt {
	open := []*wkt{{}}
	for _, token := range wktToken.FindAllString(text[:min(len(text), 64<<10)], -1) {
		parent := open[len(open)-1]
		switch token[len(token)-1] {
		case '[', '(':
			child := &wkt{keyword: strings.ToUpper(strings.TrimSpace(token[:len(token)-1]))}
			parent.children = append(parent.children, child)
			open = append(open, child)
		case ']', ')':
			open = open[:max(len(open)-1, 1)]
		default:
			parent.values = append(parent.values, strings.Trim(token, `"`))
		}
	}
	return open[0]
}

func (w *wkt) value(i int) string {
	if w == nil || i >= len(w.values) {
		return ""
	}
	return w.values[i]
}

// first returns the first element at any depth that passes a test.
func (w *wkt) first(passes func(*wkt) bool) *wkt {
	if w == nil || passes(w) {
		return w
	}
	for _, child := range w.children {
		if found := child.first(passes); found != nil {
			return found
		}
	}
	return nil
}

func (w *wkt) find(keywords ...string) *wkt {
	return w.first(func(e *wkt) bool { return slices.Contains(keywords, e.keyword) })
}

// unit returns a system's own unit, and not that of its ellipsoid or parameters. Version 2 may give it inside an axis.
func (w *wkt) unit() *wkt {
	if w == nil {
		return nil
	}
	for _, child := range w.children {
		if slices.Contains([]string{"UNIT", "ANGLEUNIT", "LENGTHUNIT", "AXIS"}, child.keyword) {
			if unit := child.find("UNIT", "ANGLEUNIT", "LENGTHUNIT"); unit != nil {
				return unit
			}
		}
	}
	return nil
}

// lengthUnit names a system's unit, by its size if that is a usual one, since writers spell the names as they like.
func (w *wkt) lengthUnit() string {
	unit := w.unit()
	switch size := numberOrZero(unit.value(1)); {
	case size == 1:
		return "metre"
	case math.Abs(size-metresPerFoot) < 1e-5:
		return "foot"
	}
	return unit.value(0)
}

func (w *wkt) parameter(names ...string) float64 {
	found := w.first(func(e *wkt) bool { return e.keyword == "PARAMETER" && slices.Contains(names, plainWords(e.value(0))) })
	return numberOrZero(found.value(1))
}

func (w *wkt) crs() crs {
	projected, vertical := w.find("PROJCS", "PROJCRS"), w.find("VERTCS", "VERT_CS", "VERTCRS")
	radians := numberOrZero(w.find("GEOGCS", "GEOGCRS", "GEODCRS").unit().value(1))
	system := crs{
		mapUnit:      projected.lengthUnit(),
		heightUnit:   vertical.lengthUnit(),
		depths:       vertical.parameter("direction") < 0 || strings.EqualFold(vertical.find("AXIS").value(1), "down"),
		notDegrees:   radians != 0 && math.Abs(radians-radiansPerDegree) > 1e-6,
		notGreenwich: numberOrZero(w.find("PRIMEM").value(1)) != 0,
		datum: datum{
			name:       cmp.Or(w.find("DATUM", "ENSEMBLE").value(0), projected.value(0)),
			semiMajorM: numberOrZero(w.find("SPHEROID", "ELLIPSOID").value(1)),
		},
	}
	if projected != nil {
		system.projected = fmt.Sprintf("the projection %.60q", projected.value(0))
		system.zone = projected.zone()
	}
	return system
}

// zone goes by a projection's parameters, since UTM has many national names.
func (w *wkt) zone() utm {
	if named := zoneInName.FindStringSubmatch(w.value(0)); named != nil && w.find("PARAMETER") == nil {
		return utm{zone: int(numberOrZero(named[1])), south: strings.EqualFold(named[2], "S")}
	}
	if method := plainWords(w.find("PROJECTION", "METHOD").value(0)); method != "transverse mercator" && method != "gauss kruger" {
		return utm{}
	}
	return transverseMercator{
		meridian: w.parameter("central meridian", "longitude of natural origin"),
		latitude: w.parameter("latitude of origin", "latitude of natural origin"),
		scale:    w.parameter("scale factor", "scale factor at natural origin"),
		easting:  w.parameter("false easting"),
		northing: w.parameter("false northing"),
	}.zone()
}

func parseArcInfo(text string) (system crs, found bool) {
	values := map[string]string{}
	for _, line := range arcInfoLine.FindAllStringSubmatch(strings.ToUpper(text), -1) {
		values[line[1]] = cmp.Or(values[line[1]], line[2])
	}
	system = crs{heightUnit: values["ZUNITS"], datum: datum{name: cmp.Or(values["DATUM"], values["SPHEROID"])}}
	name, unit := values["PROJECTION"], values["UNITS"]
	switch name {
	case "":
		return crs{}, false
	case "GEOGRAPHIC":
		system.notDegrees = unit != "" && unit != "DD" && !strings.HasPrefix(unit, "DEGREE")
		return system, true
	case "UTM":
		zone := numberOrZero(values["ZONE"])
		system.zone = utm{zone: int(math.Abs(zone)), south: zone < 0 || numberOrZero(values["YSHIFT"]) == utmSouthNorthing}
	}
	system.projected = fmt.Sprintf("the projection %.60q", name)
	system.mapUnit = unit
	return system, true
}
