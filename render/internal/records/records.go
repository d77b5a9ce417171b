// Package records writes an allocation for spreadsheets and mapping programs: as CSV, GeoJSON or KML.
package records

import (
	"math"
	"strconv"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
)

// kind is the first column.
type kind string

const (
	station    kind = "station"
	cpe        kind = "cpe"
	link       kind = "link"
	microphone kind = "microphone"
	tv         kind = "tv"
)

// record is a site, or the link from a CPE to its station.
type record struct {
	kind kind
	scenario.Site
	// end is where a link goes.
	end scenario.Point
	// mhz is the channel that it is on, or zero.
	mhz    float64
	fields []field
}

// field has the same name in every format. Its value is empty where there is none.
type field struct {
	name, value string
	isText      bool
}

func text(name string, value *string) field {
	if value == nil {
		return field{name: name, isText: true}
	}
	return field{name, *value, true}
}

func number(name string, value *float64) field {
	if value == nil {
		return field{name: name}
	}
	return field{name: name, value: decimal(*value)}
}

// decimal has no exponent, which some readers would take for text.
func decimal(value float64) string { return strconv.FormatFloat(value+0, 'f', -1, 64) }

// sixPlaces is a millimetre in km, and a tenth of a metre in degrees.
func sixPlaces(value float64) float64 { return math.Round(value*1e6) / 1e6 }

func unlessZero(value float64) *float64 {
	if value == 0 {
		return nil
	}
	return &value
}

func newRecord(k kind, site scenario.Site, mhz float64, fields ...field) record {
	common := []field{text("kind", new(string(k))), text("id", &site.ID), number("x_km", &site.X), number("y_km", &site.Y), number("channel_mhz", unlessZero(mhz))}
	return record{kind: k, Site: site, mhz: mhz, fields: append(common, fields...)}
}

// list returns a scenario's records, kind by kind. The result must be the scenario's own.
func list(s *scenario.Scenario, result *engine.Result) []record {
	var records, links []record
	served, indices := map[string]float64{}, map[string]int{}
	for _, service := range result.CPEs {
		if service.Station != nil {
			served[*service.Station]++
		}
	}
	for i, decision := range result.Stations {
		mhz := 0.0
		if decision.ChannelMHz != nil {
			mhz = *decision.ChannelMHz
		}
		indices[decision.ID] = i
		records = append(records, newRecord(station, s.Stations[i], mhz,
			number("radius_km", &decision.RadiusKm), number("eirp_dbm", decision.EIRPdBm), number("cpes_served", new(served[decision.ID]))))
	}
	for i, service := range result.CPEs {
		var mast record
		var distance *float64
		if service.Station != nil {
			mast = records[indices[*service.Station]]
			distance = new(sixPlaces(s.CPEs[i].DistanceTo(mast.Point)))
		}
		fields := []field{text("station", service.Station), number("distance_km", distance), number("sinr_db", service.SINRdB)}
		records = append(records, newRecord(cpe, s.CPEs[i], mast.mhz, fields...))
		if service.Station != nil {
			links = append(links, newRecord(link, s.CPEs[i], mast.mhz, fields...))
			links[len(links)-1].end = mast.Point
		}
	}
	records = append(records, links...)
	for i, m := range s.Microphones {
		margins := result.Microphones[i]
		records = append(records, newRecord(microphone, m.Site, m.ChannelMHz, number("station_margin_db", margins.StationMarginDB),
			number("summed_margin_db", margins.SummedMarginDB), number("uplink_margin_db", margins.UplinkMarginDB)))
	}
	for _, t := range s.TV {
		records = append(records, newRecord(tv, t.Site, t.ChannelMHz,
			number("erp_kw", unlessZero(t.ERPkW)), number("height_m", unlessZero(t.HeightM)), number("keep_out_km", unlessZero(t.KeepOutKm))))
	}
	return records
}
