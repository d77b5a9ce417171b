package render

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"syscall/js"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/viewer"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// solveSlice is how long a search may keep the browser waiting at a time.
const solveSlice = 12 * time.Millisecond

// scriptAPI returns what window.wransim is built on: the Viewer type of web/src/wransim.js.
// Wake starts work that need not wait for a frame.
func scriptAPI(app *viewer.App, wake func()) js.Value {
	return js.ValueOf(map[string]any{
		"load": scriptFunc(func(args []js.Value) (js.Value, error) {
			app.LoadFile([]byte(args[0].String()), func(err error) { args[1].Invoke(reply(js.Null(), err)) })
			wake()
			return js.Null(), nil
		}),
		"scenario": scriptFunc(func([]js.Value) (js.Value, error) { return toJSON(app.Scenario()) }),
		"solve":    scriptFunc(func(args []js.Value) (js.Value, error) { return startSearch(app.Scenario(), args[0].String()) }),
		"play":     scriptAction(app.Play),
		"pause":    scriptAction(app.Pause),
		"state": scriptFunc(func([]js.Value) (js.Value, error) {
			at, decided := app.State()
			return js.ValueOf(map[string]any{"time_s": at.Seconds(), "decided": decided}), nil
		}),
		"seek": scriptFunc(func(args []js.Value) (js.Value, error) {
			const latestS = 1e9 // A Duration holds it.
			to := time.Duration(math.Round(min(args[0].Float(), latestS) * 1e9))
			done := args[1]
			app.Seek(to, func() { done.Invoke() })
			return js.Null(), nil
		}),
	})
}

// scriptFunc wraps a function for the page, to which a failure is a returned Error.
func scriptFunc(call func(args []js.Value) (js.Value, error)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		return reply(call(args))
	})
}

func reply(value js.Value, err error) js.Value {
	if err != nil {
		return js.Global().Get("Error").New(err.Error())
	}
	return value
}

func scriptAction(act func()) js.Func {
	return js.FuncOf(func(js.Value, []js.Value) any {
		act()
		return nil
	})
}

func toJSON[T any](value T) (js.Value, error) {
	data, err := json.Marshal(value)
	return js.ValueOf(string(data)), err
}

// startSearch returns a function for the page to call until it yields a result.
func startSearch(s *scenario.Scenario, optionsJSON string) (js.Value, error) {
	options, err := parseSolveOptions(optionsJSON)
	if err != nil {
		return js.Null(), err
	}
	var result *engine.Result
	search := timeslice.Machine{Now: time.Now}.New(func(j *timeslice.Job) {
		var run *engine.Run
		j.Offload(func() { run, err = engine.Start(s, options) })
		if err != nil {
			return
		}
		for !run.Step() {
			j.Pause()
		}
		j.Offload(func() { result = run.Result() })
	})
	var slice js.Func
	slice = scriptFunc(func([]js.Value) (js.Value, error) {
		if !search.Run(time.Now().Add(solveSlice)) {
			return js.Null(), nil
		}
		slice.Release()
		if err != nil {
			return js.Null(), err
		}
		return toJSON(result)
	})
	return slice.Value, nil
}

func parseSolveOptions(text string) (engine.Options, error) {
	options := engine.DefaultOptions()
	options.Now = time.Now
	var given map[string]json.RawMessage
	if json.Unmarshal([]byte(text), &given) != nil {
		return options, errors.New(`solve takes an object such as {algorithm: "dga", seed: 1}`)
	}
	for _, key := range slices.Sorted(maps.Keys(given)) {
		switch value := given[key]; key {
		case "algorithm":
			if json.Unmarshal(value, &options.Algorithm) != nil {
				return options, fmt.Errorf(`algorithm is %s; it must be a name such as "dga"`, value)
			}
		case "seed":
			if json.Unmarshal(value, &options.Seed) != nil {
				return options, fmt.Errorf("seed is %s; it must be a whole number from 0", value)
			}
		default:
			return options, scenario.Unknown("option", key, []string{"algorithm", "seed"})
		}
	}
	return options, nil
}
