//go:build nopcsc || !(windows || (darwin && !ios) || (linux && !android && (amd64 || arm64 || pcsc)))

package pcsc

import (
	"fmt"
	"runtime"
)

// A program that can load a library on Linux does not start without the C library's
// loader. So the tag nopcsc leaves PC/SC out, and less common processors, whose loaders
// have several names, get it only with the tag pcsc.
func load() (service, error) {
	return nil, fmt.Errorf("this build of simef for %s/%s has no PC/SC; use --modem, or see docs/real-cards.md for the builds that have it",
		runtime.GOOS, runtime.GOARCH)
}
