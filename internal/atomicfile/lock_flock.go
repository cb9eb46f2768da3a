//go:build linux || darwin || dragonfly || freebsd || netbsd || openbsd

package atomicfile

import (
	"errors"
	"os"
	"syscall"
)

// lock keeps other saves from a file that exists. The lock ends with the process.
func lock(name string) (unlock func(), err error) {
	f, err := openToWrite(name)
	if err != nil {
		return nil, err
	}
	unlock = func() { _ = f.Close() }
	switch err := syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); {
	case err == nil && hasName(f, name):
		return unlock, nil
	case err == nil, errors.Is(err, syscall.EWOULDBLOCK), errors.Is(err, syscall.EINTR):
		unlock()
		return nil, errBusy
	default: // the file system has no locks
		unlock()
		return lockBeside(name)
	}
}

// hasName reports whether no other save has replaced f since it was opened.
func hasName(f *os.File, name string) bool {
	opened, err1 := f.Stat()
	named, err2 := os.Stat(name)
	return err1 == nil && err2 == nil && os.SameFile(opened, named)
}
