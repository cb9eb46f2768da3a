package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

const (
	errSharingViolation = syscall.Errno(32)
	errInvalidOwner     = syscall.Errno(1307)
)

// createPrivate creates a file with the rights of the file that it will replace, or else
// for its owner only, as far as [System] allows.
func createPrivate(name, target string, replace bool) (*os.File, error) {
	if system.Create == nil {
		return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	}
	like := ""
	if replace {
		like = longPath(target)
	}
	f, err := system.Create(longPath(name), like)
	if errors.Is(err, errInvalidOwner) {
		return nil, errOwner
	}
	return f, err
}

// keepAccess has nothing to do, since [createPrivate] has done it.
func keepAccess(*os.File, string, fs.FileInfo) error { return nil }

func move(from, to string, replace bool) error {
	if replace {
		return whenFree(func() error { return errors.Unwrap(os.Rename(from, to)) })
	}
	source, err1 := syscall.UTF16PtrFromString(longPath(from))
	target, err2 := syscall.UTF16PtrFromString(longPath(to))
	if err := errors.Join(err1, err2); err != nil {
		return err
	}
	return whenFree(func() error { return syscall.MoveFile(source, target) })
}

// syncDirectory does what it can: not every file system lets a folder be flushed.
func syncDirectory(name string) error {
	path, err := syscall.UTF16PtrFromString(longPath(name))
	if err != nil {
		return err
	}
	const share = syscall.FILE_SHARE_READ | syscall.FILE_SHARE_WRITE | syscall.FILE_SHARE_DELETE
	if h, err := syscall.CreateFile(path, syscall.GENERIC_WRITE, share, nil, syscall.OPEN_EXISTING, syscall.FILE_FLAG_BACKUP_SEMANTICS, 0); err == nil {
		_ = syscall.FlushFileBuffers(h)
		_ = syscall.CloseHandle(h)
	}
	return nil
}

// whenFree repeats an operation for up to two seconds while it fails as it does when a
// reader or a virus scanner has the file open.
func whenFree(operation func() error) error {
	for start := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		err := operation()
		if !errors.Is(err, syscall.ERROR_ACCESS_DENIED) && !errors.Is(err, errSharingViolation) || time.Since(start) > 2*time.Second {
			return err
		}
	}
}

// longPath returns a name for the system's own functions, in a form that may be long.
func longPath(name string) string {
	switch full, err := filepath.Abs(name); {
	case err != nil, len(full) < 248, strings.HasPrefix(full, `\\?\`), strings.HasPrefix(full, `\\.\`):
		return name
	case strings.HasPrefix(full, `\\`):
		return `\\?\UNC` + full[1:]
	default:
		return `\\?\` + full
	}
}
