package sites

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// defaultHeightM is for a transmitter whose height is not given.
const defaultHeightM = 30

var (
	// The strongest TV transmitters have 5 MW, so more is in another unit.
	erpRange     = scenario.Range{Min: 1e-9, Max: 5000, Unit: "kW"}
	heightRange  = scenario.Range{Min: 1, Max: 3000, Unit: "m"}
	keepOutRange = scenario.Range{Min: 0.001, Max: 1000, Unit: "km"}
)

// tvColumns reads transmitters' powers and heights, and counts the rows that lack them.
type tvColumns struct {
	options                             Options
	power, height, aboveGround, keepOut measure
	powerTitle                          string
	guessedKW, guessedMetres            bool
	noPower, noHeight, groundHeight     int
}

func (l layout) findTV() (*tvColumns, error) {
	power, errPower := l.find(PowerColumn, column.ERP)
	if power == column.None && errPower == nil {
		power, errPower = l.find(PowerColumn, column.Power)
	}
	height, errHeight := l.find(HeightColumn, column.HAAT)
	if height == column.None && errHeight == nil {
		height, errHeight = l.find(HeightColumn, column.Height)
	}
	// These two are spare, so the first that fits will do.
	aboveGround, _ := column.AboveGround.Find(l.Header)
	keepOut, _ := column.KeepOut.Find(l.Header)
	measured := func(what string, index int, units notation.Units, role column.Role) measure {
		m := l.measure(index, units, role)
		l.useMeasure(what, m)
		return m
	}
	c := &tvColumns{
		options: l.options, powerTitle: l.title(power),
		power:       measured("power", power, notation.Kilowatts, column.Power),
		height:      measured("height", height, notation.Metres, column.Height),
		aboveGround: measured("height above ground", aboveGround, notation.Metres, column.Height),
		keepOut:     measured("keep-out distance", keepOut, notation.Kilometres, column.KeepOut),
	}
	c.power.unit = cmp.Or(l.options.choice(PowerUnit), c.power.unit)
	return c, cmp.Or(errPower, errHeight)
}

func (c *tvColumns) read(row table.Row, decimalMark string) (*scenario.Transmitter, error) {
	erp, err := c.readPower(row, decimalMark)
	if err != nil {
		return nil, err
	}
	if erp == 0 {
		keepOut, _, err := c.keepOut.read(row, decimalMark, "km")
		if err == nil && keepOut != 0 {
			return &scenario.Transmitter{KeepOutKm: keepOut}, keepOutRange.Check("the keep-out distance", keepOut)
		}
		c.noPower++
		return &scenario.Transmitter{}, err
	}
	height, guessed, errHeight := c.height.read(row, decimalMark, "m")
	aboveGround, _, errGround := c.aboveGround.read(row, decimalMark, "m")
	if err := cmp.Or(errHeight, errGround); err != nil {
		return nil, fmt.Errorf("height: %w", err)
	}
	c.guessedMetres = c.guessedMetres || guessed && height > 0
	// A mast in a valley is below the average terrain, where the model has no curve.
	if height < heightRange.Min {
		c.noHeight++
		if aboveGround > defaultHeightM {
			c.groundHeight++
		}
		height = max(defaultHeightM, aboveGround)
	}
	return &scenario.Transmitter{ERPkW: tidyNumber(erp), HeightM: tidyNumber(height)}, heightRange.Check("the height", height)
}

func (c *tvColumns) readPower(row table.Row, decimalMark string) (kW float64, err error) {
	kW, guessed, err := c.power.read(row, decimalMark, "kw")
	switch {
	case err != nil:
		return 0, fmt.Errorf("power: %w", err)
	case kW == 0:
		return 0, nil
	// Broadcasters quote ERP in kW, but a bare "power" is as often in watts.
	case guessed && (!column.Mentions(c.powerTitle, "erp") || column.Mentions(c.powerTitle, "mw", "db") || erpRange.Check("", kW) != nil):
		return 0, fmt.Errorf("power %.20s has no unit; put W or kW in the title %.60q%s",
			row.Cell(c.power.index), c.powerTitle, c.options.hint("or use", PowerUnit, "W|kW"))
	case column.Mentions(c.powerTitle, "eirp"):
		kW /= math.Pow(10, propagation.DipoleGainDB/10)
	}
	c.guessedKW = c.guessedKW || guessed
	return kW, erpRange.Check("the power", kW)
}

// tidyNumber drops the noise that a change of unit leaves in the last digits.
func tidyNumber(value float64) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 12, 64), 64)
	return value
}

func (c *tvColumns) describe(f *File) {
	if c.guessedKW {
		f.assume("%q is in kW%s", c.powerTitle, c.options.hint("if not, use", PowerUnit, "W"))
	}
	if c.guessedMetres {
		f.assume("heights with no unit are in metres")
	}
	if column.Mentions(c.powerTitle, "eirp") {
		f.assume("ERP is %g dB less than %q", propagation.DipoleGainDB, c.powerTitle)
	}
	if c.noPower > 0 {
		f.assume("a keep-out distance of %g km for %s with no power", scenario.DefaultKeepOutKm, count(c.noPower, "row"))
	}
	if c.groundHeight > 0 {
		f.assume("a height for %s with none: %d m for %d, and the height above ground for %d",
			count(c.noHeight, "row"), defaultHeightM, c.noHeight-c.groundHeight, c.groundHeight)
	} else if c.noHeight > 0 {
		f.assume("a height of %d m for %s with none", defaultHeightM, count(c.noHeight, "row"))
	}
}

func (s site) transmitter(at scenario.Site) scenario.Transmitter {
	tv := *s.tv
	tv.Site, tv.ChannelMHz = at, s.channelMHz
	return tv
}
