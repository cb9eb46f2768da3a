package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
)

// lockBeside keeps other saves from a file by creating an empty one beside it. Windows
// removes that when the process ends.
func lockBeside(name string) (unlock func(), err error) {
	const deleteOnClose = 0x04000000
	marker, flags, windows := name+".simef-lock", os.O_RDWR|os.O_CREATE|os.O_EXCL, runtime.GOOS == "windows"
	if windows {
		flags |= deleteOnClose
	}
	var f *os.File
	err = whenFree(func() (err error) {
		f, err = os.OpenFile(marker, flags, 0o600)
		return err
	})
	if errors.Is(err, fs.ErrExist) {
		return nil, fmt.Errorf("%w; if none is, remove %s", errBusy, marker)
	} else if err != nil {
		return nil, err
	}
	unlock = func() {
		if _ = f.Close(); !windows {
			_ = os.Remove(marker)
		}
	}
	target, err := openToWrite(name)
	if err != nil {
		unlock()
		return nil, err
	}
	_ = target.Close() // Windows cannot rename over a file that is open
	return unlock, nil
}
