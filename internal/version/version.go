// Package version names this build of the program.
package version

import (
	"runtime/debug"
	"strings"
)

// release is set by the linker, in the archives that internal/dev/release builds.
var release string

// String gives the release, or else the module's version as Go recorded it in the binary, or "development".
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "development"
}
