//go:build !js

package render

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/desktop"
	"github.com/wransim/wransim/render/internal/app/viewer"
)

// recovery writes unsaved edits to a file as they are made, and reopens them at the next start.
type recovery struct {
	mail   *mailbox
	writes backlog
	// revision is the viewer's when the last write was queued.
	revision int
	// offScreen means that another scenario has taken the place of the edits that were last queued.
	offScreen bool

	// These belong to the backlog's calls while the window is open.
	keeper desktop.Keeper
	// path holds the viewer's unsaved edits, unless there are none or err says why it does not.
	path string
	err  error
}

// resume reopens the newest kept edits, unless the user has asked for something else. It says where any others are.
func (r *recovery) resume(start viewer.Start) viewer.Start {
	waiting := desktop.Waiting()
	chosen := slices.IndexFunc(waiting, func(path string) bool {
		// The command that is printed on closing opens a kept file by its name.
		return start.Address == "" && (start.Scenario == nil || desktop.Holds(path, start.Scenario))
	})
	var news []string
	if chosen >= 0 {
		path := waiting[chosen]
		waiting = slices.Delete(waiting, chosen, chosen+1)
		if kept, err := r.keeper.Resume(path); err != nil {
			news = append(news, fmt.Sprintf("Your unsaved edits from last time, in %s, cannot be opened: %v.", path, err))
		} else if kept != nil {
			start.Scenario, start.Unsaved = kept, true
			news = append(news, "These are your unsaved edits from last time, kept in "+path)
		}
	}
	if len(waiting) > 0 {
		news = append(news, "Unsaved edits to another scenario are kept in "+strings.Join(waiting, "\n"))
	}
	if len(news) > 0 {
		r.mail.post(func(app *viewer.App) { app.Tell(strings.Join(news, "\n")) })
	}
	return start
}

// follow queues a write if the unsaved edits have changed.
func (r *recovery) follow(app *viewer.App) {
	edits := app.UnsavedEdits()
	if revision := app.Revision(); revision != r.revision {
		r.revision = revision
		if r.offScreen {
			r.writes.add(r.keeper.Detach) // Edits to one scenario must not take the file of another's.
		}
		r.writes.addLatest(func() { r.write(edits) })
	}
	r.offScreen = edits != nil && edits != app.Work()
}

func (r *recovery) write(edits *scenario.Scenario) {
	if edits == nil {
		r.keeper.Discard()
		r.path, r.err = "", nil
		return
	}
	warned := r.err != nil
	r.path, r.err = r.keeper.Keep(edits)
	if r.err != nil && !warned {
		r.mail.postError(fmt.Errorf("your edits cannot be kept as you work (%w). Save the scenario from Share", r.err))
	}
}

// finish waits for the last write, and says where the unsaved edits are.
func (r *recovery) finish(app *viewer.App) (err error) {
	defer r.keeper.Close()
	r.follow(app)
	r.writes.worker.Wait()
	edits := app.UnsavedEdits()
	if edits == nil {
		return nil
	}
	if r.offScreen {
		r.keeper.Detach() // The user has moved on.
	}
	if r.err != nil {
		r.path, err = desktop.Rescue(edits)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("your edits cannot be saved (%w), so their scenario is printed above", err), edits.Write(os.Stdout))
	}
	fmt.Fprintf(os.Stderr, "Your unsaved edits are kept in a file. To open it again:\n  %s %s\n", os.Args[0], desktop.Quote(r.path))
	return nil
}

// rescueTour saves a tour that the user has made and not saved, since a window has no address to hold it.
func rescueTour(app *viewer.App) error {
	file := app.UnsavedTour()
	if file == nil {
		return nil
	}
	path, err := desktop.RescueFile("wransim-tour.json", file)
	if err != nil {
		_, printErr := os.Stdout.Write(file)
		return errors.Join(fmt.Errorf("your tour cannot be saved (%w), so it is printed above", err), printErr)
	}
	fmt.Fprintln(os.Stderr, "Your unsaved tour is kept in", path)
	return nil
}
