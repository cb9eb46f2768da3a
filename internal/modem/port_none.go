//go:build !(linux || darwin || freebsd || openbsd || windows)

package modem

import (
	"fmt"
	"io"
	"runtime"
)

// Ports lists the serial ports that there are.
func Ports() []string { return nil }

func openPort(string, int) (io.ReadWriteCloser, error) {
	return nil, fmt.Errorf("simef cannot use a serial port on %s", runtime.GOOS)
}
