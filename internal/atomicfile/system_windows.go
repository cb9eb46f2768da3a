package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"
	"unsafe"
)

const (
	errSharingViolation = syscall.Errno(32)
	errInvalidOwner     = syscall.Errno(1307)
)

// createPrivate creates a file with the owner, group and access list of the file that it
// will replace, or else for its owner only.
func createPrivate(name, target string, replace bool) (*os.File, error) {
	path, err := widePath(name)
	if err != nil {
		return nil, err
	}
	attributes := syscall.SecurityAttributes{Length: uint32(unsafe.Sizeof(syscall.SecurityAttributes{}))}
	if replace {
		attributes.SecurityDescriptor, err = descriptorOf(target)
	} else {
		attributes.SecurityDescriptor, err = privateDescriptor()
	}
	if err != nil {
		return nil, err
	}
	defer func() { _, _ = syscall.LocalFree(syscall.Handle(attributes.SecurityDescriptor)) }()
	h, err := syscall.CreateFile(path, syscall.GENERIC_WRITE, 0, &attributes, syscall.CREATE_NEW, syscall.FILE_ATTRIBUTE_NORMAL, 0)
	if errors.Is(err, errInvalidOwner) {
		return nil, errOwner
	} else if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(h), name), nil
}

// descriptorOf returns the security descriptor of a file, for LocalFree. It is zero if
// the file system has none.
func descriptorOf(name string) (descriptor uintptr, err error) {
	const fileObject, ownerGroupAndList = 1, 1 | 2 | 4
	path, err := widePath(name)
	if err != nil {
		return 0, err
	}
	status, _, _ := syscall.NewLazyDLL("advapi32.dll").NewProc("GetNamedSecurityInfoW").Call(
		uintptr(unsafe.Pointer(path)), fileObject, ownerGroupAndList, 0, 0, 0, 0, uintptr(unsafe.Pointer(&descriptor)))
	if err := syscall.Errno(status); status != 0 && !errors.Is(err, errors.ErrUnsupported) {
		return 0, err
	}
	return descriptor, nil
}

// privateDescriptor returns a security descriptor, for LocalFree, that gives this user
// all rights and inherits none for others.
func privateDescriptor() (descriptor uintptr, err error) {
	token, err := syscall.OpenCurrentProcessToken()
	if err != nil {
		return 0, err
	}
	defer func() { _ = token.Close() }()
	user, err := token.GetTokenUser()
	if err != nil {
		return 0, err
	}
	id, err := user.User.Sid.String()
	if err != nil {
		return 0, err
	}
	const revision = 1
	text, _ := syscall.UTF16PtrFromString("D:P(A;;FA;;;" + id + ")")
	ok, _, err := syscall.NewLazyDLL("advapi32.dll").NewProc("ConvertStringSecurityDescriptorToSecurityDescriptorW").Call(
		uintptr(unsafe.Pointer(text)), revision, uintptr(unsafe.Pointer(&descriptor)), 0)
	if ok == 0 {
		return 0, err
	}
	return descriptor, nil
}

// keepAccess has nothing to do, since [createPrivate] has done it.
func keepAccess(*os.File, string, fs.FileInfo) error { return nil }

func move(from, to string, replace bool) error {
	const replaceExisting, writeThrough = 1, 8
	flags := uintptr(writeThrough)
	if replace {
		flags |= replaceExisting
	}
	source, err1 := widePath(from)
	target, err2 := widePath(to)
	if err := errors.Join(err1, err2); err != nil {
		return err
	}
	moveFile := syscall.NewLazyDLL("kernel32.dll").NewProc("MoveFileExW")
	return whenFree(func() error {
		if ok, _, err := moveFile.Call(uintptr(unsafe.Pointer(source)), uintptr(unsafe.Pointer(target)), flags); ok == 0 {
			return err
		}
		return nil
	})
}

// syncDirectory has nothing to do, since [move] writes through to the disk.
func syncDirectory(string) error { return nil }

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

// widePath returns a name for the system's own functions, in the form that may be long.
func widePath(name string) (*uint16, error) {
	name, err := filepath.Abs(name)
	switch {
	case err != nil:
		return nil, err
	case len(name) < 248, strings.HasPrefix(name, `\\?\`), strings.HasPrefix(name, `\\.\`):
	case strings.HasPrefix(name, `\\`):
		name = `\\?\UNC` + name[1:]
	default:
		name = `\\?\` + name
	}
	return syscall.UTF16PtrFromString(name)
}
