//go:build !js

package render

import (
	"runtime"
	"time"
	"unicode/utf8"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/wransim/wransim/render/internal/ui"
)

const (
	repeatDelay    = 400 * time.Millisecond
	repeatInterval = 40 * time.Millisecond
)

// namedKeys are the keys that type no character.
var namedKeys = map[ebiten.Key]ui.Key{
	ebiten.KeyEnter:       ui.KeyEnter,
	ebiten.KeyNumpadEnter: ui.KeyEnter,
	ebiten.KeyEscape:      ui.KeyEscape,
	ebiten.KeyTab:         ui.KeyTab,
	ebiten.KeyBackspace:   ui.KeyBackspace,
	ebiten.KeyDelete:      ui.KeyDelete,
	ebiten.KeyArrowLeft:   ui.KeyLeft,
	ebiten.KeyArrowRight:  ui.KeyRight,
	ebiten.KeyArrowUp:     ui.KeyUp,
	ebiten.KeyArrowDown:   ui.KeyDownArrow,
	ebiten.KeyPageUp:      ui.KeyPageUp,
	ebiten.KeyPageDown:    ui.KeyPageDown,
	ebiten.KeyHome:        ui.KeyHome,
	ebiten.KeyEnd:         ui.KeyEnd,
}

// keyboard turns ebiten's polled keys into events. The system repeats typed characters;
// the other keys are repeated here.
type keyboard struct {
	typed   []rune
	pressed []ebiten.Key

	held ebiten.Key
	// repeatAt is zero while no key is held.
	repeatAt time.Time
}

func (k *keyboard) appendKeys(events []ui.Event, now time.Time) []ui.Event {
	k.typed = ebiten.AppendInputChars(k.typed[:0])
	for _, character := range k.typed {
		events = append(events, ui.Event{Kind: ui.KeyDown, Key: ui.Key(character), Shift: shiftHeld()})
	}

	k.pressed = inpututil.AppendJustPressedKeys(k.pressed[:0])
	if len(k.pressed) > 0 || !ebiten.IsKeyPressed(k.held) {
		k.repeatAt = time.Time{}
	}
	for _, key := range k.pressed {
		if name := untypedKey(key); name != "" {
			events = append(events, keyDown(name))
			k.held, k.repeatAt = key, now.Add(repeatDelay)
		}
	}
	if !k.repeatAt.IsZero() && !now.Before(k.repeatAt) {
		k.repeatAt = now.Add(repeatInterval)
		if name := untypedKey(k.held); name != "" {
			events = append(events, keyDown(name))
		}
	}
	return events
}

// untypedKey names a key that does not arrive as a character: a named one, or a shortcut's letter.
func untypedKey(key ebiten.Key) ui.Key {
	if name, ok := namedKeys[key]; ok {
		return name
	}
	if !commandHeld() {
		return ""
	}
	// KeyName follows the keyboard's layout, so Ctrl+Z is wherever the Z is.
	if name := ebiten.KeyName(key); utf8.RuneCountInString(name) == 1 {
		return ui.Key(name)
	}
	return ""
}

func keyDown(key ui.Key) ui.Event {
	return ui.Event{Kind: ui.KeyDown, Key: key, Shift: shiftHeld(), Command: commandHeld()}
}

func shiftHeld() bool { return ebiten.IsKeyPressed(ebiten.KeyShift) }

func commandHeld() bool {
	if runtime.GOOS == "darwin" {
		return ebiten.IsKeyPressed(ebiten.KeyMeta)
	}
	// Windows reports AltGr, which types characters, as Ctrl with Alt.
	return ebiten.IsKeyPressed(ebiten.KeyControl) && !ebiten.IsKeyPressed(ebiten.KeyAlt)
}
