//go:build !windows

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

type owner struct{ user, group int }

// createPrivate creates a file for its owner only. [keepAccess] may open it to others.
func createPrivate(name, _ string, _ bool) (*os.File, error) {
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
}

// keepAccess gives f the owner, group and permissions of the named file.
func keepAccess(f *os.File, name string, old fs.FileInfo) error {
	now, err := f.Stat()
	if err != nil {
		return err
	}
	if o := ownerOf(old); o != ownerOf(now) && f.Chown(o.user, o.group) != nil {
		return errOwner
	}
	if err := keepACL(f, name); err != nil || now.Mode().Perm() == old.Mode().Perm() {
		return err
	}
	return f.Chmod(old.Mode().Perm())
}

func move(from, to string, replace bool) error {
	if !replace {
		err := os.Link(from, to)
		if err == nil {
			return os.Remove(from)
		}
		// Some file systems, such as FAT, have no links, and so no way to test and
		// rename in one step.
		if _, missing := os.Lstat(to); missing == nil || errors.Is(err, fs.ErrExist) {
			return fs.ErrExist
		}
	}
	return errors.Unwrap(os.Rename(from, to))
}

func syncDirectory(name string) error {
	dir, err := os.Open(name)
	if err == nil {
		err = errors.Join(dir.Sync(), dir.Close())
	}
	// A directory may be closed to reading, and a file system unable to sync one.
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	return err
}

// whenFree runs an operation. Only Windows lets another's open file get in its way.
func whenFree(operation func() error) error { return operation() }
