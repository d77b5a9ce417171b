// Package version says which build of wransim is running.
package version

import "runtime/debug"

// Release is the version, if it is set at link time:
//
//	go build -ldflags "-X github.com/wransim/wransim/cmd/internal/version.Release=v1.0.0"
var Release string

// String returns Release, or else the module's version, or else the commit that it was built from.
func String() string {
	if Release != "" {
		return Release
	}
	if build, ok := debug.ReadBuildInfo(); ok {
		return describe(build)
	}
	return unknown
}

const unknown = "(unknown version)"

func describe(build *debug.BuildInfo) string {
	if v := build.Main.Version; v != "" && v != "(devel)" {
		return v
	}
	revision, changed := unknown, ""
	for _, setting := range build.Settings {
		switch {
		case setting.Key == "vcs.revision":
			revision = setting.Value[:min(12, len(setting.Value))]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			changed = "+dirty"
		}
	}
	return revision + changed
}
