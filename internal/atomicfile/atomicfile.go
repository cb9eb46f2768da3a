// Package atomicfile replaces a file so that a reader sees all of the old or all of
// the new.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

const maxLinks = 40

// Write makes data the contents of the named file. A new file is for its owner only,
// an existing one keeps its mode, and a symbolic link is followed, even if it dangles.
// A device or a pipe is written to in place.
func Write(name string, data []byte) error {
	mode := fs.FileMode(0o600)
	switch info, err := os.Stat(name); {
	case err == nil && !info.Mode().IsRegular():
		return os.WriteFile(name, data, mode)
	case err == nil:
		mode = info.Mode().Perm()
	case !errors.Is(err, fs.ErrNotExist):
		return err
	}
	target, err := follow(name)
	if err == nil {
		err = replace(target, data, mode)
	}
	if err != nil {
		return fmt.Errorf("cannot save %s: %w", name, err)
	}
	return nil
}

// follow returns the name at the end of any symbolic links.
func follow(name string) (string, error) {
	for range maxLinks {
		// Names are joined as they are: cleaning ".." is wrong after a linked directory.
		dir, base := filepath.Split(name)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		name = filepath.Join(dir, base)
		if info, err := os.Lstat(name); err != nil || info.Mode()&fs.ModeSymlink == 0 {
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

func replace(name string, data []byte, mode fs.FileMode) error {
	f, err := os.CreateTemp(filepath.Dir(name), ".simef-*")
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	if err = errors.Join(err, f.Chmod(mode), f.Sync(), f.Close()); err == nil {
		err = os.Rename(f.Name(), name)
	}
	if err != nil {
		_ = os.Remove(f.Name()) // the first error is the one to tell
	}
	return err
}
