//go:build !js

package render

import (
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/wransim/wransim/render/internal/desktop"
	"github.com/wransim/wransim/render/internal/viewer"
)

// resume reopens the edits that were kept when the window last closed, unless the user has
// asked for something else. Either way it says where they are.
func (w *window) resume(start viewer.Start) viewer.Start {
	switch path, kept, err := desktop.TakeKeptEdits(); {
	case path == "":
	case err != nil:
		w.postError(fmt.Errorf("your unsaved edits from last time, in %s, cannot be opened: %w", path, err))
	case start.Scenario == nil && start.Address == "":
		start.Scenario = kept
		w.post(func(app *viewer.App) { app.Tell("These are your unsaved edits from last time, kept in " + path) })
	default:
		w.post(func(app *viewer.App) { app.Tell("Your unsaved edits from last time are kept in " + path) })
	}
	return start
}

// keepEdits writes what closing would lose, and says where.
func keepEdits(app *viewer.App) error {
	edits := app.UnsavedEdits()
	if edits == nil {
		return nil
	}
	path, err := desktop.KeepEdits(edits, time.Now())
	if err != nil {
		return errors.Join(fmt.Errorf("your edits cannot be saved (%w), so their scenario is printed above", err), edits.Write(os.Stdout))
	}
	fmt.Fprintf(os.Stderr, "Your unsaved edits are kept in a file. To open it again:\n  %s %s\n", os.Args[0], desktop.Quote(path))
	return nil
}
