package container

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
)

// Codec is Matroska's name for one.
type Codec string

// The codecs of WebM.
const (
	VP8 Codec = "V_VP8"
	VP9 Codec = "V_VP9"
)

// id is an element's, as RFC 8794 and RFC 9559 name them.
type id uint32

const (
	idEBML, idDocType, idDocTypeVersion, idDocTypeReadVersion          id = 0x1a45dfa3, 0x4282, 0x4287, 0x4285
	idSegment, idInfo, idTimestampScale, idDuration                    id = 0x18538067, 0x1549a966, 0x2ad7b1, 0x4489
	idMuxingApp, idWritingApp                                          id = 0x4d80, 0x5741
	idTracks, idTrackEntry, idTrackNumber, idTrackUID, idTrackType     id = 0x1654ae6b, 0xae, 0xd7, 0x73c5, 0x83
	idCodecID, idDefaultDuration, idVideo, idWidth, idHeight           id = 0x86, 0x23e383, 0xe0, 0xb0, 0xba
	idColour, idMatrix, idRange, idTransfer, idPrimaries               id = 0x55b0, 0x55b1, 0x55b9, 0x55ba, 0x55bb
	idCues, idCuePoint, idCueTime, idCueTrackPositions, idCueTrack     id = 0x1c53bb6b, 0xbb, 0xb3, 0xb7, 0xf7
	idCueClusterPosition, idCluster, idClusterTimestamp, idSimpleBlock id = 0xf1, 0x1f43b675, 0xe7, 0xa3
)

// element gives every length eight bytes, so that a size does not depend on the numbers within.
func element(name id, parts ...[]byte) []byte {
	const eightByteLength = 1 << 56
	length := 0
	for _, part := range parts {
		length += len(part)
	}
	head := binary.BigEndian.AppendUint64(bytes.TrimLeft(words(int(name)), "\x00"), eightByteLength|uint64(length))
	return slices.Concat(append([][]byte{head}, parts...)...)
}

func number(name id, value int) []byte { return element(name, words(value)) }

func (t Track) milliseconds(frames int) int { return frames * 1000 / t.FramesPerSecond }

// trackNumber is that of the only track.
const trackNumber = 1

// WebM packs VP8 or VP9, with an index for seeking. Key frames must be less than 32 s apart.
func WebM(t Track, codec Codec) []byte {
	head := slices.Concat(t.info(), t.tracks(codec))
	clusters, starts := t.clusters()
	// The index says where the clusters begin, and its own length does not depend on that.
	cues := func(position int) []byte {
		var points [][]byte
		for i, cluster := range clusters {
			points = append(points, element(idCuePoint, number(idCueTime, starts[i]),
				element(idCueTrackPositions, number(idCueTrack, trackNumber), number(idCueClusterPosition, position))))
			position += len(cluster)
		}
		return element(idCues, points...)
	}
	return slices.Concat(
		element(idEBML, element(idDocType, []byte("webm")), number(idDocTypeVersion, 2), number(idDocTypeReadVersion, 2)),
		element(idSegment, append([][]byte{head, cues(len(head) + len(cues(0)))}, clusters...)...))
}

func (t Track) info() []byte {
	const millisecond = 1_000_000
	duration := float64(t.milliseconds(t.length()))
	return element(idInfo, number(idTimestampScale, millisecond),
		element(idMuxingApp, []byte("wransim")), element(idWritingApp, []byte("wransim")),
		element(idDuration, binary.BigEndian.AppendUint64(nil, math.Float64bits(duration))))
}

func (t Track) tracks(codec Codec) []byte {
	const videoType, limitedRange = 1, 1
	colour := element(idColour, number(idMatrix, matrixBT709), number(idRange, limitedRange),
		number(idTransfer, transferSRGB), number(idPrimaries, primariesBT709))
	return element(idTracks, element(idTrackEntry,
		number(idTrackNumber, trackNumber), number(idTrackUID, trackNumber), number(idTrackType, videoType),
		element(idCodecID, []byte(codec)), number(idDefaultDuration, 1e9/t.FramesPerSecond),
		element(idVideo, number(idWidth, t.Width), number(idHeight, t.Height), colour)))
}

// clusters begins one at each key frame, and also returns their times in milliseconds.
func (t Track) clusters() (clusters [][]byte, starts []int) {
	const keyFlag, oneByteNumber = 0x80, 0x80
	var blocks [][]byte
	for i, frame := range t.Frames {
		at := t.milliseconds(frame.Number)
		var flags byte
		if frame.Key || i == 0 {
			starts = append(starts, at)
			blocks = [][]byte{number(idClusterTimestamp, at)}
			flags = keyFlag
		}
		offset := at - starts[len(starts)-1]
		header := []byte{oneByteNumber | trackNumber, byte(offset >> 8), byte(offset), flags}
		blocks = append(blocks, element(idSimpleBlock, header, frame.Data))
		if i+1 == len(t.Frames) || t.Frames[i+1].Key {
			clusters = append(clusters, element(idCluster, blocks...))
		}
	}
	return clusters, starts
}
