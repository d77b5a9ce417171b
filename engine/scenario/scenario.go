// Package scenario describes a network to plan: its sites, channels, model
// parameters and scripted events. It reads and writes the scenario file,
// generates the paper's deployments and finds each station's neighbours.
package scenario

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// Scenario is everything that a search needs to know about the world.
// Ids are unique across all four kinds of site, because events name a site by id alone.
type Scenario struct {
	Name        string
	ChannelsMHz []float64
	Stations    []Site
	CPEs        []Site
	Microphones []Microphone
	TV          []Transmitter
	// Model must be complete: start from DefaultModel.
	Model Model
	// Origin is the place on Earth at (0, 0), or nil for an invented map.
	Origin *Origin
	Events []Event
	// Terrain is the ground's height, or nil for level ground.
	Terrain *Terrain
}

// Point is a place on the flat map, in km east and north of the origin.
type Point struct {
	X float64 `json:"x_km"`
	Y float64 `json:"y_km"`
}

// DistanceTo returns the distance to q in km.
func (p Point) DistanceTo(q Point) float64 {
	// math.Hypot and fused multiply-adds both round differently on different processors.
	dx, dy := q.X-p.X, q.Y-p.Y
	return math.Sqrt(float64(dx*dx) + float64(dy*dy))
}

// BearingTo returns the direction of q in radians, anticlockwise from east.
func (p Point) BearingTo(q Point) float64 {
	return math.Atan2(q.Y-p.Y, q.X-p.X)
}

// Site is a named place: a base station or a CPE.
type Site struct {
	ID string `json:"id"`
	Point
	// HeightM is the antenna's height above the ground. Zero means the model's height for this kind of site.
	HeightM float64 `json:"height_m,omitempty"`
}

// Microphone is a wireless microphone. Its frequency need not be one of the network's channels.
type Microphone struct {
	Site
	ChannelMHz float64 `json:"channel_mhz"`
}

// Transmitter is a television transmitter. With no ERP, stations and CPEs stay KeepOutKm away from it.
type Transmitter struct {
	Site
	ChannelMHz float64 `json:"channel_mhz"`
	ERPkW      float64 `json:"erp_kw,omitempty"`
	// HeightM is above the average terrain. It takes the place of Site.HeightM, which stays zero.
	HeightM float64 `json:"height_m,omitempty"`
	// KeepOutKm defaults to DefaultKeepOutKm.
	KeepOutKm float64 `json:"keep_out_km,omitempty"`
}

// DefaultKeepOutKm is the paper's keep-out radius about a digital TV transmitter.
const DefaultKeepOutKm = 150.3

// Origin is a latitude and longitude in degrees.
type Origin struct {
	Latitude  float64 `json:"latitude"`
	Longitude float64 `json:"longitude"`
}

// Kind tells the four kinds of site apart.
type Kind uint8

// The kinds of site.
const (
	KindStation Kind = iota + 1
	KindCPE
	KindMicrophone
	KindTV
)

func (k Kind) String() string {
	return [...]string{"site", "station", "CPE", "microphone", "TV transmitter"}[k]
}

// Kinds lists the kinds of site in file order.
func Kinds() []Kind { return []Kind{KindStation, KindCPE, KindMicrophone, KindTV} }

// Count returns how many sites of a kind the scenario has.
func (s *Scenario) Count(kind Kind) int {
	return [...]int{0, len(s.Stations), len(s.CPEs), len(s.Microphones), len(s.TV)}[kind]
}

// Site returns the site at an index in its kind's list.
func (s *Scenario) Site(kind Kind, index int) *Site {
	switch kind {
	case KindStation:
		return &s.Stations[index]
	case KindCPE:
		return &s.CPEs[index]
	case KindMicrophone:
		return &s.Microphones[index].Site
	default:
		return &s.TV[index].Site
	}
}

// HeightM returns the height of a site's antenna: its own, or else the model's.
func (s *Scenario) HeightM(kind Kind, index int) float64 {
	switch kind {
	case KindStation:
		return cmp.Or(s.Stations[index].HeightM, s.Model.StationHeightM)
	case KindCPE:
		return cmp.Or(s.CPEs[index].HeightM, s.Model.CPEHeightM)
	case KindMicrophone:
		return cmp.Or(s.Microphones[index].HeightM, s.Model.MicrophoneHeightM)
	default:
		return s.TV[index].HeightM
	}
}

// HasSiteHeights reports whether any station, CPE or microphone has a height of its own.
func (s *Scenario) HasSiteHeights() bool {
	for _, kind := range Kinds() {
		for i := range s.Count(kind) {
			if s.Site(kind, i).HeightM != 0 {
				return true
			}
		}
	}
	return false
}

// Irregular reports whether a path depends on more than its length: there is terrain, or a site with a height of its own.
func (s *Scenario) Irregular() bool { return s.Terrain != nil || s.HasSiteHeights() }

// Find returns the kind and index of the site with an id.
func (s *Scenario) Find(id string) (kind Kind, index int, found bool) {
	for _, kind := range Kinds() {
		for i := range s.Count(kind) {
			if s.Site(kind, i).ID == id {
				return kind, i, true
			}
		}
	}
	return 0, 0, false
}

// Clone returns a copy that can be edited without changing s. The two share their Terrain.
func (s *Scenario) Clone() *Scenario {
	c := *s
	c.ChannelsMHz = slices.Clone(s.ChannelsMHz)
	c.Stations = slices.Clone(s.Stations)
	c.CPEs = slices.Clone(s.CPEs)
	c.Microphones = slices.Clone(s.Microphones)
	c.TV = slices.Clone(s.TV)
	c.Events = slices.Clone(s.Events)
	c.Model.RadiiKm = slices.Clone(s.Model.RadiiKm)
	if s.Origin != nil {
		c.Origin = new(*s.Origin)
	}
	return &c
}

// Bounds returns the south-west and north-east corners of the stations and CPEs, which are the network.
func (s *Scenario) Bounds() (low, high Point) {
	for i, site := range slices.Concat(s.Stations, s.CPEs) {
		if i == 0 {
			low, high = site.Point, site.Point
		}
		low = Point{min(low.X, site.X), min(low.Y, site.Y)}
		high = Point{max(high.X, site.X), max(high.Y, site.Y)}
	}
	return low, high
}

// FreshID returns an id for a new site, such as WM7, that no site has.
func (s *Scenario) FreshID(kind Kind) string {
	prefix := [...]string{"", "BS", "CPE", "WM", "TV"}[kind]
	for number := s.Count(kind) + 1; ; number++ {
		id := prefix + strconv.Itoa(number)
		if _, _, taken := s.Find(id); !taken {
			return id
		}
	}
}
