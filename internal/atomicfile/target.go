package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

const maxLinks = 40

// follow returns the name at the end of any symbolic links. It stops at the name of a
// descriptor, since whoever opened that file expects it to stay.
func follow(name string) (string, error) {
	for range maxLinks {
		// Names are joined as they are: cleaning ".." is wrong after a linked directory.
		dir, base := filepath.Split(name)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		name = filepath.Join(dir, base)
		if info, err := os.Lstat(name); err != nil || info.Mode()&fs.ModeSymlink == 0 || isDescriptor(name) {
			return name, nil
		}
		if name, err = os.Readlink(name); err != nil {
			return "", err
		}
		if !filepath.IsAbs(name) {
			name = dir + string(filepath.Separator) + name
		}
	}
	return "", errors.New("too many symbolic links")
}

// isDescriptor reports whether a name, whose directory has no links, means a file that
// is already open.
func isDescriptor(name string) bool {
	for _, pattern := range [...]string{"/dev/fd/*", "/proc/*/fd/*", "/proc/*/task/*/fd/*"} {
		if ok, _ := path.Match(pattern, name); ok {
			return true
		}
	}
	return false
}

// appendTo adds data to what cannot be replaced. Target is where name leads.
func appendTo(name, target string, data []byte) error {
	// Opening a standard stream again would give it a second offset.
	for number, stream := range [...]*os.File{1: os.Stdout, 2: os.Stderr} {
		if stream != nil && (target == fmt.Sprint("/dev/fd/", number) || target == fmt.Sprintf("/proc/%d/fd/%d", os.Getpid(), number)) {
			_, err := stream.Write(data)
			return err
		}
	}
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return errors.Join(err, f.Close())
}
