package pack

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"

	"github.com/wransim/wransim/assets"
)

// writeBasemap gives the site the gzipped basemap, which the module lacks, under a name that changes whenever it does.
// The name does not end in .gz, so that no host has the browser unpack it.
func writeBasemap(dir string) (name string, packed []byte, err error) {
	packed, err = assets.Read("basemap.bin")
	if err != nil {
		return "", nil, err
	}
	name = fmt.Sprintf("basemap.%.8x.bin", sha256.Sum256(packed))
	if err := removeOthers(dir, "basemap.*.bin", name); err != nil {
		return "", nil, err
	}
	return name, packed, writeFile(filepath.Join(dir, name), packed)
}
