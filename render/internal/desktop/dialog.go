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

// dialog is a program that prints the chosen paths a line each, and ends with status 1 if cancelled.
type dialog struct {
	program string
	open    []string
	// save is given the suggested path, which is also in the variable WRANSIM_FILE.
	save func(path string) []string
}

var (
	zenity = dialog{"zenity", []string{"--file-selection", "--multiple", "--separator=\n"}, func(path string) []string {
		return []string{"--file-selection", "--save", "--confirm-overwrite", "--filename=" + path}
	}}
	kdialog = dialog{"kdialog", []string{"--getopenfilename", ".", "--multiple", "--separate-output"}, func(path string) []string {
		return []string{"--getsavefilename", path}
	}}
	appleScript = dialog{"osascript", []string{"-e", `set paths to ""
		repeat with chosen in (choose file with multiple selections allowed)
			set paths to paths & POSIX path of chosen & linefeed
		end repeat
		paths`}, func(path string) []string {
		return []string{"-e", `on run {suggested}
			set text item delimiters to "/"
			POSIX path of (choose file name default name (last text item of suggested))
		end run`, path}
	}}
	powerShell = dialog{"powershell", windowsDialog("OpenFileDialog", "$d.Multiselect = $true"), func(string) []string {
		return windowsDialog("SaveFileDialog", "$d.FileName = Split-Path -Leaf $env:WRANSIM_FILE")
	}}
)

func windowsDialog(class, setUp string) []string {
	return []string{"-NoProfile", "-STA", "-Command", "[Console]::OutputEncoding = New-Object Text.UTF8Encoding; " +
		"Add-Type -AssemblyName System.Windows.Forms; $d = New-Object Windows.Forms." + class + "; " + setUp +
		"; if ($d.ShowDialog() -eq 'OK') { $d.FileNames }"}
}

func findDialog() (dialog, error) {
	candidates := []dialog{zenity, kdialog}
	switch runtime.GOOS {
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
	return dialog{}, ErrNoDialog
}

// ask returns the paths that the user chose, or none if they cancelled.
func (d dialog) ask(ctx context.Context, args []string, env ...string) ([]string, error) {
	cmd := exec.CommandContext(ctx, d.program, args...)
	cmd.Env = append(os.Environ(), env...)
	output, err := cmd.Output()
	if ctx.Err() != nil || cmd.ProcessState.ExitCode() == 1 {
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("the file dialog, %s, failed (%w)", d.program, err)
	}
	return strings.FieldsFunc(string(output), func(r rune) bool { return r == '\n' || r == '\r' }), nil
}

// ChooseFiles asks the user for files, and returns none if they cancel.
func ChooseFiles(ctx context.Context) ([]string, error) {
	d, err := findDialog()
	if err != nil {
		return nil, err
	}
	return d.ask(ctx, d.open)
}

func choosePath(ctx context.Context, suggested string) ([]string, error) {
	d, err := findDialog()
	if err != nil {
		return nil, err
	}
	return d.ask(ctx, d.save(suggested), "WRANSIM_FILE="+suggested)
}
