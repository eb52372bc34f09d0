// Package version names this build of the program.
package version

import (
	"runtime/debug"
	"strings"
)

// String gives the module's version, as Go recorded it in the binary, or "development".
func String() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "development"
}
