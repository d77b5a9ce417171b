package viewer

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/render/internal/ui"
)

// binding is a key that works wherever no control takes it.
type binding struct {
	keys           []ui.Key
	command, shift bool
	do             func()
}

func keys(names ...ui.Key) []ui.Key { return names }

func (a *App) bindings() []binding {
	return []binding{
		{keys: keys(ui.KeySpace), do: a.togglePlay},
		{keys: keys("."), do: func() { a.step(generation) }},
		{keys: keys("n"), do: func() { a.step(exchange) }},
		{keys: keys("+", "="), do: func() { a.camera.zoomBy(zoomStep) }},
		{keys: keys("-"), do: func() { a.camera.zoomBy(1 / zoomStep) }},
		{keys: keys("0"), do: a.fit},
	}
}

func (a *App) shortcut(e ui.Event) {
	key := e.Key
	if len(key) == 1 {
		key = ui.Key(strings.ToLower(string(key)))
	}
	for _, b := range a.bindings() {
		if slices.Contains(b.keys, key) && b.command == e.Command && (e.Shift || !b.shift) {
			b.do()
			return
		}
	}
}
