//go:build linux || darwin || freebsd || openbsd || windows

package modem

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime"

	"go.bug.st/serial"
)

// Ports lists the serial ports that there are.
func Ports() []string {
	ports, _ := serial.GetPortsList()
	return ports
}

// openPort opens a port for this process alone, with 8 data bits and no parity.
func openPort(device string, baud int) (io.ReadWriteCloser, error) {
	port, err := serial.Open(device, &serial.Mode{BaudRate: baud})
	if err == nil {
		return port, nil
	}
	code := serial.FunctionNotImplemented
	if failure, ok := errors.AsType[*serial.PortError](err); ok {
		code = failure.Code()
	}
	switch {
	case code == serial.PortNotFound || errors.Is(err, fs.ErrNotExist):
		err = errors.New("there is no such port; plug the modem in, or choose another")
	case code == serial.PermissionDenied && runtime.GOOS == "linux":
		err = errors.New("you have no permission to use the port; join its group (often dialout), and log in again")
	case code == serial.PermissionDenied:
		err = errors.New("you have no permission to use the port; ask an administrator for it")
	case code == serial.PortBusy:
		err = errors.New("another program has the port open; close it (often ModemManager or a terminal program)")
	case code == serial.InvalidSerialPort:
		err = fmt.Errorf("it is not a serial port, or cannot run at %d baud", baud)
	}
	return nil, fmt.Errorf("%s: %w", device, err)
}
