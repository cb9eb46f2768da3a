package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// version returns what --version prints. The go command records the module's version,
// which for a build from a checkout names the commit.
func version() string {
	release := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		release = info.Main.Version
	}
	return fmt.Sprintf("%s (%s, %s/%s)", cmp.Or(release, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
