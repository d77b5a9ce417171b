package scenario

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
)

// ZoneKm is the side of a zone, and the distance between neighbouring stations on the grid.
const ZoneKm = 33.3

// Zones is the size of a deployment.
type Zones struct{ Wide, High int }

func (z Zones) String() string { return fmt.Sprintf("%dx%d", z.Wide, z.High) }

// ParseZones reads a size such as "3x3".
func ParseZones(text string) (Zones, error) {
	wide, high, _ := strings.Cut(strings.NewReplacer("×", "x", "X", "x", " ", "").Replace(text), "x")
	w, wideErr := strconv.Atoi(wide)
	h, highErr := strconv.Atoi(high)
	if wideErr != nil || highErr != nil || w < 1 || h < 1 {
		return Zones{}, fmt.Errorf("zones are given as width x height, each at least 1, such as 3x3, not %.40q", text)
	}
	return Zones{w, h}, nil
}

// Deployment describes one of the paper's random test scenarios (section VII-A).
type Deployment struct {
	Zones Zones
	// Channels, CPEsPerZone and MicrophonesPerZone are the paper's K, N_Z and L_Z.
	Channels           int
	CPEsPerZone        int
	MicrophonesPerZone int
	Seed               uint64
}

// PaperDeployment returns a deployment with the paper's usual K = 3, N_Z = 3 and L_Z = 2.
func PaperDeployment(zones Zones, seed uint64) Deployment {
	return Deployment{Zones: zones, Channels: 3, CPEsPerZone: 3, MicrophonesPerZone: 2, Seed: seed}
}

// Validate reports a deployment that is malformed or past the limits, without building it.
func (d Deployment) Validate() error {
	sides := Range{1, math.Floor(coordinateRange.Max / ZoneKm), "zones"}
	if err := cmp.Or(
		sides.Check("the width", float64(d.Zones.Wide)),
		sides.Check("the height", float64(d.Zones.High)),
		Range{1, MaxChannels, ""}.Check("the channel count", float64(d.Channels)),
		Range{0, MaxCPEs, ""}.Check("the number of CPEs per zone", float64(d.CPEsPerZone)),
		Range{0, MaxMicrophones, ""}.Check("the number of microphones per zone", float64(d.MicrophonesPerZone)),
	); err != nil {
		return fmt.Errorf("%s zones: %w", d.Zones, err)
	}
	stations := 0
	for _, length := range d.Zones.rows() {
		stations += length
	}
	zones := d.Zones.Wide * d.Zones.High
	for i, count := range []int{stations, zones * d.CPEsPerZone, zones * d.MicrophonesPerZone} {
		if kind := Kinds()[i]; count > kind.Limit() {
			return fmt.Errorf("%s zones would have %d %ss; the limit is %d", d.Zones, count, kind, kind.Limit())
		}
	}
	return nil
}

// Generate builds the deployment. The same seed gives the same scenario everywhere.
func Generate(d Deployment) (*Scenario, error) {
	if err := d.Validate(); err != nil {
		return nil, err
	}
	s := &Scenario{
		Name:     fmt.Sprintf("%s zones, seed %d", d.Zones, d.Seed),
		Stations: d.Zones.stations(),
		Model:    DefaultModel(),
	}
	for i := range d.Channels {
		s.ChannelsMHz = append(s.ChannelsMHz, float64(617+6*(i-(d.Channels-1)/2)))
	}
	// Two streams, so that changing the number of one kind of site leaves the other in place.
	homes, microphones := rand.New(rand.NewPCG(d.Seed, 1)), rand.New(rand.NewPCG(d.Seed, 2))
	for row := range d.Zones.High {
		for column := range d.Zones.Wide {
			for range d.CPEsPerZone {
				s.CPEs = append(s.CPEs, Site{ID: "CPE" + strconv.Itoa(len(s.CPEs)+1), Point: placeInZone(homes, column, row)})
			}
			for range d.MicrophonesPerZone {
				site := Site{ID: "WM" + strconv.Itoa(len(s.Microphones)+1), Point: placeInZone(microphones, column, row)}
				s.Microphones = append(s.Microphones, Microphone{site, s.ChannelsMHz[microphones.IntN(d.Channels)]})
			}
		}
	}
	return s, nil
}

// GenerateAt builds the deployment with its middle at (0, 0), and that on a place on Earth.
func GenerateAt(d Deployment, middle Origin) (*Scenario, error) {
	s, err := Generate(d)
	if err := cmp.Or(err, middle.validate()); err != nil {
		return nil, err
	}
	s.Origin = &middle
	halfWidth := float64(float64(d.Zones.Wide) * ZoneKm / 2)
	halfHeight := float64(float64(d.Zones.High) * ZoneKm / 2)
	for _, kind := range Kinds() {
		for i := range s.Count(kind) {
			site := s.Site(kind, i)
			site.Point = Point{site.X - halfWidth, site.Y - halfHeight}.Rounded()
		}
	}
	return s, nil
}

func placeInZone(random *rand.Rand, column, row int) Point {
	x, y := float64(column)+random.Float64(), float64(row)+random.Float64()
	return Point{x * ZoneKm, y * ZoneKm}.Rounded()
}

// Rounded returns the point to the nearest metre, which keeps files short.
func (p Point) Rounded() Point {
	// Adding zero turns -0 into 0.
	return Point{math.Round(p.X*1000)/1000 + 0, math.Round(p.Y*1000)/1000 + 0}
}

// rows returns the number of stations in each row, from the top.
func (z Zones) rows() []int {
	if z == (Zones{3, 2}) {
		return []int{2, 3, 2} // The paper has 7 stations here, where the rule gives 8.
	}
	rows := make([]int, int(2*float64(z.High)/math.Sqrt(3))+1)
	for i := range rows {
		rows[i] = z.Wide - i%2
	}
	return rows
}

func (z Zones) stations() []Site {
	var stations []Site
	rows := z.rows()
	for row, length := range rows {
		y := float64(z.High)/2 + (float64(len(rows)-1)/2-float64(row))*math.Sqrt(3)/2
		for i := range length {
			x := float64(z.Wide-length+1)/2 + float64(i)
			stations = append(stations, Site{ID: "BS" + strconv.Itoa(len(stations)+1), Point: Point{x * ZoneKm, y * ZoneKm}.Rounded()})
		}
	}
	return stations
}
