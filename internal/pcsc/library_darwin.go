//go:build !nopcsc && !ios

package pcsc

const libraryName = "/System/Library/Frameworks/PCSC.framework/PCSC"

// Apple's winscard.h and pcsclite.h have uint32_t for each DWORD, and int32_t for both
// kinds of handle. Their packing does not change SCARD_IO_REQUEST.
type (
	dword  = uint32
	handle = int32
)
