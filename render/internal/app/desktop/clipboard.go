//go:build !js

package desktop

import (
	"errors"
	"fmt"

	"github.com/atotto/clipboard"
)

var errNoClipboard = errors.New("the clipboard needs xclip, xsel or wl-clipboard, and none is installed")

// Copy puts text on the clipboard.
func Copy(text string) error {
	if clipboard.Unsupported {
		return errNoClipboard
	}
	if err := clipboard.WriteAll(text); err != nil {
		return fmt.Errorf("the clipboard did not take it (%w)", err)
	}
	return nil
}

// Paste returns the text on the clipboard.
func Paste() (string, error) {
	if clipboard.Unsupported {
		return "", errNoClipboard
	}
	text, err := clipboard.ReadAll()
	if err != nil {
		return "", fmt.Errorf("the clipboard has no text (%w)", err)
	}
	return text, nil
}
