package propagation

import (
	"math"

	"github.com/wransim/wransim/engine/pause"
)

// The points at which the Recommendation tabulates its curves.
var (
	nominalMHz     = [...]float64{100, 600, 2000}
	nominalPercent = [...]float64{50, 10, 1}
	nominalHeightM = [...]float64{10, 20, 37.5, 75, 150, 300, 600, 1200}

	nominalKm, logNominalKm = nominalDistances()
)

// column holds one number for each tabulated distance.
type column [78]float64

func nominalDistances() (km, logKm column) {
	d := 1.0
	for i := range km {
		km[i], logKm[i] = d, math.Log10(d)
		switch {
		case d < 20:
			d++
		case d < 100:
			d += 5
		case d < 200:
			d += 10
		default:
			d += 25
		}
	}
	return km, logKm
}

// distanceInterval returns the index at which the interval for a distance of at least 1 km starts.
func distanceInterval(km float64) int {
	switch {
	case km < 20:
		return int(km) - 1
	case km < 100:
		return 15 + int(km/5)
	case km < 200:
		return 25 + int(km/10)
	case km < 1000:
		return 37 + int(km/25)
	default:
		return len(column{}) - 2
	}
}

// tables holds the curves by frequency, time and height. Each is worked out when first
// needed: a scenario uses about a dozen of the 72, and a page must start quickly.
var tables [len(nominalMHz)][len(nominalPercent)][len(nominalHeightM)]struct {
	once   pause.Once
	fields column
}

// tabulated returns the curve at indices into the nominal frequencies, times and heights.
func tabulated(frequency, time, height int) *column {
	table := &tables[frequency][time][height]
	table.once.Do(func() {
		k := math.Log2(nominalHeightM[height] / 9.375)
		if frequency == 0 {
			k = float64(height)
		}
		for i, logKm := range logNominalKm {
			field := roundDB(fits[frequency][time].field(k, logKm))
			if time > 0 {
				field = max(field, tabulated(frequency, time-1, height)[i])
			}
			table.fields[i] = field
		}
	})
	return &table.fields
}

// roundDB keeps the last bits of math.Exp and math.Pow, which depend on the processor, out of results.
func roundDB(db float64) float64 {
	const stepsPerDB = 1 << 16
	return math.Round(db*stepsPerDB) / stepsPerDB
}

// fit is a closed form that follows one of the Recommendation's land figures within 0.04 dB.
type fit struct {
	a [4]float64
	b [8]float64
	c [7]float64
	d [2]float64
}

// field evaluates the fit at height index k, where l is the logarithm of the distance in km.
func (f *fit) field(k, l float64) float64 {
	a, b, c, d := &f.a, &f.b, &f.c, &f.d
	near := (a[0]*k*k+a[1]*k+a[2])*l + 0.1995*k*k + 1.8671*k + a[3]
	bump := (l - b[2]) / b[3]
	far := b[0]*(math.Exp(-b[4]*math.Pow(10, math.Pow(l, b[5])))-1) + b[1]*math.Exp(-bump*bump) - b[6]*l + b[7] +
		c[0]/2*k*(1-math.Tanh(c[1]*(l-c[2]-math.Pow(c[3], k)/c[4]))) + c[5]*math.Pow(k, c[6])
	return softMin(softMin(near, far, d[0]+d[1]*math.Sqrt(k)), freeSpace(l), 8)
}

func softMin(x, y, softness float64) float64 {
	return -softness * math.Log10(math.Pow(10, -x/softness)+math.Pow(10, -y/softness))
}

var fits = [len(nominalMHz)][len(nominalPercent)]fit{
	{
		{ // 100 MHz, 50%
			a: [...]float64{0.08135956, 0.7609852, -30.44344, 90.22551},
			b: [...]float64{33.6236, 10.89174, 2.3311, 0.4427007, 1.256163e-07, 1.775002, 49.39005, 103.0101},
			c: [...]float64{5.441899, 3.736404, 1.9457, 1.844998, 415.9112, 0.1128, 2.3538},
			d: [...]float64{10.00013, -1.000059},
		},
		{ // 100 MHz, 10%
			a: [...]float64{0.08135231, 0.7610002, -30.44295, 90.22531},
			b: [...]float64{40.45544, 12.82059, 2.2048, 0.4761004, 7.788144e-07, 1.68, 41.77999, 94.29999},
			c: [...]float64{5.487724, 2.467294, 1.756598, 1.910393, 510.0654, 0.1622002, 2.196298},
			d: [...]float64{5.500339, 1.000096},
		},
		{ // 100 MHz, 1%
			a: [...]float64{0.07757005, 0.7256386, -29.02759, 90.22551},
			b: [...]float64{45.57686, 14.67528, 2.2333, 0.5439014, 1.050383e-06, 1.650001, 38.02007, 91.77007},
			c: [...]float64{4.769711, 2.748698, 1.679699, 1.879306, 343.251, 0.2642009, 1.954898},
			d: [...]float64{2.999976, 2.000037},
		},
	},
	{
		{ // 600 MHz, 50%
			a: [...]float64{0.08959421, 0.9468171, -35.58737, 92.7836},
			b: [...]float64{51.41636, 11.07715, 2.211997, 0.5404648, 4.246936e-06, 1.52135, 49.60227, 97.36569},
			c: [...]float64{6.470095, 2.982164, 1.760197, 1.750023, 197.5837, 0.1432168, 2.268977},
			d: [...]float64{4.709042, 1.329593},
		},
		{ // 600 MHz, 10%
			a: [...]float64{0.08582186, 0.9244708, -34.37273, 92.78226},
			b: [...]float64{35.25847, 15.80187, 2.225472, 0.5292351, 1.679092e-07, 1.760923, 49.09371, 98.96295},
			c: [...]float64{5.860439, 3.01422, 1.733455, 1.743792, 215.5119, 0.1690234, 2.19851},
			d: [...]float64{4.558326, 1.399327},
		},
		{ // 600 MHz, 1%
			a: [...]float64{0.08701392, 0.8143719, -32.56789, 92.77807},
			b: [...]float64{36.88343, 13.88427, 2.3469, 0.5245986, 5.168518e-07, 1.690003, 46.50004, 101.5901},
			c: [...]float64{4.745306, 2.958098, 1.9286, 1.737809, 247.6973, 0.1841995, 2.087301},
			d: [...]float64{7.999966, 0.0004993425},
		},
	},
	{
		{ // 2000 MHz, 50%
			a: [...]float64{0.09460216, 0.8848839, -35.3994, 94.49292},
			b: [...]float64{30.00507, 15.42017, 2.297799, 0.4970993, 1.676985e-07, 1.762301, 55.20997, 101.89},
			c: [...]float64{6.965697, 3.653204, 1.765799, 1.626795, 114.39, 0.1309005, 2.328598},
			d: [...]float64{8.000026, -1.454102e-05},
		},
		{ // 2000 MHz, 10%
			a: [...]float64{0.09412613, 0.8804675, -35.22232, 94.49288},
			b: [...]float64{25.06404, 22.10117, 2.3183, 0.563601, 3.125573e-08, 1.86, 54.39004, 101.39},
			c: [...]float64{6.580911, 3.546994, 1.775, 1.7321, 219.5449, 0.1704002, 2.197699},
			d: [...]float64{7.999895, 6.013048e-05},
		},
		{ // 2000 MHz, 1%
			a: [...]float64{0.09176228, 0.8583498, -34.33738, 94.49289},
			b: [...]float64{31.38777, 15.66842, 2.394101, 0.5633024, 1.439515e-07, 1.769999, 49.18009, 100.3901},
			c: [...]float64{6.039805, 2.595096, 1.9153, 1.654202, 186.6747, 0.1018999, 2.3954},
			d: [...]float64{8.00012, -3.167417e-05},
		},
	},
}
