//go:build js

// Command wasm is the viewer as the WebAssembly module that the page in web/ loads.
package main

import (
	"fmt"
	"os"

	"github.com/wransim/wransim/render"
)

func main() {
	if err := render.Run(render.Options{}); err != nil {
		fmt.Fprintln(os.Stderr, "wransim:", err)
		os.Exit(1)
	}
}
