package container

import (
	"encoding/binary"
	"slices"
)

// mendAVC returns an AVCDecoderConfigurationRecord without the faults that Firefox gives it, at which strict players
// refuse the file: each parameter set has its first byte twice, and the reserved bits are clear.
// Any other record, and one that cannot be read, comes back as it is.
func mendAVC(record []byte) []byte {
	const lengthSizeAt, sequenceCountAt, firstSetAt = 4, 5, 8
	// A sequence parameter set's second byte is its profile, and no profile has the number of its first.
	if len(record) < firstSetAt+2 || record[firstSetAt] != record[firstSetAt+1] {
		return record
	}
	mended, rest := slices.Clone(record[:sequenceCountAt]), record[sequenceCountAt:]
	// The sequence parameter sets come first, and then those for pictures. Each list begins with its count.
	for _, countBits := range []byte{0x1f, 0xff} {
		if len(rest) == 0 {
			return record
		}
		count := rest[0] & countBits
		mended = append(mended, count|^countBits)
		rest = rest[1:]
		for range count {
			set, after, ok := cutSet(rest)
			if !ok {
				return record
			}
			if len(set) > 1 && set[0] == set[1] {
				set = set[1:]
			}
			mended = append(binary.BigEndian.AppendUint16(mended, uint16(len(set))), set...)
			rest = after
		}
	}
	mended[lengthSizeAt] |= 0xfc
	return append(mended, rest...)
}

// cutSet takes a parameter set, which follows two bytes of length.
func cutSet(data []byte) (set, after []byte, ok bool) {
	if len(data) < 2 {
		return nil, nil, false
	}
	end := 2 + int(binary.BigEndian.Uint16(data))
	if end > len(data) {
		return nil, nil, false
	}
	return data[2:end], data[end:], true
}
