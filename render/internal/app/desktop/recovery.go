//go:build !js

package desktop

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/wransim/wransim/engine/scenario"
)

// markSuffix names an empty file beside kept edits, which says that the next start should reopen them.
// A window locks the mark of the edits that it has open, and the system unlocks it however the window ends.
const markSuffix = ".reopen"

func configFolder() (string, error) {
	config, err := os.UserConfigDir()
	return filepath.Join(config, "wransim"), err
}

// makeConfigFolder is configFolder for those who will write in it.
func makeConfigFolder() (string, error) {
	folder, err := configFolder()
	if err != nil {
		return "", err
	}
	return folder, os.MkdirAll(folder, 0o700)
}

// Keeper keeps one window's unsaved edits in a scenario file, so that they outlive the program.
// It is not safe for concurrent use.
type Keeper struct {
	// current holds the edits that the user is working on. Its path is empty if there is no such file.
	current keptFile
	// mark is current's, and is nil exactly when there is no current file.
	mark *flock.Flock
}

type keptFile struct {
	path string
	// written is the file's time when it was last read or written here.
	written time.Time
}

// Waiting lists the files of edits that are to be reopened and that no window has open, newest first.
func Waiting() []string {
	folder, err := configFolder()
	if err != nil {
		return nil
	}
	markFirstRelease(folder)
	entries, _ := os.ReadDir(folder) // Without the folder, nothing is kept.
	var files []keptFile
	for _, entry := range entries {
		path, marked := strings.CutSuffix(filepath.Join(folder, entry.Name()), markSuffix)
		if !marked {
			continue
		}
		mark := lockMark(path, 0)
		if mark == nil {
			continue
		}
		_ = mark.Unlock()
		if info, err := os.Stat(path); err == nil {
			files = append(files, keptFile{path, info.ModTime()})
		} else if errors.Is(err, fs.ErrNotExist) {
			_ = os.Remove(mark.Path())
		}
	}
	slices.SortFunc(files, func(a, b keptFile) int { return b.written.Compare(a.written) })
	var paths []string
	for _, file := range files {
		paths = append(paths, file.path)
	}
	return paths
}

// markFirstRelease marks the edits that the first release kept, whose path it wrote in a file.
func markFirstRelease(folder string) {
	reminder := filepath.Join(folder, "reminder")
	path, err := os.ReadFile(reminder)
	if err != nil {
		return
	}
	mark := filepath.Join(folder, filepath.Base(string(path))+markSuffix)
	if os.WriteFile(mark, nil, 0o600) == nil {
		_ = os.Remove(reminder)
	}
}

// lockMark returns nil if another window has the lock, or the mark is gone.
// On a file system with no locks it always succeeds.
func lockMark(path string, flag int) *flock.Flock {
	mark := flock.New(path+markSuffix, flock.SetFlag(os.O_RDWR|flag))
	if locked, err := mark.TryLock(); !locked && (err == nil || errors.Is(err, fs.ErrNotExist)) {
		return nil
	}
	return mark
}

// Resume takes over one of Waiting's files, and returns its scenario. It returns nil if another window was quicker.
// A file that is not a scenario stays where it is, and is not offered again.
func (k *Keeper) Resume(path string) (*scenario.Scenario, error) {
	k.mark = lockMark(path, 0)
	if k.mark == nil {
		return nil, nil
	}
	k.current = keptFile{path, modified(path)}
	data, err := os.ReadFile(path)
	if err != nil {
		k.Close()
		return nil, err
	}
	s, err := scenario.Parse(data)
	if err != nil {
		k.Detach()
	}
	return s, err
}

// Holds reports whether a file of kept edits has this very scenario.
func Holds(path string, s *scenario.Scenario) bool {
	kept, err := os.ReadFile(path)
	data, failure := encode(s)
	return err == nil && failure == nil && bytes.Equal(kept, data)
}

// Keep records the edits that the user is working on, to be reopened at the next start. It returns their file.
func (k *Keeper) Keep(edits *scenario.Scenario) (string, error) {
	data, err := encode(edits)
	if err != nil {
		return "", err
	}
	if k.current.isReplaced() {
		k.Detach()
	}
	path := k.current.path
	if path == "" {
		path, err = writeInConfig(data)
	} else {
		err = os.MkdirAll(filepath.Dir(path), 0o700)
		if err == nil {
			err = write(path, data)
		}
	}
	if err != nil {
		return "", err
	}
	k.current = keptFile{path, modified(path)}
	if k.mark == nil {
		k.mark = lockMark(path, os.O_CREATE)
		if k.mark == nil {
			k.current = keptFile{}
			return "", fmt.Errorf("another window has taken over %s", path)
		}
	}
	return path, nil
}

// Discard removes the current file, whose edits the user has saved or undone.
func (k *Keeper) Discard() {
	file := k.current
	k.Detach()
	if file.path != "" && !file.isReplaced() {
		_ = os.Remove(file.path) // At worst a spare copy stays.
	}
}

// Close leaves the current file for the next start.
func (k *Keeper) Close() {
	if k.mark != nil {
		_ = k.mark.Unlock()
	}
	k.current, k.mark = keptFile{}, nil
}

// Detach leaves the current file as it is for good, and not to be reopened. The next Keep makes another.
func (k *Keeper) Detach() {
	// Windows cannot remove a file that is open.
	mark := k.mark
	k.Close()
	if mark != nil {
		_ = os.Remove(mark.Path())
	}
}

// isReplaced reports that the user has saved over the file, which makes it theirs.
func (f keptFile) isReplaced() bool {
	now := modified(f.path)
	return !now.IsZero() && !now.Equal(f.written)
}

// modified returns the zero time for a file that is not there.
func modified(path string) time.Time {
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

func encode(s *scenario.Scenario) ([]byte, error) {
	var data bytes.Buffer
	err := s.Write(&data)
	return data.Bytes(), err
}

func keptName() string { return time.Now().Format("unsaved-2006-01-02-150405.json") }

func writeInConfig(data []byte) (string, error) {
	folder, err := makeConfigFolder()
	if err != nil {
		return "", err
	}
	return writeNew(folder, keptName(), data)
}

// Rescue writes edits that a Keeper could not keep to a new file wherever it can, and returns its path.
func Rescue(edits *scenario.Scenario) (string, error) {
	data, err := encode(edits)
	if err != nil {
		return "", err
	}
	return RescueFile(keptName(), data)
}

// RescueFile puts a new file among the user's downloads, or failing that among the temporary files.
func RescueFile(name string, data []byte) (string, error) {
	if path, err := writeNew(downloads(), name, data); err == nil {
		return path, nil
	}
	return writeNew(os.TempDir(), name, data)
}

// Quote makes a path one word of a command.
func Quote(path string) string {
	if runtime.GOOS == "windows" {
		return `"` + path + `"`
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
