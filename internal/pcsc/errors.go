package pcsc

import (
	"errors"
	"fmt"
	"runtime"
)

var errSilent = errors.New("the reader did not answer")

// A code is a failure that the library returns.
type code uint32

const (
	errBufferTooSmall code = 0x80100008 // SCARD_E_INSUFFICIENT_BUFFER
	errUnknownReader  code = 0x80100009 // SCARD_E_UNKNOWN_READER
	errTimeout        code = 0x8010000A // SCARD_E_TIMEOUT
	errSharing        code = 0x8010000B // SCARD_E_SHARING_VIOLATION
	errNoCard         code = 0x8010000C // SCARD_E_NO_SMARTCARD
	errProtocol       code = 0x8010000F // SCARD_E_PROTO_MISMATCH
	errNotTransacted  code = 0x80100016 // SCARD_E_NOT_TRANSACTED
	errReaderGone     code = 0x80100017 // SCARD_E_READER_UNAVAILABLE
	errNoService      code = 0x8010001D // SCARD_E_NO_SERVICE
	errServiceStopped code = 0x8010001E // SCARD_E_SERVICE_STOPPED
	errNoAccess       code = 0x80100027 // SCARD_E_NO_ACCESS
	errNoReaders      code = 0x8010002E // SCARD_E_NO_READERS_AVAILABLE
	errDataLost       code = 0x8010002F // SCARD_E_COMM_DATA_LOST
	errUnsupported    code = 0x80100065 // SCARD_W_UNSUPPORTED_CARD
	errUnresponsive   code = 0x80100066 // SCARD_W_UNRESPONSIVE_CARD
	errUnpowered      code = 0x80100067 // SCARD_W_UNPOWERED_CARD
	errReset          code = 0x80100068 // SCARD_W_RESET_CARD
	errRemoved        code = 0x80100069 // SCARD_W_REMOVED_CARD
	errSecurity       code = 0x8010006A // SCARD_W_SECURITY_VIOLATION
)

func (c code) Error() string { return fmt.Sprintf("%s (PC/SC error %08X)", c.advice(), uint32(c)) }

// advice says what is wrong, and what to do about it.
func (c code) advice() string {
	switch c {
	case errNoService, errServiceStopped:
		return bySystem(
			"the PC/SC service is not running, or its socket is closed to you; install pcscd, and run \"systemctl start pcscd.socket\"",
			"the smart card service is not running; plug in a reader, which starts it",
			"the Smart Card service is not running; plug in a reader, or run \"sc start SCardSvr\" as an administrator")
	case errNoReaders:
		return "there is no card reader; plug one in" + bySystem(", and install its driver (libccid for most)", "", ", and install its driver")
	case errSecurity, errNoAccess:
		return "you have no permission to use the reader; " + bySystem(
			"log in at the machine itself, or add a polkit rule that allows you org.debian.pcsc-lite.access_pcsc and access_card",
			"run simef from a program that is not sandboxed",
			"ask an administrator for access to smart cards")
	case errNoCard:
		return "there is no card in the reader; insert one, or choose another reader"
	case errRemoved:
		return "the card was taken out; insert it again"
	case errSharing:
		return "another program is using the card; close it (often gpg's scdaemon, a browser or pySim)"
	case errUnresponsive, errUnpowered:
		return "the card does not answer; check which way round it is, and that its adapter holds it firmly"
	case errUnsupported, errProtocol:
		return "the reader and the card have no protocol in common; try another reader"
	case errUnknownReader, errReaderGone:
		return "the reader is gone; plug it in again"
	case errReset:
		return "the card was reset; run the command again"
	case errTimeout, errNotTransacted, errDataLost:
		return "the exchange with the card failed; check that it is firmly in the reader"
	}
	return "the PC/SC library failed"
}

func bySystem(linux, macOS, windows string) string {
	switch runtime.GOOS {
	case "darwin":
		return macOS
	case "windows":
		return windows
	}
	return linux
}
