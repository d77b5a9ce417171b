// Package datafile writes an allocation for spreadsheets and mapping programs: as CSV, GeoJSON or KML.
package datafile

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/escape"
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

// record is a site, or the link from a CPE to its station. Its JSON keys name the columns of every format.
// A nil field is not a column of its kind, and one that points to nil has no value.
type record struct {
	Kind kind `json:"kind"`
	scenario.Site
	Latitude   *float64  `json:"latitude,omitzero"`
	Longitude  *float64  `json:"longitude,omitzero"`
	ChannelMHz *float64  `json:"channel_mhz"`
	RadiusKm   *float64  `json:"radius_km,omitzero"`
	EIRPdBm    **float64 `json:"eirp_dbm,omitzero"`
	CPEsServed *int      `json:"cpes_served,omitzero"`
	Station    **string  `json:"station,omitzero"`
	DistanceKm **float64 `json:"distance_km,omitzero"`
	SINRdB     **float64 `json:"sinr_db,omitzero"`
	StationDB  **float64 `json:"station_margin_db,omitzero"`
	SummedDB   **float64 `json:"summed_margin_db,omitzero"`
	UplinkDB   **float64 `json:"uplink_margin_db,omitzero"`
	ERPkW      **float64 `json:"erp_kw,omitzero"`
	HeightM    **float64 `json:"height_m,omitzero"`
	KeepOutKm  **float64 `json:"keep_out_km,omitzero"`
	// ChannelsUsed counts the adjoining channels, from ChannelMHz up.
	ChannelsUsed   *int               `json:"channels_used,omitzero"`
	LinkMbps       *float64           `json:"link_mbps,omitzero"`
	ThroughputMbps *float64           `json:"throughput_mbps,omitzero"`
	Reason         coexistence.Reason `json:"reason,omitzero"`
	BarredBy       string             `json:"barred_by,omitzero"`
	// Number is a station's on the map.
	Number *int `json:"number,omitzero"`
	// end is where a link goes.
	end scenario.Point
}

var columns = slices.DeleteFunc(reflect.VisibleFields(reflect.TypeFor[record]()), func(f reflect.StructField) bool { return f.Tag == "" })

func title(f reflect.StructField) string { return strings.TrimSuffix(f.Tag.Get("json"), ",omitzero") }

// cell is empty where the record has no value.
func (r *record) cell(column reflect.StructField) (cell string, isText bool) {
	pause.Point()
	field := reflect.ValueOf(r).Elem().FieldByIndex(column.Index)
	value := reflect.Indirect(reflect.Indirect(field))
	switch value.Kind() {
	case reflect.String:
		return escape.Legible(value.String()), value.Len() > 0
	case reflect.Int:
		return strconv.FormatInt(value.Int(), 10), false
	case reflect.Float64:
		return decimal(value.Float()), false
	}
	return "", false
}

// decimal has no exponent, which some readers would take for text.
func decimal(value float64) string { return strconv.FormatFloat(value+0, 'f', -1, 64) }

// sixPlaces is a millimetre in km, and a tenth of a metre in degrees.
func sixPlaces(value float64) float64 { return math.Round(value*1e6)/1e6 + 0 }

func unlessZero(value float64) **float64 {
	if value == 0 {
		return new(*float64)
	}
	return new(&value)
}

// list returns a scenario's records, kind by kind. The result must be the scenario's own.
func list(s *scenario.Scenario, result *engine.Result) []record {
	var records, links []record
	stations := map[string]record{}
	for i, d := range result.Stations {
		number, _ := strconv.Atoi(words.StationNumber(s, i))
		stations[d.ID] = record{
			Kind: station, Number: &number, Site: s.Stations[i],
			ChannelMHz: d.ChannelMHz, ChannelsUsed: new(len(d.Channels.MHz())), RadiusKm: &d.RadiusKm, EIRPdBm: &d.EIRPdBm,
			CPEsServed: new(0), ThroughputMbps: new(0.0), // The CPEs add to these.
		}
		records = append(records, stations[d.ID])
	}
	for i, c := range result.CPEs {
		r := record{Kind: link, Site: s.CPEs[i], Station: &c.Station, DistanceKm: new(*float64), SINRdB: &c.SINRdB,
			LinkMbps: &c.LinkMbps, ThroughputMbps: &c.ThroughputMbps, Reason: c.Reason, BarredBy: c.BarredBy}
		if c.Station != nil {
			mast := stations[*c.Station]
			*mast.CPEsServed++
			*mast.ThroughputMbps = sixPlaces(*mast.ThroughputMbps + c.ThroughputMbps)
			r.ChannelMHz, r.ChannelsUsed = mast.ChannelMHz, mast.ChannelsUsed
			*r.DistanceKm = new(sixPlaces(r.DistanceTo(mast.Point)))
			r.end = mast.Point
			links = append(links, r)
		}
		r.Kind = cpe
		records = append(records, r)
	}
	records = append(records, links...)
	for i, m := range result.Microphones {
		records = append(records, record{Kind: microphone, Site: s.Microphones[i].Site, ChannelMHz: &s.Microphones[i].ChannelMHz,
			StationDB: &m.StationMarginDB, SummedDB: &m.SummedMarginDB, UplinkDB: &m.UplinkMarginDB})
	}
	for i := range records {
		if r := &records[i]; r.Site.HeightM != 0 {
			r.HeightM = unlessZero(r.Site.HeightM)
		}
	}
	for _, t := range s.TV {
		records = append(records, record{Kind: tv, Site: t.Site, ChannelMHz: &t.ChannelMHz,
			ERPkW: unlessZero(t.ERPkW), HeightM: unlessZero(t.HeightM), KeepOutKm: unlessZero(t.KeepOutKm)})
	}
	return records
}
