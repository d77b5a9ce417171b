//go:build !js

package desktop

import (
	"encoding/json"
	"os"
	"path/filepath"
)

const preferencesName = "window.json"

// Preferences is how the user last had the window.
type Preferences struct {
	Light bool `json:"light"`
	// Width and Height are in logical pixels, when the window is not maximized. Zero means that the user has not chosen.
	Width     int  `json:"width"`
	Height    int  `json:"height"`
	Maximized bool `json:"maximized"`
}

// LoadPreferences returns what was last saved. A missing or damaged file gives the zero value.
func LoadPreferences() (p Preferences) {
	folder, err := configFolder()
	if err != nil {
		return Preferences{}
	}
	data, err := os.ReadFile(filepath.Join(folder, preferencesName))
	if err != nil || json.Unmarshal(data, &p) != nil {
		return Preferences{}
	}
	return p
}

// Save writes the preferences in the user's configuration folder.
func (p Preferences) Save() error {
	folder, err := makeConfigFolder()
	if err != nil {
		return err
	}
	data, err := json.Marshal(p)
	if err != nil {
		return err
	}
	return write(filepath.Join(folder, preferencesName), append(data, '\n'))
}
