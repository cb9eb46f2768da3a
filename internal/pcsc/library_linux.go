//go:build !nopcsc && !android && (amd64 || arm64 || pcsc)

package pcsc

const libraryName = "libpcsclite.so.1"

// In pcsc-lite's wintypes.h and pcsclite.h, DWORD is an unsigned long, and both kinds of
// handle are a long. They are thus as wide as a pointer.
type (
	dword  = uint
	handle = int
)
