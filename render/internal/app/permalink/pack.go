package permalink

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/preset"
)

// What follows the # is a version and its parts, with dots between. Version 1 is a scenario. Version 2 is a
// scenario, which may be empty, and a tour, which may be left out. In version 2 the scenario may begin with a
// preset's key and a tilde, which stand for that preset's terrain. The lowest version that will do is written.
const (
	terrainMark = "~"
	version     = 2
	// MaxLength is the longest address that every browser keeps.
	MaxLength = 60_000
	// maxUnpacked is far above what an honest address of that length unpacks to.
	maxUnpacked = 4 << 20
)

// Packed is a file as it travels in a permalink. The empty one is none.
type Packed string

// Pack uses zlib for its checksum, so that a mangled permalink is never read as another file.
func Pack(file []byte) Packed {
	if len(file) == 0 {
		return ""
	}
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	for piece := range slices.Chunk(file, 4<<10) {
		pause.Point()
		_, _ = w.Write(piece) // A buffer takes everything.
	}
	_ = w.Close()
	return Packed(base64.RawURLEncoding.EncodeToString(packed.Bytes()))
}

// PackScenario needs a valid scenario.
func PackScenario(s *scenario.Scenario) Packed {
	var prefix Packed
	if p, found := preset.WithTerrain(s.Terrain); found {
		prefix = Packed(p.Key + terrainMark)
		s = s.Clone()
		s.Terrain = nil
	}
	file, _ := s.MarshalJSON()
	// Removing the spaces cannot be paused, and would take long over a terrain, whose rows have none anyway.
	if s.Terrain == nil {
		file, _ = json.Marshal(json.RawMessage(file))
	}
	return prefix + Pack(file)
}

// Fragment returns the part of an address that holds an edited scenario and the user's own tour, if there is either.
func Fragment(scenario, tour Packed) string {
	switch {
	case tour != "":
		return "#2." + string(scenario) + "." + string(tour)
	case strings.Contains(string(scenario), terrainMark):
		return "#2." + string(scenario)
	case scenario != "":
		return "#1." + string(scenario)
	}
	return ""
}

// WithoutScenario returns an address without any scenario that it holds, even a damaged one.
func WithoutScenario(address string) string {
	query, fragment, _ := strings.Cut(address, "#")
	_, tour, _ := splitFragment(fragment)
	return query + Fragment("", tour)
}

func damaged(what string) error { return fmt.Errorf("the %s in it is damaged or cut short", what) }

func splitFragment(fragment string) (scenario, tour Packed, err error) {
	parts := strings.Split(fragment, ".")
	switch number, err := strconv.Atoi(parts[0]); {
	case fragment == "":
		return "", "", nil
	case err == nil && number > version:
		return "", "", fmt.Errorf("it has format version %d, and this wransim reads up to %d", number, version)
	case number == 1 && len(parts) >= 2 && parts[1] != "":
		return Packed(parts[1]), "", nil
	case number == 2 && len(parts) >= 3 && parts[2] != "":
		return Packed(parts[1]), Packed(parts[2]), nil
	case number == 2 && len(parts) >= 2 && strings.Contains(parts[1], terrainMark):
		return Packed(parts[1]), "", nil
	}
	return "", "", damaged("scenario")
}

func (p Packed) unpack(what string) ([]byte, error) {
	if p == "" {
		return nil, nil
	}
	r, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(string(p))))
	if err != nil {
		return nil, damaged(what)
	}
	data, err := io.ReadAll(io.LimitReader(r, maxUnpacked+1))
	switch {
	case len(data) > maxUnpacked:
		return nil, fmt.Errorf("it would unpack to more than the limit of %d MB", maxUnpacked>>20)
	case err != nil:
		return nil, damaged(what)
	}
	return data, nil
}

func (p Packed) scenario() (*scenario.Scenario, error) {
	key, own, borrows := strings.Cut(string(p), terrainMark)
	if borrows {
		p = Packed(own)
	}
	data, err := p.unpack("scenario")
	if err != nil {
		return nil, err
	}
	s, err := scenario.Parse(data)
	if err != nil || !borrows {
		return s, err
	}
	lender, err := Source{Preset: key}.build()
	if err != nil || lender == nil || lender.Terrain == nil {
		return nil, cmp.Or(err, damaged("scenario"))
	}
	s.Terrain = lender.Terrain
	return s, nil
}
