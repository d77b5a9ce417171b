//go:build !js

package desktop

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/wransim/wransim/engine/wholefile"
)

// Saved says where a file went. Its Path is empty if the user cancelled.
type Saved struct {
	Path string
	// DialogErr is why the user could not choose the path, or nil if they did.
	DialogErr error
}

// Save writes a file where the user says. With no working dialog it makes a new file among their downloads.
func Save(ctx context.Context, name string, data []byte) (Saved, error) {
	folder, name := downloads(), filepath.Base(name)
	chosen, err := choosePath(ctx, filepath.Join(folder, name))
	if err != nil {
		path, failure := writeNew(folder, name, data)
		if failure != nil {
			return Saved{}, fmt.Errorf("nothing was saved: %w, and %w", err, failure)
		}
		return Saved{path, err}, nil
	}
	if len(chosen) == 0 {
		return Saved{}, nil
	}
	return Saved{Path: chosen[0]}, write(chosen[0], data)
}

// downloads returns the user's Downloads folder, or else their home, or else the working directory.
func downloads() string {
	home, err := os.UserHomeDir()
	if err != nil {
		home, _ = filepath.Abs(".")
	}
	folder := filepath.Join(home, "Downloads")
	if info, err := os.Stat(folder); err == nil && info.IsDir() {
		return folder
	}
	return home
}

func write(path string, data []byte) error {
	return wholefile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// writeNew overwrites nothing: if map.png is taken it writes map-2.png.
func writeNew(folder, name string, data []byte) (string, error) {
	extension := filepath.Ext(name)
	path := filepath.Join(folder, name)
	for n := 2; ; n++ {
		claim, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if errors.Is(err, fs.ErrExist) {
			path = filepath.Join(folder, fmt.Sprintf("%s-%d%s", strings.TrimSuffix(name, extension), n, extension))
			continue
		}
		if err != nil {
			return "", err
		}
		if err := errors.Join(claim.Close(), write(path, data)); err != nil {
			_ = os.Remove(path)
			return "", err
		}
		return path, nil
	}
}
