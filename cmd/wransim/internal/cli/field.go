package cli

import (
	"cmp"
	"fmt"

	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

type fieldCommand struct {
	Distance  float64 `required:"" placeholder:"KM" help:"Length of the path, 0 to 1000 km."`
	Frequency float64 `default:"617" help:"Frequency, 30 to 4000 MHz."`
	Time      float64 `default:"50" help:"Percentage of the time for which the field is exceeded, 1 to 99.99."`
	TxHeight  float64 `default:"75" help:"Height of the transmitter, 1 to 3000 m."`
	RxHeight  float64 `default:"10" help:"Height of the receiver, 1 to 3000 m."`
	JSON      bool    `name:"json" help:"Print field_dbuv_m and loss_db as JSON."`
}

func (*fieldCommand) Help() string {
	return `The prediction is for 1 kW ERP over flat rural land, at 50% of locations.

Examples:

  wransim field --distance 30
  wransim field --frequency 617 --time 10 --tx-height 75 --rx-height 1.5 --distance 30 --json`
}

func (f *fieldCommand) Run(c *console) error {
	path := propagation.Path{FrequencyMHz: f.Frequency, TimePercent: f.Time, TxHeightM: f.TxHeight, RxHeightM: f.RxHeight}
	if err := cmp.Or(path.Validate(), scenario.Range{Max: 1000, Unit: "km"}.Check("the distance", f.Distance)); err != nil {
		return usageError{err}
	}
	curve := path.Curve()
	field, loss := curve.Field(f.Distance), curve.Loss(f.Distance)
	if f.JSON {
		return printJSON(c.stdout, struct {
			Field float64 `json:"field_dbuv_m"`
			Loss  float64 `json:"loss_db"`
		}{field, loss})
	}
	_, err := fmt.Fprintf(c.stdout, "Field strength  %.2f dBµV/m from 1 kW ERP\nBasic loss      %.2f dB\n", field, loss)
	return err
}
