//go:build !nopcsc

package pcsc

import (
	"fmt"
	"syscall"
	"unicode/utf16"

	"golang.org/x/sys/windows"
)

// In winscard.h, DWORD has 32 bits, both kinds of handle are a ULONG_PTR, and the
// functions whose names end in W take UTF-16.
type (
	dword  = uint32
	handle = uintptr
	char   = uint16
)

const textSuffix = "W"

func encodeText(s string) []char { return utf16.Encode([]rune(s)) }
func decodeText(s []char) string { return string(utf16.Decode(s)) }

func openLibrary() (find func(name string) (uintptr, error), err error) {
	library, err := windows.LoadLibraryEx("winscard.dll", 0, windows.LOAD_LIBRARY_SEARCH_SYSTEM32)
	if err != nil {
		return nil, fmt.Errorf("the PC/SC library winscard.dll cannot be loaded: %w", err)
	}
	return func(name string) (uintptr, error) { return windows.GetProcAddress(library, name) }, nil
}

func invoke(function uintptr, args []uintptr) uintptr {
	result, _, _ := syscall.SyscallN(function, args...)
	return result
}
