package desktop

import (
	"context"
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

// command prepares one of the system's programs, which is to open no console window.
func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	// HideWindow is not set, since it could hide the program's dialog too.
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW}
	return cmd
}
