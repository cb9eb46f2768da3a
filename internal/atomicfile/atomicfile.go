// Package atomicfile saves files that may hold keys. A reader sees all of the old
// contents or all of the new, and a new file is for its owner only.
package atomicfile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// ErrChanged says that a file no longer holds what the caller of [Replace] read.
var ErrChanged = errors.New("another program has changed it since it was read")

// patience is how long a save waits for another save of the same file.
const patience = 30 * time.Second

// Write makes data the contents of the named file, and syncs it and its directory.
//
// An existing file keeps its permissions, owner and group. If it cannot, or if it is
// write-protected, the error is [fs.ErrPermission]. A symbolic link is followed, even
// if it dangles. A device, a pipe or an open descriptor such as /dev/stdout is appended to.
func Write(name string, data []byte) error {
	return saveError(name, save(name, data, func(string) error { return nil }))
}

// Replace is [Write] for an edit: it fails with [ErrChanged] unless the file still
// holds old. No other Write or Replace, in any process, comes between the test and the
// change. An empty old also stands for a file that does not exist.
func Replace(name string, old, data []byte) error {
	return saveError(name, save(name, data, func(target string) error {
		if !Holds(target, old) {
			return ErrChanged
		}
		return nil
	}))
}

// Holds reports whether the named file is a regular one with exactly these contents.
// A file that does not exist counts as empty.
func Holds(name string, contents []byte) bool {
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(contents)) {
		return len(contents) == 0 && errors.Is(err, fs.ErrNotExist)
	}
	now, err := os.ReadFile(name)
	return err == nil && bytes.Equal(now, contents)
}

// Create makes a new file, for its owner only, that appears whole or not at all, even
// if the process is killed. If the name is taken, even by a dangling link, the error is
// [fs.ErrExist]. It is cheap because it does not wait for the disk: call [SyncAll] once
// after the last file.
func Create(name string, data []byte) error {
	return saveError(name, publish(name, contents{data: data}))
}

// SyncAll waits until a directory and the files in it are on the disk.
func SyncAll(dir string) error {
	if done, err := syncFileSystem(dir); done {
		return saveError(dir, err)
	}
	entries, err := os.ReadDir(dir)
	for _, e := range entries {
		if err == nil && e.Type().IsRegular() {
			err = syncFile(filepath.Join(dir, e.Name()))
		}
	}
	return saveError(dir, errors.Join(err, syncDirectory(dir)))
}

func syncFile(name string) error {
	f, err := os.OpenFile(name, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrPermission) {
		return nil // not a file that Create made
	} else if err != nil {
		return err
	}
	return errors.Join(f.Sync(), f.Close())
}

func saveError(name string, err error) error {
	if err == nil {
		return nil
	}
	// The name of a temporary file means nothing to the user.
	if e, ok := err.(*fs.PathError); ok { //nolint:errorlint // a wrapped one has words of its own
		err = e.Err
	}
	return fmt.Errorf("cannot save %s: %w", name, err)
}

// save writes a file if check, which runs while other saves are locked out, accepts it.
func save(name string, data []byte, check func(target string) error) error {
	target, err := follow(name)
	if err != nil {
		return err
	}
	if info, err := os.Stat(name); isDescriptor(target) || err == nil && !info.Mode().IsRegular() {
		return appendTo(name, target, data)
	}
	err = retry(func() error { return trySave(target, data, check) })
	if err != nil {
		return err
	}
	return syncDirectory(filepath.Dir(target))
}

// errBusy says that another save is in the way, and that trying again may succeed.
var errBusy = errors.New("another program is using it")

func retry(try func() error) error {
	start := time.Now()
	for pause := time.Millisecond; ; pause = min(2*pause, 50*time.Millisecond) {
		if err := try(); !errors.Is(err, errBusy) || time.Since(start) > patience {
			return err
		}
		time.Sleep(pause)
	}
}

func trySave(name string, data []byte, check func(string) error) error {
	switch _, err := os.Lstat(name); {
	case errors.Is(err, fs.ErrNotExist):
		if err := check(name); err != nil {
			return err
		}
		if err := publish(name, contents{data: data, sync: true}); !errors.Is(err, fs.ErrExist) {
			return err
		}
		return errBusy
	case err != nil:
		return err
	}
	unlock, err := lock(name)
	if err != nil {
		return err
	}
	defer unlock()
	old, err := os.Stat(name)
	if err != nil {
		return err
	}
	// The system would let the superuser write.
	if old.Mode()&0o222 == 0 {
		return errProtected
	}
	if err := check(name); err != nil {
		return err
	}
	return publish(name, contents{data: data, sync: true, replaces: old})
}

// refusal is an [fs.ErrPermission] in words that say what is wrong.
type refusal string

func (r refusal) Error() string        { return string(r) }
func (r refusal) Is(target error) bool { return target == fs.ErrPermission }

const (
	errProtected refusal = "it is write-protected"
	errOwner     refusal = "you may not give the new file its owner and group; save under another name"
)

// openToWrite opens a file, unchanged, to learn that this user may write it. Renaming
// over it needs no such right.
func openToWrite(name string) (*os.File, error) {
	f, err := os.OpenFile(name, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrPermission) {
		return nil, errProtected
	}
	return f, err
}
