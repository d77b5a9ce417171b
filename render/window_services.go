//go:build !js

package render

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/engine/terrain/download"
	"github.com/wransim/wransim/render/internal/app/desktop"
	"github.com/wransim/wransim/render/internal/app/viewer"
)

// windowServices does in the background whatever may block.
type windowServices struct {
	mailbox
	// open ends when the window closes, and takes any dialog with it.
	open context.Context
	// saving is waited for on closing.
	saving                  sync.WaitGroup
	choosing, reducedMotion atomic.Bool
}

func (*windowServices) Page() string          { return "" }
func (*windowServices) SetAddress(string)     {}
func (*windowServices) SetFullScreen(on bool) { ebiten.SetFullscreen(on) }
func (s *windowServices) ReducedMotion() bool { return s.reducedMotion.Load() }

func (*windowServices) Tiles(address string) terrain.Server { return download.Server(address) }

func (s *windowServices) Copy(text string, done func(error)) {
	go func() {
		err := desktop.Copy(text)
		if err != nil {
			fmt.Println(text)
			err = fmt.Errorf("%w; the text is printed in the terminal instead", err)
		}
		s.post(func(*viewer.App) { done(err) })
	}()
}

// wholeAddress matches a permalink that says something, whole or from its question mark on.
var wholeAddress = regexp.MustCompile(`^((https?|file)://[^\s?#]*)?[?#]\S+$`)

func (s *windowServices) pasteAddress() {
	text, err := desktop.Paste()
	text = strings.TrimSpace(text)
	if err == nil && !wholeAddress.MatchString(text) {
		err = errors.New("the clipboard holds no link to open")
	}
	if err != nil {
		s.postError(err)
		return
	}
	s.post(func(app *viewer.App) { app.OpenAddress(text) })
}

func (s *windowServices) Save(name string, data []byte, done func(where string, err error)) {
	s.saving.Go(func() {
		saved, err := desktop.Save(s.open, name, data)
		where := ""
		if saved.Path != "" {
			where = "as " + saved.Path
		}
		s.post(func(app *viewer.App) {
			// The user did not choose this place, so its name stays until they have read it.
			done(where, err)
			if saved.DialogErr != nil {
				app.Tell(fmt.Sprintf("Saved %s, because %v.", where, saved.DialogErr))
			}
		})
	})
}

func (s *windowServices) ChooseFile() {
	if s.choosing.Swap(true) {
		return
	}
	go func() {
		defer s.choosing.Store(false)
		paths, err := desktop.ChooseFiles(s.open)
		if err != nil {
			s.postError(fmt.Errorf("%w; drop the file on this window instead", err))
		}
		for _, path := range paths {
			s.openFile(os.DirFS(filepath.Dir(path)), filepath.Base(path))
		}
	}()
}

func (s *windowServices) openDropped(dropped fs.FS) {
	entries, err := fs.ReadDir(dropped, ".")
	if err != nil {
		s.postError(fmt.Errorf("cannot open what was dropped: %w", err))
	}
	for _, entry := range entries {
		s.openFile(dropped, entry.Name())
	}
}

func (s *windowServices) openFile(folder fs.FS, name string) {
	data, err := readFile(folder, name)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err // it would name the file a second time
	}
	s.postFile(name, data, err)
}

func readFile(folder fs.FS, name string) ([]byte, error) {
	file, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, errors.New("it is a folder")
	}
	if err := checkSize(info.Size()); err != nil {
		return nil, err
	}
	// A pipe, or a file that is still growing, is longer than it says.
	data, err := io.ReadAll(io.LimitReader(file, scenario.MaxFileBytes+1))
	return data, errors.Join(err, checkSize(int64(len(data))))
}
