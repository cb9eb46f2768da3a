package native

import (
	"errors"
	"os"
	"syscall"
	"unsafe"

	"github.com/simef/simef/internal/atomicfile"
)

func system() atomicfile.System { return atomicfile.System{Create: create} }

// create makes a file with the owner, group and access list of another, or else for its
// owner only.
func create(name, like string) (*os.File, error) {
	path, err := syscall.UTF16PtrFromString(name)
	if err != nil {
		return nil, err
	}
	attributes := syscall.SecurityAttributes{Length: uint32(unsafe.Sizeof(syscall.SecurityAttributes{}))}
	if like != "" {
		attributes.SecurityDescriptor, err = descriptorOf(like)
	} else {
		attributes.SecurityDescriptor, err = privateDescriptor()
	}
	if err != nil {
		return nil, err
	}
	defer func() { _, _ = syscall.LocalFree(syscall.Handle(attributes.SecurityDescriptor)) }()
	h, err := syscall.CreateFile(path, syscall.GENERIC_WRITE, 0, &attributes, syscall.CREATE_NEW, syscall.FILE_ATTRIBUTE_NORMAL, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(h), name), nil
}

// descriptorOf returns the security descriptor of a file, for LocalFree. It is zero if
// the file system has none.
func descriptorOf(name string) (descriptor uintptr, err error) {
	const fileObject, ownerGroupAndList = 1, 1 | 2 | 4
	path, err := syscall.UTF16PtrFromString(name)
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
