package objective

import (
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/parallel"
)

// Associate returns each CPE's service under an allocation. It tabulates no gains, and works out only those that it needs.
func Associate(table *links.Table, genes []links.Choice) []Service {
	return newAssociation(table).join(genes, parallel.For)
}

// association is the scratch space for working out every CPE's service from nothing.
type association struct {
	table *links.Table
	// servable is by column, channels by channel, and services by CPE.
	servable [][]links.CPE
	channels []channelSums
	services []Service
}

// channelSums is what CPEs receive on one channel.
type channelSums struct {
	// senders lists each column on the channel with its power there.
	senders []sender
	// covered lists the CPEs that may join one of them. Only those have receptions.
	covered    []links.CPE
	isCovered  []bool
	receptions []reception
	scratch    []float32
}

type sender struct {
	column     int
	milliwatts float64
}

func newAssociation(table *links.Table) *association {
	return &association{
		table:    table,
		servable: make([][]links.CPE, len(table.Stations())),
		channels: make([]channelSums, table.Channels()),
		services: make([]Service, len(table.CPEs())),
	}
}

func fill[T any](values []T, with T) {
	for i := range values {
		values[i] = with
	}
}

func inTurn(count int, do func(int)) {
	for i := range count {
		do(i)
	}
}

// join returns the association's own list. forEach may make its calls side by side.
func (a *association) join(genes []links.Choice, forEach func(int, func(int))) []Service {
	options := a.table.Options()
	for i := range a.channels {
		a.channels[i].senders = a.channels[i].senders[:0]
	}
	for column, choice := range genes {
		option := &options[column][choice]
		for i, channel := range option.Channel[:option.Width] {
			a.channels[channel].senders = append(a.channels[channel].senders, sender{column, option.Milliwatts[i]})
		}
	}
	forEach(len(genes), func(column int) {
		a.servable[column] = nil
		if genes[column] != links.Off {
			a.servable[column] = a.table.Servable(column, genes[column])
		}
	})
	forEach(len(a.channels), a.sum)
	fill(a.services, unserved)
	for column, servable := range a.servable {
		option := &options[column][genes[column]]
		var gains [links.MaxWidth][]float32
		for i, channel := range option.Channel[:option.Width] {
			gains[i] = a.table.GainsAt(column, int(channel), servable, &a.channels[channel].scratch)
		}
		service := Service{Signal: Signal{Column: int32(column), Width: option.Width, Channel: option.Channel}}
		for _, cpe := range servable {
			for i, channel := range option.Channel[:option.Width] {
				service.Power[i] = option.Milliwatts[i] * float64(gains[i][cpe])
				service.Unwanted[i] = a.channels[channel].receptions[cpe].besides(service.Power[i])
			}
			service.setQuality()
			if service.beats(&a.services[cpe]) {
				a.services[cpe] = service
			}
		}
	}
	return a.services
}

func (a *association) sum(channel int) {
	c := &a.channels[channel]
	if len(c.senders) == 0 {
		return
	}
	if c.receptions == nil {
		c.isCovered, c.receptions = make([]bool, len(a.services)), make([]reception, len(a.services))
	}
	for _, cpe := range c.covered {
		c.isCovered[cpe], c.receptions[cpe] = false, reception{}
	}
	c.covered = c.covered[:0]
	for _, s := range c.senders {
		for _, cpe := range a.servable[s.column] {
			if !c.isCovered[cpe] {
				c.isCovered[cpe] = true
				c.covered = append(c.covered, cpe)
			}
		}
	}
	for _, s := range c.senders {
		gains := a.table.GainsAt(s.column, channel, c.covered, &c.scratch)
		for _, cpe := range c.covered {
			c.receptions[cpe].add(s.milliwatts * float64(gains[cpe]))
		}
	}
}
