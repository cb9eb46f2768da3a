package atomicfile

import (
	"cmp"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// contents is what a file is to hold.
type contents struct {
	data     []byte
	sync     bool
	replaces fs.FileInfo // the file that has the name now; if nil, the name must be free
}

// System is what only a system call with pointers can do. The library imports no package
// unsafe, so a program supplies these through package native. Either may be nil.
type System struct {
	// Link gives a free name to the file that a name in /proc/self/fd means. With it, a
	// file on Linux has no name until it is whole.
	Link func(descriptor, name string) error
	// Create makes a new file with the security descriptor of the file like, or for its
	// owner only if like is empty. Without it, a file on Windows inherits its folder's.
	Create func(name, like string) (*os.File, error)
}

var system System

// Use makes saves use s. Call it before the first one.
func Use(s System) { system = s }

// saving is held, for reading, while a temporary file may exist.
var saving sync.RWMutex

// Halt waits until no save has a temporary file, and lets no other start. It is for a
// process that is about to exit.
func Halt() { saving.Lock() }

// publish fills a file out of sight, and then gives it the name.
func publish(name string, c contents) error {
	saving.RLock()
	defer saving.RUnlock()
	if done, err := publishUnnamed(name, c); done {
		return err
	}
	return publishTemporary(name, c)
}

func publishTemporary(name string, c contents) error {
	f, err := createPrivate(temporaryName(name), name, c.replaces != nil)
	if err != nil {
		return err
	}
	if err = cmp.Or(c.fill(f, name), f.Close()); err == nil {
		err = move(f.Name(), name, c.replaces != nil)
	}
	if err != nil {
		_ = os.Remove(f.Name()) // the first error is the one to tell
	}
	return err
}

func temporaryName(beside string) string {
	dir, _ := filepath.Split(beside)
	return fmt.Sprintf("%s.simef-%016x", dir, rand.Uint64())
}

// fill writes the file that is to have the name.
func (c contents) fill(f *os.File, name string) error {
	if c.replaces != nil {
		if err := keepAccess(f, name, c.replaces); err != nil {
			return err
		}
	}
	if _, err := f.Write(c.data); err != nil || !c.sync {
		return err
	}
	return f.Sync()
}
