package native

import (
	"golang.org/x/sys/unix"

	"github.com/simef/simef/internal/atomicfile"
)

func system() atomicfile.System {
	return atomicfile.System{Link: func(descriptor, name string) error {
		return unix.Linkat(unix.AT_FDCWD, descriptor, unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
	}}
}
