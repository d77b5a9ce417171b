package column

import "slices"

func role(name, words, unless string) Role {
	return Role{Name: name, words: vocabulary(words), unless: vocabulary(unless)}
}

// quantity is a role whose unit may have a column of its own, which must not be taken for it.
func quantity(name, words, alone, unless string) Role {
	return Role{name, vocabulary(words), vocabulary(alone), slices.Concat(vocabulary(unless), UnitColumn)}
}

const (
	heightWords = "height hgt ht hauteur hohe hoehe altura altezza hoogte"
	// seaWords name the sea, or a surface that stands for it.
	seaWords = "amsl rcamsl asl msl sea meer meeres mer mar msnm snm slm npm moh um nn nhn " +
		"datum aod odn ahd navd ngvd cgvd nzvd ngf nap taw egm wgs geoid ellipsoid hae"
	// surveyWords mark a height as one above the sea, unless its title says that it is above the ground.
	surveyWords = "absolute altitude od ortho orthometric orthometrische ortometrica " +
		"ellipsoidal ellipsoidische elipsoidal ellip ell gps gnss dem dtm dsm srtm"
)

// The roles that Find looks for.
var (
	Latitude = role("latitude",
		"latitude lat intptlat latitud latitudine breitengrad breite breedtegraad szerokosc широта latdd latdec declat ylat gpslat sitelat", "parent kanal")
	Longitude = role("longitude",
		"longitude lon long lng intptlong intptlon longitud longitudine langengrad laengengrad lange laenge lengtegraad dlugosc долгота "+
			"londd longdd londec declon declong xlon xlong gpslon sitelon", "parent name")
	X = role("x", "x xkm xcoord easting", "")
	Y = role("y", "y ykm ycoord northing", "")
	// Position holds both coordinates. Its words are loose, so its cells must bear it out.
	Position = role("position",
		"geometry geom wkt shape point position positions pos location coordinates coordinate coords coord coordonnees "+
			"koordinaten coordenadas gps geo geolocation georeference latlon latlong latlng lonlat longlat lnglat lat latitude "+
			"standort ubicacion posicion posizione emplacement localisation localizacao", "parent")

	Channel = quantity("channel", "channel ch chan chnl canal canale canales canaux kanal kanaal kanava канал", "",
		"mhz khz parent width bandwidth bw breite count offset spacing")
	Frequency = quantity("frequency",
		"frequency frequencies freq frq frequence frequences frequenz frequentie frequencia frecuencia frecuencias "+
			"frekvens frekvence czestotliwosc taajuus частота mhz khz ghz", "",
		"parent width bandwidth bw breite bandbreite largeur ancho offset spacing step tolerance deviation response count")

	Bandwidth = quantity("bandwidth", "bandwidth bw bandbreite", "width span", "parent")

	ERP   = quantity("power", "erp eirp erpkw erpw radiated strahlungs", "par pra pire", "parent")
	Power = quantity("power", "power pwr kw watts puissance leistung potencia potenza vermogen", "", "parent")
	HAAT  = quantity("height", "haat rchaat eah effective heff average effektive efectiva", "", "parent power erp date")
	// Height is an antenna's height, of no stated sort.
	Height = quantity("height", heightWords, "",
		"parent haat effective above agl rcagl ground site terrain elevation gelande standort "+seaWords+" "+surveyWords)
	AboveGround = quantity("height above ground", "agl rcagl above", "", "parent average terrain "+seaWords)
	KeepOut     = quantity("keep-out distance", "keep keepout", "", "")
)

// Both lists are in order of preference. A name word must be the whole title, and a key word may be part of it.
var (
	nameWords = vocabulary("id name nom nombre nome naam callsign call label title sitename siteid site station uid")
	keyWords  = vocabulary("name nom callsign id uid geoid facid fid objectid uuid")
)

// Words about units and coordinates.
var (
	Units = vocabulary("km m meter meters metre metres metros cm ft feet foot inches yd pieds pies fuß " +
		"w kw watt watts kilowatts milliwatts dbw dbm dbk mhz khz ghz hz dd dec decimal deg degrees wgs")
	// UnitColumn marks a column that holds another's units. A shapefile cuts "HEIGHT_UNIT" short.
	UnitColumn = vocabulary("unit units uni uom einheit unite unites unidad unidades unidade unita eenheid jednostka")
	Hemisphere = vocabulary("dir direction hemisphere hem hemi ref orientation richtung hemisferio n s e w ns ew eo ow we north south east west")

	notationWords = vocabulary("ddmmss dddmmss ddmm dddmm mmss mmm nmea nad etrs epsg total")
)

// Words that say whose position a column holds.
var (
	Mast = vocabulary("tower mast bs base ap sector pop cell enb serving relay repeater backhaul gateway hub pylone mat relais torre turm funkmast sendemast " +
		"basisstation station estacion stazione traliccio")
	Customer = vocabulary("customer cust subscriber client cpe home house household premise premises user ue sm kunde kunden cliente abonne abonado klant")
	// Elsewhere is no place from which anything transmits.
	Elsewhere = vocabulary("office billing mailing licensee owner contact hq zip postcode centroid county city community town studio error accuracy max")
)

// Words that tell one column of channels or frequencies from another.
var (
	// Broadcast marks the channel that is really on the air.
	Broadcast = slices.Concat(OnAir, vocabulary("true transmit transmitting transmitter transmission tx output broadcast air sende emission emision"))
	// OnAir is the part of Broadcast that can be a whole title.
	OnAir = vocabulary("rf hf physical phys real actual uhf vhf digital dtv carrier tuned " +
		"physique reel fisico fisica physisch physischer physikalisch physikalischer")
	// Virtual marks the number that viewers see.
	Virtual = vocabulary("virtual virt vc display displayed psip major minor lcn logical logique logico logischer virtuel virtuale " +
		"virtuell virtueller virtueel cable satellite guide brand branding viewer programm")
	// Former marks what was once on the air.
	Former = vocabulary("previous prev old former prior pre analog analogue ntsc ancien ancienne alt alter alte anterior")
	// Slot marks a place in a receiver, or in a desk.
	Slot = vocabulary("rack slot receiver rx input mixer console desk audio preset bank group empfanger recepteur receptor")
	// Label marks text about a channel.
	Label = vocabulary("name label title type description note notes id code status plan nom nombre")
	// Band marks a column that may hold a range, or only the name of one.
	Band  = vocabulary("band range tuning spectrum block bande banda plage bereich rango gama edge limit bound")
	Lower = vocabulary("lower low lo lowest min minimum start from begin first bottom von untere unter unten " +
		"debut basse inferieure inf desde inicio inicial inferior minima")
	Upper = vocabulary("upper high hi highest max maximum end stop to last top bis obere ober oben ende " +
		"fin haute superieure sup hasta final superior maxima")
	// Spare marks a further channel of the same microphone.
	Spare = vocabulary("backup spare alternate alternative secondary primary main reserve a b")
)

// AboveSea reports whether a title is that of a height above the sea, which is no antenna's.
func AboveSea(title string) bool {
	return vocabulary(heightWords+" above").In(title) && vocabulary(seaWords+" "+surveyWords).In(title) && !AboveGround.Fits(title)
}

// Words that tell one column of heights from another.
var (
	Antenna      = vocabulary("antenna ant antenne antennen antena aerial radio dish mount mounting rcagl centerline")
	NotAnAntenna = vocabulary("tree trees canopy clutter image icon floors storeys stories")
	// heightParts are what a short title such as "ANTHTFT" runs together. It must have one of the heightStems.
	heightParts = slices.Concat(heightStems, vocabulary("ant antenna tower twr mast ortho ellip m cm mm ft feet meters metres"))
	heightStems = vocabulary("height hgt ht agl rcagl haat rchaat amsl rcamsl asl msl aod ahd hae snm slm npm moh um")
)
