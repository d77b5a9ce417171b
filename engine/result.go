package engine

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
)

// Result is the outcome of a search. Its lists follow the scenario's order.
type Result struct {
	Algorithm solver.Name `json:"algorithm"`
	Seed      uint64      `json:"seed"`
	// Fitness is what the stations' decisions, taken together, are truly worth by the scenario's objective.
	Fitness float64 `json:"fitness"`
	// SumRateMbps is the paper's score, whatever the objective: it gives every CPE a whole channel at Shannon's limit.
	SumRateMbps float64 `json:"sum_rate_mbps"`
	// ThroughputMbps is what 802.22 would carry in all. The median is over all CPEs, those without service as 0.
	ThroughputMbps       float64 `json:"throughput_mbps"`
	MedianThroughputMbps float64 `json:"median_throughput_mbps"`
	ProvenOptimal        bool    `json:"proven_optimal"`
	// UpperBound is a fitness that no allocation exceeds, if the search has proved one.
	UpperBound  float64 `json:"upper_bound,omitempty"`
	Evaluations int64   `json:"evaluations"`
	// Messages counts broadcasts.
	Messages int64 `json:"messages"`
	// BytesSent counts a broadcast once, however many hear it.
	BytesSent           int64 `json:"bytes_sent"`
	LargestMessageBytes int   `json:"largest_message_bytes"`
	// ElapsedMs is real time.
	ElapsedMs   float64            `json:"elapsed_ms"`
	Stations    []StationResult    `json:"stations"`
	CPEs        []CPEResult        `json:"cpes"`
	Microphones []MicrophoneResult `json:"microphones"`
}

// StationResult is a station's decision. One that is off has no channel or power, and a radius of 0.
type StationResult struct {
	ID         string   `json:"id"`
	ChannelMHz *float64 `json:"channel_mhz"`
	RadiusKm   float64  `json:"radius_km"`
	EIRPdBm    *float64 `json:"eirp_dbm"`
	// Channels lists all those in use. ChannelMHz and EIRPdBm are the lowest one's.
	Channels ChannelList `json:"channels_mhz"`
}

// CPEResult is a CPE's service. One without any has no station or SINR. With bonding, the SINR is its worst channel's.
type CPEResult struct {
	ID      string   `json:"id"`
	Station *string  `json:"station"`
	SINRdB  *float64 `json:"sinr_db"`
	// LinkMbps is its rate while the station serves it, and ThroughputMbps its part of that.
	LinkMbps       float64 `json:"link_mbps"`
	ThroughputMbps float64 `json:"throughput_mbps"`
	// Reason says why it has no throughput, and BarredBy names the microphone or TV transmitter to blame, if any.
	Reason   coexistence.Reason `json:"reason,omitempty"`
	BarredBy string             `json:"barred_by,omitempty"`
}

// MicrophoneResult is a microphone's limit less the field that it receives: from the strongest station,
// from all stations together, and from the strongest CPE. A margin is nil where nothing of that
// sort transmits on or beside its channel.
type MicrophoneResult struct {
	ID              string   `json:"id"`
	StationMarginDB *float64 `json:"station_margin_db"`
	SummedMarginDB  *float64 `json:"summed_margin_db"`
	UplinkMarginDB  *float64 `json:"uplink_margin_db"`
}

// NewResult describes an outcome, and the search that reached it.
func NewResult(problem *coexistence.Problem, outcome coexistence.Outcome, settings solver.Settings, progress solver.Progress) *Result {
	return &Result{
		Algorithm:            settings.Algorithm,
		Seed:                 settings.Seed,
		Fitness:              rounded(outcome.Fitness),
		SumRateMbps:          rounded(outcome.SumRateMbps),
		ThroughputMbps:       rounded(outcome.ThroughputMbps),
		MedianThroughputMbps: rounded(outcome.MedianThroughputMbps),
		ProvenOptimal:        progress.Proven,
		UpperBound:           rounded(progress.UpperBound),
		Evaluations:          progress.Evaluations,
		Messages:             progress.Messages,
		BytesSent:            progress.BytesSent,
		LargestMessageBytes:  progress.LargestMessageBytes,
		Stations:             stationResults(problem, outcome),
		CPEs:                 cpeResults(problem, outcome),
		Microphones:          microphoneResults(problem, outcome),
	}
}

func stationResults(problem *coexistence.Problem, outcome coexistence.Outcome) []StationResult {
	s := problem.Scenario()
	results := make([]StationResult, len(s.Stations))
	for i, station := range s.Stations {
		result := &results[i]
		result.ID = station.ID
		if option := problem.Option(i, outcome.Allocation[i]); option.On() {
			result.ChannelMHz = new(s.ChannelsMHz[option.Channel])
			result.RadiusKm = rounded(option.RadiusKm)
			result.EIRPdBm = new(rounded(option.EIRPdBm))
			result.Channels = channelList(s, option)
		}
	}
	return results
}

func cpeResults(problem *coexistence.Problem, outcome coexistence.Outcome) []CPEResult {
	s := problem.Scenario()
	results := make([]CPEResult, len(s.CPEs))
	for i, shortfall := range problem.Shortfalls(outcome) {
		service := outcome.Services[i]
		results[i] = CPEResult{
			ID:             s.CPEs[i].ID,
			LinkMbps:       rounded(service.LinkMbps),
			ThroughputMbps: rounded(service.ThroughputMbps),
			Reason:         shortfall.Reason,
			BarredBy:       shortfall.By,
		}
		if service.Station != coexistence.NoStation {
			results[i].Station = new(s.Stations[service.Station].ID)
			results[i].SINRdB = new(rounded(service.SINRdB()))
		}
	}
	return results
}

func microphoneResults(problem *coexistence.Problem, outcome coexistence.Outcome) []MicrophoneResult {
	microphones := problem.Scenario().Microphones
	results := make([]MicrophoneResult, len(microphones))
	for i, exposure := range problem.Audit(outcome) {
		results[i] = MicrophoneResult{
			ID:              microphones[i].ID,
			StationMarginDB: margin(exposure.StationMarginDB),
			SummedMarginDB:  margin(exposure.SummedMarginDB),
			UplinkMarginDB:  margin(exposure.UplinkMarginDB),
		}
	}
	return results
}

func margin(db float64) *float64 {
	if math.IsInf(db, 1) {
		return nil
	}
	return new(rounded(db))
}

// rounded drops the digits that differ between processors. Adding zero turns -0 into 0.
func rounded(x float64) float64 { return math.Round(x*1e6)/1e6 + 0 }
