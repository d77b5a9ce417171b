package links

// Transmission is one choice of one column, with its entries of a table looked up. One value can be loaded again and again.
type Transmission struct {
	*Option
	Column int
	Choice Choice
	// Uses is the option's Channels.
	Uses Channels
	// Servable and Audible are as Table.Reach returns them.
	Servable, Audible []CPE
	// Gains follows the option's channels. It is good only at the CPEs last given to NeedGains.
	Gains [MaxWidth][]float32

	table   *Table
	scratch [MaxWidth][]float32
}

// Load looks up a choice other than off.
func (t *Transmission) Load(table *Table, column int, choice Choice) {
	t.table, t.Column, t.Choice = table, column, choice
	t.Option = &table.options[column][choice]
	t.Uses = t.Channels()
	t.Servable, t.Audible = table.Reach(column, choice)
}

// NeedGains makes the gains good for at least some CPEs.
func (t *Transmission) NeedGains(needed []CPE) {
	for i, channel := range t.Channel[:t.Width] {
		t.Gains[i] = t.table.Gains(t.Column, int(channel))
		if t.Gains[i] == nil {
			t.Gains[i] = t.table.GainsAt(t.Column, int(channel), needed, &t.scratch[i])
		}
	}
}

// Power returns the signal at a CPE on the i-th of its channels, in units of the noise.
func (t *Transmission) Power(i int, cpe CPE) float64 {
	return t.Milliwatts[i] * float64(t.Gains[i][cpe])
}

// PowerOn is Power by the table's number for a channel. It is zero on one that is not in use.
func (t *Transmission) PowerOn(channel uint8, cpe CPE) float64 {
	for i, own := range t.Channel[:t.Width] {
		if own == channel {
			return t.Power(i, cpe)
		}
	}
	return 0
}
