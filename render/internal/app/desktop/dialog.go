//go:build !js

// Package desktop is what the window needs of the operating system: its dialogs, clipboard,
// folders and settings. Everything here may block, so none of it belongs in a frame.
package desktop

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

// ErrNoDialog means that the system has no program that shows a file dialog.
var ErrNoDialog = errors.New("no file dialog is installed (zenity or kdialog)")

// findDialog returns the first program that is installed, of those that an operating system may have.
func findDialog(system string) (dialog, error) {
	candidates := []dialog{zenity, kdialog}
	switch system {
	case "darwin":
		candidates = []dialog{appleScript}
	case "windows":
		candidates = []dialog{powerShell}
	}
	for _, d := range candidates {
		if _, err := exec.LookPath(d.program); err == nil {
			return d, nil
		}
	}
	if len(candidates) == 1 {
		return dialog{}, fmt.Errorf("the file dialog needs %s, which cannot be found", candidates[0].program)
	}
	return dialog{}, ErrNoDialog
}

// ask returns the paths that the user chose. It returns neither paths nor an error only if
// the program says that they cancelled, or the context has ended.
func (d dialog) ask(ctx context.Context, args []string, env ...string) ([]string, error) {
	cmd := command(ctx, d.program, args...)
	cmd.Env = append(append(os.Environ(), d.env...), env...)
	var complaints strings.Builder
	cmd.Stderr = &complaints
	output, err := cmd.Output()
	complaint := strings.TrimSpace(complaints.String())
	if ctx.Err() != nil || d.cancelled(cmd.ProcessState.ExitCode(), complaint) {
		return nil, nil
	}
	paths := lines(string(output))
	switch {
	case err == nil && len(paths) > 0:
		return paths, nil
	case complaint != "":
		err = fmt.Errorf("%.200s", lines(complaint)[0])
	case err == nil:
		err = errors.New("it named no file")
	}
	return nil, fmt.Errorf("the file dialog, %s, failed (%w)", d.program, err)
}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
}

// ChooseFiles asks the user for files, and returns none if they cancel.
func ChooseFiles(ctx context.Context) ([]string, error) {
	d, err := findDialog(runtime.GOOS)
	if err != nil {
		return nil, err
	}
	return d.ask(ctx, d.open)
}

func choosePath(ctx context.Context, suggested string) ([]string, error) {
	d, err := findDialog(runtime.GOOS)
	if err != nil {
		return nil, err
	}
	return d.ask(ctx, d.save(suggested), "WRANSIM_FILE="+suggested)
}
