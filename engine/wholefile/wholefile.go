// Package wholefile writes a file completely or not at all, so that a failure
// never leaves half a file or costs the previous one.
package wholefile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/wransim/wransim/engine/shutdown"
)

// Write makes the file at path hold what fill writes, or leaves it as it was.
// An existing file keeps its permissions, and a symbolic link keeps pointing at it.
// A device or a pipe is written to only once fill has succeeded. Errors name the path.
func Write(path string, fill func(io.Writer) error) error {
	err := write(path, fill)
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func write(path string, fill func(io.Writer) error) error {
	existing, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return cause(err)
	}
	target := follow(path)
	switch {
	case existing == nil: // There is nothing to check.
	case existing.IsDir():
		return errors.New("it is a folder")
	case !existing.Mode().IsRegular() || isDescriptor(target):
		return stream(path, fill)
	default:
		// Renaming would get past a read-only file's protection.
		probe, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return cause(err)
		}
		_ = probe.Close()
	}
	return replace(target, existing, fill)
}

// follow returns where a chain of symbolic links leads, even if nothing is there yet.
func follow(path string) string {
	const longestChain = 64
	for range longestChain {
		next, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			break
		}
		if !filepath.IsAbs(next) {
			// Join would cancel ".." against a folder that is itself a link.
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return path
}

// isDescriptor reports a name for a file that is already open, as /dev/stdout is when the shell redirects it.
func isDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

func stream(path string, fill func(io.Writer) error) error {
	var content bytes.Buffer
	if err := fill(&content); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return cause(err)
	}
	_, err = content.WriteTo(file)
	return cause(errors.Join(err, file.Close()))
}

func replace(path string, existing fs.FileInfo, fill func(io.Writer) error) error {
	mode := fs.FileMode(0o666)
	if existing != nil {
		mode = existing.Mode().Perm()
	}
	var draft *os.File
	discard, err := shutdown.Guard(func() (err error) {
		draft, err = createBeside(path, mode)
		return err
	}, func() {
		// Both fail harmlessly once the draft has been renamed.
		_ = draft.Close()
		_ = os.Remove(draft.Name())
	})
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("its folder does not exist")
	} else if err != nil {
		return cause(err)
	}
	defer discard()
	if existing != nil {
		// This restores what the umask took. Some file systems have no permissions to set.
		_ = draft.Chmod(mode)
	}
	buffered := bufio.NewWriter(draft)
	if err := fill(buffered); err != nil {
		return err
	}
	// Windows cannot rename a file that is open.
	if err := errors.Join(buffered.Flush(), draft.Sync(), draft.Close()); err != nil {
		return cause(err)
	}
	return cause(os.Rename(draft.Name(), path))
}

// drafts numbers them. No name is used twice, so discarding one draft cannot remove another.
var drafts atomic.Int64

// createBeside is os.CreateTemp with a choice of permissions, to which the umask applies.
func createBeside(path string, mode fs.FileMode) (*os.File, error) {
	folder, _ := filepath.Split(path)
	for {
		name := fmt.Sprintf("%s.wransim-%d-%d.tmp", folder, os.Getpid(), drafts.Add(1))
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
		if !errors.Is(err, fs.ErrExist) {
			return file, err
		}
	}
}

// cause drops the operation and the draft's name, which mean nothing to the user.
func cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return failed.Err
	}
	return err
}
