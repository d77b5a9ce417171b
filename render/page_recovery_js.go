package render

import (
	"errors"
	"fmt"
	"syscall/js"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/viewer"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// keepPause leaves most of Safari's allowance of history changes to the address.
const keepPause = time.Second

// recovery keeps a scenario that the address does not hold in the tab's history entry, and reopens it after a reload.
type recovery struct {
	mail *mailbox
	host js.Value

	// kept was last written to the entry, and the next write waits until next.
	kept work
	next time.Time
	// known is false until the first write to this entry, which may hold anything.
	known bool
	// failed means that the entry lacks kept's edits, and that the user has been told.
	failed bool
	// reloading means that the entry holds what the page is about to reopen, and must stay as it is.
	reloading bool
	// file is the encoding of the scenario in encoded.
	file    []byte
	encoded *scenario.Scenario
	// encoding means that a job is encoding another.
	encoding bool
}

// work is a scenario, or nil, and whether it has edits that no file holds.
type work struct {
	scenario *scenario.Scenario
	unsaved  bool
}

// workBeyondAddress returns what a reload would otherwise lose.
func workBeyondAddress(app *viewer.App) work {
	if !app.TooBigForAddress() {
		return work{}
	}
	return work{app.Work(), app.UnsavedEdits() == app.Work()}
}

// resume puts what the entry holds in place of the address's scenario.
func (r *recovery) resume(start viewer.Start) viewer.Start {
	kept := r.host.Call("keptWork")
	if kept.IsNull() {
		return start
	}
	s, err := scenario.Parse(bytesFromJS(kept.Get("file")))
	if err != nil {
		r.mail.postError(fmt.Errorf("the scenario that was open here cannot be restored: %w", err))
		return start
	}
	// Any scenario in the address is older than the kept one, or damaged.
	start.Address = permalink.WithoutScenario(start.Address)
	start.Scenario, start.Unsaved = s, kept.Get("unsaved").Bool()
	return start
}

// follow writes the user's work if it has changed, unless the last write was too recent.
func (r *recovery) follow(app *viewer.App) {
	if !r.known {
		r.flush(app)
		return
	}
	if r.encoding || time.Now().Before(r.next) {
		return
	}
	w := workBeyondAddress(app)
	if w.scenario == nil || w.scenario == r.encoded {
		r.keep(w)
		return
	}
	r.encoding = true
	app.StartJob(func(j *timeslice.Job) {
		var file []byte
		j.Offload(func() { file = encode(w.scenario) })
		r.file, r.encoded = file, w.scenario
		r.encoding = false
	})
}

// encode returns a scenario's file, or nil.
func encode(s *scenario.Scenario) []byte {
	file, err := s.MarshalJSON()
	if err != nil {
		return nil
	}
	return file
}

// flush writes the address and the user's work at once. It reports whether leaving needs a warning.
func (r *recovery) flush(app *viewer.App) bool {
	if r.reloading {
		return false
	}
	unsaved := app.Unsaved() // It writes the address.
	r.keep(workBeyondAddress(app))
	return unsaved
}

func (r *recovery) keep(w work) {
	if r.reloading || r.known && w == r.kept {
		return
	}
	written := w.scenario != nil && r.write(w)
	if !written && !r.host.Call("keptWork").IsNull() {
		r.host.Call("keepWork", js.Null())
	}
	// A scenario that is in a file can be opened again, so only edits are worth a message.
	failed := w.unsaved && !written
	if failed && !r.failed {
		r.mail.postError(errors.New("this browser cannot keep your edits, so a reload would lose them. Save the scenario from Share"))
	}
	r.kept, r.known = w, true
	r.failed = failed
	r.next = time.Now().Add(keepPause)
}

func (r *recovery) write(w work) bool {
	if w.scenario != r.encoded {
		r.file, r.encoded = encode(w.scenario), w.scenario
	}
	return r.file != nil && r.host.Call("keepWork", map[string]any{"file": bytesToJS(r.file), "unsaved": w.unsaved}).Bool()
}

// changeEntry follows the tab to another entry of its history. If that holds work, which only
// a start can restore, it reloads the page and returns true.
func (r *recovery) changeEntry() bool {
	r.known = false
	r.reloading = !r.host.Call("keptWork").IsNull()
	if r.reloading {
		js.Global().Get("location").Call("reload")
	}
	return r.reloading
}
