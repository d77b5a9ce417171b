package viewer

import "time"

// Host is what the viewer needs of the window or the page. It calls back between frames, and never during one.
type Host interface {
	Now() time.Time
	// Page returns the page's address up to its question mark, or nothing in a window.
	Page() string
	// SetAddress shows a link, from its question mark on, in the address bar if there is one.
	SetAddress(address string)
	// Copy puts text on the clipboard.
	Copy(text string, done func(error))
	// Save gives the user a file. Done is told where it went, as words that can follow "Saved",
	// or nothing if the user cancelled.
	Save(name string, data []byte, done func(where string, err error))
	// ChooseFile asks the user for a file, and hands it to App.OpenFile or its failure to App.Report.
	ChooseFile()
	SetFullScreen(on bool)
	// ReducedMotion reports whether the user has asked for less animation.
	ReducedMotion() bool
}
