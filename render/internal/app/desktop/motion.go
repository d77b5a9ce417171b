//go:build !js

package desktop

import (
	"context"
	"runtime"
	"strings"
)

// ReducedMotion reports whether the system's settings ask for less animation.
func ReducedMotion(ctx context.Context) bool {
	query, reduced := []string{"gsettings", "get", "org.gnome.desktop.interface", "enable-animations"}, "false"
	switch runtime.GOOS {
	case "darwin":
		query, reduced = []string{"defaults", "read", "com.apple.universalaccess", "reduceMotion"}, "1"
	case "windows":
		query, reduced = []string{"reg", "query", `HKCU\Control Panel\Desktop\WindowMetrics`, "/v", "MinAnimate"}, " 0"
	}
	answer, err := command(ctx, query[0], query[1:]...).Output()
	return err == nil && strings.HasSuffix(strings.TrimSpace(string(answer)), reduced)
}
