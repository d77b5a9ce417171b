package render

import (
	"fmt"
	"sync"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/viewer"
)

// mailbox holds what has happened outside the viewer until the gap between two frames.
type mailbox struct {
	mu      sync.Mutex
	waiting []func(*viewer.App)
}

func (m *mailbox) post(call func(*viewer.App)) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.waiting = append(m.waiting, call)
}

func (m *mailbox) deliver(app *viewer.App) {
	m.mu.Lock()
	calls := m.waiting
	m.waiting = nil
	m.mu.Unlock()
	for _, call := range calls {
		call(app)
	}
}

func (m *mailbox) postError(err error) {
	m.post(func(app *viewer.App) { app.Report(err) })
}

// postFile hands the viewer a file, or the reason that it could not be read.
func (m *mailbox) postFile(name string, data []byte, err error) {
	if err != nil {
		m.postError(fmt.Errorf("cannot open %s: %w", name, err))
		return
	}
	m.post(func(app *viewer.App) { app.OpenFile(name, data) })
}

// checkSize refuses a file before it is read.
func checkSize(bytes int64) error {
	if bytes > scenario.MaxFileBytes {
		return fmt.Errorf("it is larger than the limit of %d MiB", scenario.MaxFileBytes>>20)
	}
	return nil
}
