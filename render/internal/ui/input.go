package ui

import (
	"time"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Input is all that the platform tells the viewer for one frame.
type Input struct {
	// Size is the window's, in logical pixels.
	Size canvas.Point
	// Elapsed is the real time since the last frame.
	Elapsed time.Duration
	// Events are in the order that they happened, so a slow frame loses no click.
	Events []Event
}

// EventKind says which of an Event's fields matter.
type EventKind uint8

// The kinds of event.
const (
	// PointerDown, PointerMove and PointerUp have At, Pointer and Touch.
	PointerDown EventKind = iota + 1
	PointerMove
	PointerUp
	// PointerGone is a cancelled touch, or the mouse leaving the window.
	PointerGone
	// Wheel has At and Scroll.
	Wheel
	// KeyDown has Key, Shift and Command. It repeats while the key is held.
	KeyDown
	// Focus and Activate have Control. They come from the page's stand-ins for the
	// controls, which the browser tabs through. Focus with no Control means none.
	Focus
	Activate
	// Retype has Text: all that the focused text box now holds, after a paste or a phone's keyboard has changed it.
	Retype
)

// Event is one thing that the user did.
type Event struct {
	Kind EventKind
	At   canvas.Point
	// Pointer tells fingers apart.
	Pointer int
	Touch   bool
	// Scroll is in logical pixels, positive towards the user. A wheel's notch is about 100.
	Scroll float64
	Key    Key
	Shift  bool
	// Command is Ctrl, or Cmd on a Mac.
	Command bool
	Control ID
	Text    string
}

// Key is the character typed, or one of the names below, as in the web's KeyboardEvent.key.
type Key string

// The named keys.
const (
	KeyEnter     Key = "Enter"
	KeyEscape    Key = "Escape"
	KeyTab       Key = "Tab"
	KeySpace     Key = " "
	KeyBackspace Key = "Backspace"
	KeyDelete    Key = "Delete"
	KeyLeft      Key = "ArrowLeft"
	KeyRight     Key = "ArrowRight"
	KeyUp        Key = "ArrowUp"
	KeyDownArrow Key = "ArrowDown"
	KeyPageUp    Key = "PageUp"
	KeyPageDown  Key = "PageDown"
	KeyHome      Key = "Home"
	KeyEnd       Key = "End"
)

// ID names a control, and stays the same from frame to frame.
type ID string

// Role is a control's ARIA role.
type Role string

// The roles.
const (
	RoleButton  Role = "button"
	RoleSwitch  Role = "switch"
	RoleSlider  Role = "slider"
	RoleTextbox Role = "textbox"
	RoleImage   Role = "img"
	// RoleMap takes arrow keys and Enter itself.
	RoleMap Role = "application"
)

// Control describes something on screen that can take focus, for assistive technology and tests.
type Control struct {
	ID    ID
	Role  Role
	Label string
	// Value is a text box's text, or a slider's position in words.
	Value string
	// Focused means that a TextBox has the keys. Selected is then its selection or its caret, in UTF-16 units as the web counts.
	Focused  bool
	Selected [2]int
	// Share is a slider's position, from 0 to 1.
	Share    float64
	On       bool
	Disabled bool
	Rect     canvas.Rect
	// Visible is the part of Rect that is not scrolled out of sight. Context.Add sets it.
	Visible canvas.Rect
}

// Cursor is the shape of the mouse pointer.
type Cursor uint8

// The cursors.
const (
	CursorDefault Cursor = iota
	CursorPointer
	CursorMove
	CursorCrosshair
	CursorText
)
