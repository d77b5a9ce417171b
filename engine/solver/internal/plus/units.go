package plus

import "math"

// Powers and fitness are whole numbers, so that undoing a change restores them
// exactly, and every processor reaches the same decision.
type (
	// power is a received power, in which the noise is 1024.
	power int64
	// worth is fitness, in which one bit is 65536.
	worth int64
)

const (
	noise power = 1 << 10
	// loudest is 135 dB over the noise, and leaves room to add up a whole table of stations.
	loudest = 1 << 55

	bit worth = 1 << 16

	mantissaBits = 12
)

var mantissaLogs = func() (logs [1 << mantissaBits]uint16) {
	for i := range logs {
		logs[i] = uint16(math.Round(math.Log2(1+float64(i)/float64(len(logs))) * float64(bit)))
	}
	return logs
}()

// log2 is within 0.0004 bits of the logarithm plus a constant.
func log2(p power) worth {
	float := math.Float64bits(float64(p))
	return worth(float>>52)*bit + worth(mantissaLogs[float>>(52-mantissaBits)%(1<<mantissaBits)])
}

// capacity is log2(1 + SINR) for a signal that is part of a total.
func capacity(signal, total power) worth { return log2(total) - log2(total-signal) }
