package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
)

// publishUnnamed is [publish] with a file that has no name until it is whole, so that
// not even a kill leaves part of it. It is not done if the system has no such files.
func publishUnnamed(name string, c contents) (done bool, err error) {
	const tmpfile = 0x400000 | syscall.O_DIRECTORY
	if system.Link == nil {
		return false, nil
	}
	dir, _ := filepath.Split(name)
	fd, err := syscall.Open(dir+".", tmpfile|syscall.O_WRONLY|syscall.O_CLOEXEC, 0o600)
	if err != nil {
		return false, nil
	}
	f := os.NewFile(uintptr(fd), "/proc/self/fd/"+strconv.Itoa(fd))
	defer func() { _ = f.Close() }()
	if err := c.fill(f, name); err != nil {
		return true, err
	}
	if c.replaces == nil {
		err := system.Link(f.Name(), name)
		return err == nil || errors.Is(err, syscall.EEXIST), err
	}
	temporary := temporaryName(name)
	if system.Link(f.Name(), temporary) != nil {
		return false, nil
	}
	if err = move(temporary, name, true); err != nil {
		_ = os.Remove(temporary) // the first error is the one to tell
	}
	return true, err
}

// keepACL gives f the access control list of the named file, or none. Without it, the
// list's mask would become the rights of the whole group.
func keepACL(f *os.File, name string) error {
	const attribute = "system.posix_acl_access"
	list := make([]byte, 1<<16) // the most that an attribute holds
	n, err := syscall.Getxattr(name, attribute, list)
	if err == nil {
		return syscall.Setxattr(f.Name(), attribute, list[:n], 0)
	}
	if errors.Is(err, syscall.ENODATA) { // but f may have inherited one from its directory
		err = syscall.Removexattr(f.Name(), attribute)
	}
	if errors.Is(err, syscall.ENODATA) || errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	return err
}

// syncFileSystem syncs all of the file system that holds dir, which is far faster than
// syncing many files. Package syscall lacks the numbers of syncfs(2).
func syncFileSystem(dir string) (done bool, err error) {
	number := map[string]uintptr{"amd64": 306, "386": 344, "arm": 373, "arm64": 267, "riscv64": 267}[runtime.GOARCH]
	if number == 0 {
		return false, nil
	}
	f, err := os.Open(dir)
	if err != nil {
		return true, err
	}
	defer func() { _ = f.Close() }()
	if _, _, errno := syscall.Syscall(number, f.Fd(), 0, 0); errno != 0 {
		return !errors.Is(errno, errors.ErrUnsupported), errno
	}
	return true, nil
}
