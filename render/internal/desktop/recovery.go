//go:build !js

package desktop

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/wransim/wransim/engine/scenario"
)

// reminderName is a file that holds the path of the last kept edits, until the user has been told of them.
const reminderName = "reminder"

func recoveryFolder() (string, error) {
	config, err := os.UserConfigDir()
	return filepath.Join(config, "wransim"), err
}

// KeepEdits writes a scenario to a new file, which nothing here ever removes, and returns its path.
func KeepEdits(s *scenario.Scenario, now time.Time) (string, error) {
	var data bytes.Buffer
	if err := s.Write(&data); err != nil {
		return "", err
	}
	name := now.Format("unsaved-2006-01-02-150405.json")
	path := ""
	folder, err := recoveryFolder()
	if err == nil {
		err = os.MkdirAll(folder, 0o700)
	}
	if err == nil {
		path, err = writeNew(folder, name, data.Bytes())
	}
	if err == nil {
		// The edits are safe even without a reminder.
		_ = write(filepath.Join(folder, reminderName), []byte(path))
		return path, nil
	}
	for _, other := range []string{downloads(), os.TempDir()} {
		if path, failure := writeNew(other, name, data.Bytes()); failure == nil {
			return path, nil
		}
	}
	return "", err
}

// TakeKeptEdits returns, once, what KeepEdits last wrote. The path is empty if there is nothing to tell.
func TakeKeptEdits() (path string, s *scenario.Scenario, err error) {
	folder, err := recoveryFolder()
	if err != nil {
		return "", nil, nil
	}
	reminder := filepath.Join(folder, reminderName)
	noted, err := os.ReadFile(reminder)
	if err != nil {
		return "", nil, nil
	}
	_ = os.Remove(reminder) // At worst the user is told twice.
	file, err := os.Open(string(noted))
	if errors.Is(err, os.ErrNotExist) {
		return "", nil, nil
	} else if err != nil {
		return string(noted), nil, err
	}
	defer file.Close()
	s, err = scenario.Read(file)
	return string(noted), s, err
}

// Quote makes a path one word of a command.
func Quote(path string) string {
	if runtime.GOOS == "windows" {
		return `"` + path + `"`
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
