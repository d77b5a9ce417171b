package sitelist

import (
	"math"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/ui"
)

const none = "–"

func nameColumn(s *scenario.Scenario, kind scenario.Kind) column {
	return column{TableColumn: ui.TableColumn{Key: "name", Title: "Name", Tip: "The id in the scenario, and in exports", Width: 100},
		text: func(site int) string { return s.Site(kind, site).ID }}
}

func noteColumn(title string, text func(site int) string) column {
	return column{TableColumn: ui.TableColumn{Key: "note", Title: title, Width: 250}, text: text}
}

// measure is a column of numbers, in which an infinite one stands for none.
func measure(heading ui.TableColumn, decimals int, value func(site int) float64) column {
	heading.Numeric = true
	return column{TableColumn: heading, rank: value, text: func(site int) string {
		if math.IsInf(value(site), 0) {
			return none
		}
		return strings.Replace(strconv.FormatFloat(value(site), 'f', decimals, 64), "-", "−", 1)
	}}
}

// worstFirst marks the column that a list opens sorted by.
func worstFirst(c column) column {
	c.worst = true
	return c
}

func channelColumn(s *scenario.Scenario, mhz func(site int) float64) column {
	return column{TableColumn: ui.TableColumn{Key: "channel", Title: "Channel", Width: 78, Numeric: true}, rank: mhz, text: func(site int) string {
		if mhz(site) == 0 {
			return none
		}
		return strings.TrimPrefix(words.Channel(s, mhz(site)), "ch ")
	}}
}

func homeColumns(problem *coexistence.Problem, plan *engine.Plan) []column {
	s := plan.Scenario
	shortfalls, loads := problem.Shortfalls(plan.Outcome), loadsOf(plan)
	// joined is a measure that a home has only if it has joined a station.
	joined := func(heading ui.TableColumn, decimals int, value func(home int, service coexistence.Service) float64) column {
		return measure(heading, decimals, func(home int) float64 {
			if service := plan.Services[home]; service.Station != coexistence.NoStation {
				return value(home, service)
			}
			return math.Inf(-1)
		})
	}
	station := ui.TableColumn{Key: "station", Title: "Station", Tip: "The number of the station that it has joined", Width: 72}
	distance := ui.TableColumn{Key: "distance", Title: "km", Tip: "The distance to its station", Width: 54, Minor: true}
	sinr := ui.TableColumn{Key: "sinr", Title: "SINR, dB", Tip: "Its signal over the noise and the interference", Width: 84}
	link := ui.TableColumn{Key: "link", Title: "Link, Mb/s", Tip: "Its rate while the station is serving it", Width: 92, Minor: true}
	throughput := ui.TableColumn{Key: "throughput", Title: "Gets, Mb/s", Width: 96,
		Tip: "Throughput: the home's share of its station's time, at its link's rate"}
	return []column{
		nameColumn(s, scenario.KindCPE),
		joined(station, 0, func(_ int, service coexistence.Service) float64 { return stationNumber(s, service.Station) }),
		joined(distance, 1, func(home int, service coexistence.Service) float64 {
			return s.CPEs[home].DistanceTo(s.Stations[service.Station].Point)
		}),
		joined(sinr, 1, func(_ int, service coexistence.Service) float64 { return service.SINRdB() }),
		joined(link, 1, func(_ int, service coexistence.Service) float64 { return service.LinkMbps }),
		worstFirst(joined(throughput, 2, func(_ int, service coexistence.Service) float64 { return service.ThroughputMbps })),
		noteColumn("Why", func(home int) string {
			switch shortfall := shortfalls[home]; shortfall.Reason {
			case coexistence.NotCovered:
				return "No station on the air reaches it"
			case coexistence.BarredByMicrophone:
				return "Barred by microphone " + shortfall.By
			case coexistence.BarredByTelevision:
				return "Barred by TV transmitter " + shortfall.By
			case coexistence.WeakSignal:
				return "Signal too weak for the slowest mode"
			}
			if others := loads[plan.Services[home].Station].online - 1; others > 0 {
				return "Shares its station with " + words.Count(others, "home")
			}
			return "Has its station to itself"
		}),
	}
}

func stationNumber(s *scenario.Scenario, station int) float64 {
	number, _ := strconv.Atoi(words.StationNumber(s, station))
	return float64(number)
}

// load is what one station carries. Online counts those of its homes that get any throughput.
type load struct {
	homes, online int
	mbps          float64
}

func loadsOf(plan *engine.Plan) []load {
	loads := make([]load, len(plan.Options))
	for _, service := range plan.Services {
		if service.Station != coexistence.NoStation {
			l := &loads[service.Station]
			l.homes++
			l.mbps += service.ThroughputMbps
			if service.ThroughputMbps > 0 {
				l.online++
			}
		}
	}
	return loads
}

func stationColumns(problem *coexistence.Problem, plan *engine.Plan) []column {
	s, loads := plan.Scenario, loadsOf(plan)
	number := ui.TableColumn{Key: "number", Title: "No.", Tip: "Its number on the map, and in exports", Width: 50}
	radius := ui.TableColumn{Key: "radius", Title: "Reach, km", Tip: "Its coverage radius, R0", Width: 94, Minor: true}
	homes := ui.TableColumn{Key: "homes", Title: "Homes", Tip: "The homes that have joined it", Width: 70, Minor: true}
	throughput := ui.TableColumn{Key: "throughput", Title: "Mb/s", Tip: "The throughput of all its homes", Width: 64}
	return []column{
		measure(number, 0, func(station int) float64 { return stationNumber(s, station) }),
		nameColumn(s, scenario.KindStation),
		channelColumn(s, func(station int) float64 {
			if option := plan.Options[station]; option.On() {
				return s.ChannelsMHz[option.Channel]
			}
			return 0
		}),
		measure(radius, 0, func(station int) float64 { return plan.Options[station].RadiusKm }),
		measure(homes, 0, func(station int) float64 { return float64(loads[station].homes) }),
		worstFirst(measure(throughput, 1, func(station int) float64 { return loads[station].mbps })),
		noteColumn("State", func(station int) string {
			switch option := plan.Options[station]; {
			case problem.Stopped(station):
				return "Stopped"
			case len(problem.Options(station)) == 1:
				return "Off: no channel is allowed"
			case !option.On():
				return "Off, by the search's choice"
			case option.Width() > 1:
				return "Bonds " + words.Count(option.Width(), "channel") + ", for " + words.Count(loads[station].homes, "home")
			default:
				return "Sends " + words.Power(option.EIRPdBm) + " to " + words.Count(loads[station].homes, "home")
			}
		}),
	}
}

func microphoneColumns(problem *coexistence.Problem, plan *engine.Plan) []column {
	s, exposures := plan.Scenario, problem.Audit(plan.Outcome)
	stations := ui.TableColumn{Key: "stations", Title: "Stations, dB", Width: 104, Minor: true,
		Tip: "Its margin against all stations together"}
	homes := ui.TableColumn{Key: "homes", Title: "Homes, dB", Width: 96, Minor: true,
		Tip: "Its margin against the strongest home's uplink"}
	margin := ui.TableColumn{Key: "margin", Title: "Margin, dB", Width: 96,
		Tip: "Its limit less the field that it receives. Below zero it is harmed."}
	return []column{
		nameColumn(s, scenario.KindMicrophone),
		channelColumn(s, func(microphone int) float64 { return s.Microphones[microphone].ChannelMHz }),
		measure(stations, 1, func(microphone int) float64 { return exposures[microphone].SummedMarginDB }),
		measure(homes, 1, func(microphone int) float64 { return exposures[microphone].UplinkMarginDB }),
		worstFirst(measure(margin, 1, func(microphone int) float64 { return exposures[microphone].MarginDB() })),
		noteColumn("Why", func(microphone int) string {
			e := exposures[microphone]
			state := "Safe. Loudest is "
			if e.Over() {
				state = "Over its limit. Loudest is "
			}
			switch {
			case math.IsInf(e.MarginDB(), 1):
				return "Nothing sends on or beside its channel"
			case e.UplinkMarginDB < e.SummedMarginDB:
				return state + "home " + s.CPEs[e.CPE].ID
			}
			return state + "station " + words.StationNumber(s, e.Station)
		}),
	}
}

func televisionColumns(s *scenario.Scenario) []column {
	return []column{
		nameColumn(s, scenario.KindTV),
		channelColumn(s, func(transmitter int) float64 { return s.TV[transmitter].ChannelMHz }),
		noteColumn("Protection", func(transmitter int) string {
			t := s.TV[transmitter]
			if t.KeepOutKm > 0 {
				return "Kept clear for " + words.Km(t.KeepOutKm)
			}
			return words.Round(t.ERPkW, 3) + " kW at " + words.Round(t.HeightM, 3) + " m"
		}),
	}
}
