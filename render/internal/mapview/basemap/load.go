//go:build !js

package basemap

import (
	"bytes"
	"compress/gzip"
	"io"

	"github.com/wransim/wransim/assets"
	"github.com/wransim/wransim/engine/pause"
)

// Loaded returns the basemap, which is built in everywhere but on the page.
var Loaded = pause.OnceValue(func() *Earth {
	packed, _ := assets.Read(FileName) // The file is built in, and tested.
	unpacked, _ := gzip.NewReader(bytes.NewReader(packed))
	data, _ := io.ReadAll(unpacked)
	earth, _ := Decode(data)
	return earth
})
