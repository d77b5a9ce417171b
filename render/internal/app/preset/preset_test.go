package preset_test

import (
	"encoding/json"
	"hash/crc32"
	"testing"

	"github.com/wransim/wransim/render/internal/app/preset"
)

// A link names a preset and holds none of its sites, so those must stay as they were released.
func TestReleasedPresetsNeverChange(t *testing.T) {
	for key, want := range map[string]uint32{"2x2": 271606884, "3x2": 3465779331, "3x3": 4081331874, "4x4": 1014984638, "5x5": 3376900723, "line-of-sight": 4145477045, "empty-cell": 1115559932, "central": 3655885964, "agreement": 1732844556} {
		p, err := preset.Lookup(key)
		if err != nil {
			t.Fatal(err)
		}
		s, err := p.Scenario()
		if err != nil {
			t.Fatal(err)
		}
		sites, err := json.Marshal([]any{s.ChannelsMHz, s.Stations, s.CPEs, s.Microphones, p.Settings})
		if got := crc32.ChecksumIEEE(sites); err != nil || got != want {
			t.Errorf("%s has the checksum %d (%v)", key, got, err)
		}
	}
}

// A link to an edited one still takes its terrain from the preset.
func TestPresetsWithLandNeverChange(t *testing.T) {
	for key, want := range map[string]uint32{"ridge": 828172508, "ireland": 2408075624} {
		p, _ := preset.Lookup(key)
		s, err := p.Scenario()
		if err != nil {
			t.Fatal(err)
		}
		if file, err := json.Marshal(s); err != nil || crc32.ChecksumIEEE(file) != want {
			t.Errorf("%s has the checksum %d (%v)", key, crc32.ChecksumIEEE(file), err)
		}
	}
}
