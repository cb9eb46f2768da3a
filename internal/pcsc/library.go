//go:build !nopcsc && (windows || (darwin && !ios) || (linux && !android && (amd64 || arm64 || pcsc)))

package pcsc

import (
	"errors"
	"fmt"
	"strings"
	"unsafe"

	"github.com/simef/simef/apdu"
)

// The functions have the same parameters on every system. Each system's file gives
// the sizes of the C types, as dword, handle and char, and loads its library.

const (
	scopeSystem    = 2 // SCARD_SCOPE_SYSTEM
	shareExclusive = 1 // SCARD_SHARE_EXCLUSIVE
	resetCard      = 1 // SCARD_RESET_CARD
)

// ioRequest is SCARD_IO_REQUEST.
type ioRequest struct{ protocol, length dword }

// library is the system's service.
type library struct {
	fn struct{ establish, release, listReaders, connect, disconnect, transmit uintptr }

	context, card handle
	connected     bool
}

func load() (service, error) {
	find, err := openLibrary()
	if err != nil {
		return nil, err
	}
	l := new(library)
	for name, address := range map[string]*uintptr{
		"SCardEstablishContext":         &l.fn.establish,
		"SCardReleaseContext":           &l.fn.release,
		"SCardListReaders" + textSuffix: &l.fn.listReaders,
		"SCardConnect" + textSuffix:     &l.fn.connect,
		"SCardDisconnect":               &l.fn.disconnect,
		"SCardTransmit":                 &l.fn.transmit,
	} {
		if *address, err = find(name); err != nil {
			return nil, fmt.Errorf("the PC/SC library lacks %s: %w", name, err)
		}
	}
	return l, nil
}

// call calls a function. Its result is a LONG, of which only 32 bits count.
//
//go:uintptrescapes
func call(function uintptr, args ...uintptr) error {
	if result := code(invoke(function, args)); result != 0 {
		return result
	}
	return nil
}

func (l *library) establish() error {
	return call(l.fn.establish, scopeSystem, 0, 0, uintptr(unsafe.Pointer(&l.context)))
}

func (l *library) readers() (_ []string, err error) {
	for range 3 { // a reader may be plugged in between the two calls
		var size dword
		if err := call(l.fn.listReaders, uintptr(l.context), 0, 0, uintptr(unsafe.Pointer(&size))); err != nil {
			return nil, err
		}
		names := make([]char, size+1)
		err = call(l.fn.listReaders, uintptr(l.context), 0, uintptr(unsafe.Pointer(&names[0])), uintptr(unsafe.Pointer(&size)))
		if err == nil {
			return strings.FieldsFunc(decodeText(names), func(r rune) bool { return r == 0 }), nil
		} else if !errors.Is(err, errBufferTooSmall) {
			break
		}
	}
	return nil, err
}

func (l *library) connect(reader string) (uint32, error) {
	var protocol dword
	name := encodeText(reader + "\x00")
	err := call(l.fn.connect, uintptr(l.context), uintptr(unsafe.Pointer(&name[0])), shareExclusive, protocolT0|protocolT1,
		uintptr(unsafe.Pointer(&l.card)), uintptr(unsafe.Pointer(&protocol)))
	l.connected = err == nil
	return uint32(protocol), err
}

func (l *library) transmit(protocol uint32, command []byte) ([]byte, error) {
	request := ioRequest{dword(protocol), dword(unsafe.Sizeof(ioRequest{}))}
	response := make([]byte, apdu.MaxExtendedLe+2)
	size := dword(len(response))
	err := call(l.fn.transmit, uintptr(l.card), uintptr(unsafe.Pointer(&request)),
		uintptr(unsafe.Pointer(unsafe.SliceData(command))), uintptr(len(command)),
		0, uintptr(unsafe.Pointer(&response[0])), uintptr(unsafe.Pointer(&size)))
	if err != nil {
		return nil, err
	}
	if size < 2 || size > dword(len(response)) { // some drivers report a lost card so
		return nil, errNotTransacted
	}
	return response[:size], nil
}

func (l *library) release() (err error) {
	if l.connected {
		err = call(l.fn.disconnect, uintptr(l.card), resetCard)
	}
	return errors.Join(err, call(l.fn.release, uintptr(l.context)))
}
