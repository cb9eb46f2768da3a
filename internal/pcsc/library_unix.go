//go:build !nopcsc && ((darwin && !ios) || (linux && !android && (amd64 || arm64 || pcsc)))

package pcsc

import (
	"fmt"

	"github.com/ebitengine/purego"
)

// Names are in UTF-8.
type char = byte

const textSuffix = ""

func encodeText(s string) []char { return []char(s) }
func decodeText(s []char) string { return string(s) }

func openLibrary() (find func(name string) (uintptr, error), err error) {
	library, err := purego.Dlopen(libraryName, purego.RTLD_NOW|purego.RTLD_LOCAL)
	if err != nil {
		return nil, fmt.Errorf("the PC/SC library cannot be loaded%s: %w", bySystem("; install pcscd and libpcsclite1, or pcsc-lite", "", ""), err)
	}
	return func(name string) (uintptr, error) { return purego.Dlsym(library, name) }, nil
}

func invoke(function uintptr, args []uintptr) uintptr {
	result, _, _ := purego.SyscallN(function, args...)
	return result
}
