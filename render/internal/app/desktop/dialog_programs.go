//go:build !js

package desktop

import (
	"fmt"
	"regexp"
	"strings"
)

// dialog is a program that shows a file dialog, and prints the chosen paths a line each.
type dialog struct {
	program string
	env     []string
	open    []string
	// save is given the suggested path, which is also in the variable WRANSIM_FILE.
	save func(path string) []string
	// cancelled tells Cancel from a failure, by the exit status and the trimmed standard error.
	// Left to themselves, all these programs end with status 1 for both.
	cancelled func(status int, complaint string) bool
}

// cancelStatus is the exit status for Cancel, where a program lets it be chosen. None has another use for it.
const cancelStatus = 42

var zenity = dialog{
	program: "zenity",
	env:     []string{fmt.Sprint("ZENITY_CANCEL=", cancelStatus), fmt.Sprint("ZENITY_ESC=", cancelStatus)},
	open:    []string{"--file-selection", "--multiple", "--separator=\n"},
	save: func(path string) []string {
		return []string{"--file-selection", "--save", "--confirm-overwrite", "--filename=" + path}
	},
	// A look-alike that is installed under this name may ignore the variables.
	cancelled: func(status int, complaint string) bool {
		return status == cancelStatus || status == 1 && complaint == ""
	},
}

// kdialogError matches the program's own errors, among the warnings that Qt prints even when all is well.
// Without a display it aborts, and so has no status.
var kdialogError = regexp.MustCompile(`(?m)^(kdialog|error): `)

var kdialog = dialog{
	program:   "kdialog",
	open:      []string{"--getopenfilename", ".", "--multiple", "--separate-output"},
	save:      func(path string) []string { return []string{"--getsavefilename", path} },
	cancelled: func(status int, complaint string) bool { return status == 1 && !kdialogError.MatchString(complaint) },
}

var appleScript = dialog{
	program: "osascript",
	open: []string{"-e", `set paths to ""
		repeat with chosen in (choose file with multiple selections allowed)
			set paths to paths & POSIX path of chosen & linefeed
		end repeat
		paths`},
	save: func(path string) []string {
		return []string{"-e", `on run {suggested}
			set text item delimiters to "/"
			POSIX path of (choose file name default name (last text item of suggested))
		end run`, path}
	},
	// Cancel is AppleScript's error -128, whose words depend on the user's language.
	cancelled: func(status int, complaint string) bool { return status == 1 && strings.Contains(complaint, "(-128)") },
}

var powerShell = dialog{
	program: "powershell",
	open:    windowsDialog("OpenFileDialog", "$d.Multiselect = $true"),
	save: func(string) []string {
		return windowsDialog("SaveFileDialog", "$d.FileName = Split-Path -Leaf $env:WRANSIM_FILE")
	},
	cancelled: func(status int, _ string) bool { return status == cancelStatus },
}

// windowsDialog's script stops at its first error. PowerShell would otherwise go on, as if the user had cancelled.
func windowsDialog(class, setUp string) []string {
	return []string{"-NoProfile", "-STA", "-Command", "$ErrorActionPreference = 'Stop'; " +
		"[Console]::OutputEncoding = New-Object Text.UTF8Encoding; " +
		"Add-Type -AssemblyName System.Windows.Forms; $d = New-Object Windows.Forms." + class + "; " + setUp +
		fmt.Sprintf("; if ($d.ShowDialog() -eq 'OK') { $d.FileNames } else { exit %d }", cancelStatus)}
}
