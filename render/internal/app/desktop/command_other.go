//go:build !js && !windows

package desktop

import (
	"context"
	"os/exec"
)

// command prepares one of the system's programs.
func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	return exec.CommandContext(ctx, program, args...)
}
