package pack

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"

	"github.com/wransim/wransim/engine/wholefile"
)

const (
	moduleName    = "wransim.wasm"
	moduleProgram = "./cmd/wasm"
)

var moduleEnv = []string{"GOOS=js", "GOARCH=wasm"}

// shaderCompiler is ebiten's, with what only it uses. It runs once, so inlining would only add to the download.
var shaderCompiler = []string{
	"go/...", "text/...", "regexp/...", "math/big",
	"github.com/hajimehoshi/ebiten/v2/internal/shader...", "github.com/hajimehoshi/ebiten/v2/internal/legacyshader",
}

// Compile builds the module into dir. It is not stamped with the commit, so that visitors
// download it again only when it has really changed.
func Compile(dir string) error {
	scratch, err := os.MkdirTemp("", "wransim-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	overlay, err := methodlessTemplates(scratch)
	if err != nil {
		return err
	}
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", filepath.Join(dir, moduleName)}
	for _, packages := range shaderCompiler {
		args = append(args, "-gcflags="+packages+"=-l")
	}
	build := exec.Command("go", slices.Concat(args, overlay, []string{moduleProgram})...)
	build.Env = append(os.Environ(), moduleEnv...)
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		return fmt.Errorf("go build: %w", err)
	}
	return nil
}

// module is the compressed WebAssembly module. Gzip is what every browser's script can unpack.
type module struct {
	name   string
	packed []byte
	// size and integrity are those of the plain module.
	size      int
	integrity string
}

// packModule writes the compressed module, unless it is there already.
func packModule(dir string) (module, error) {
	plain, err := os.ReadFile(filepath.Join(dir, moduleName))
	if err != nil {
		return module{}, err
	}
	hash := sha256.Sum256(plain)
	m := module{
		name: fmt.Sprintf("%s.%x.gz", moduleName, hash[:8]),
		size: len(plain), integrity: "sha256-" + base64.StdEncoding.EncodeToString(hash[:]),
	}
	file := filepath.Join(dir, m.name)
	m.packed, err = os.ReadFile(file)
	if !errors.Is(err, fs.ErrNotExist) {
		return m, err
	}
	var packed bytes.Buffer
	err = wholefile.Write(file, func(w io.Writer) error {
		packer := gzip.NewWriter(io.MultiWriter(w, &packed))
		_, err := packer.Write(plain)
		return errors.Join(err, packer.Close())
	})
	m.packed = packed.Bytes()
	return m, err
}

// removeOthers removes the files that match a pattern, but for one.
func removeOthers(dir, pattern, kept string) error {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		if matches, _ := path.Match(pattern, entry.Name()); matches && entry.Name() != kept {
			err = errors.Join(err, os.Remove(filepath.Join(dir, entry.Name())))
		}
	}
	return err
}
