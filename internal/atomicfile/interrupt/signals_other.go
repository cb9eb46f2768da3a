//go:build !unix

package interrupt

import (
	"os"
	"syscall"
)

// endings has SIGTERM because that is how Go reports that a Windows console is closing.
func endings() []os.Signal { return []os.Signal{os.Interrupt, syscall.SIGTERM} }
