package column

import (
	"slices"
	"strings"
)

func role(name, words, unless string) Role {
	return Role{name, strings.Fields(words), strings.Fields(unless)}
}

// The roles that Find looks for.
var (
	Latitude = role("latitude",
		"latitude lat intptlat latitud latitudine breitengrad breite latdd latdec declat ylat gpslat sitelat", "parent")
	Longitude = role("longitude",
		"longitude lon long lng intptlong intptlon longitud longitudine längengrad laengengrad länge londd longdd londec declon declong xlon xlong gpslon sitelon", "parent name")
	X = role("x", "x xkm xcoord easting", "")
	Y = role("y", "y ykm ycoord northing", "")
	// Position holds both coordinates. Its words are loose, so its cells must bear it out.
	Position = role("position",
		"geometry geom wkt shape point position positions pos location coordinates coordinate coords coord coordonnées coordonnees "+
			"koordinaten coordenadas gps geo geolocation georeference latlon latlong latlng lonlat longlat lnglat lat latitude", "parent")

	Channel   = role("channel", "channel channels ch chan canal kanal", "mhz khz parent virtual display psip previous old width bandwidth count")
	Frequency = role("frequency", "frequency frequencies freq fréquence frequence frequenz frecuencia mhz khz ghz", "parent width bandwidth bw offset")

	ERP   = role("power", "erp eirp erpkw erpw", "parent")
	Power = role("power", "power pwr kw watts puissance leistung potencia", "parent")
	HAAT  = role("height", "haat rchaat eah effective heff average", "parent power erp date")
	// Height is an antenna's height, of no stated sort.
	Height = role("height", "height hgt ht hauteur höhe altura",
		"parent haat effective above agl rcagl ground amsl rcamsl asl msl sea site terrain elevation")
	AboveGround = role("height above ground", "agl rcagl above", "parent average terrain amsl asl msl sea")
	KeepOut     = role("keep-out distance", "keep keepout", "")
)

// Both lists are in order of preference. A name word must be the whole title, and a key word may be part of it.
var (
	nameWords = strings.Fields("id name nom nombre nome naam callsign call label title sitename siteid site station uid")
	keyWords  = strings.Fields("name nom callsign id uid geoid facid fid objectid uuid")
)

var unitWords = strings.Fields("km m meters metres ft feet w kw watts dbw dbm dbk mhz khz ghz hz dd dec decimal deg degrees wgs")

func isUnit(word string) bool { return slices.Contains(unitWords, word) }
