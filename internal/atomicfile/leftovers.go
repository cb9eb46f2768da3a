package atomicfile

import (
	"os"
	"path/filepath"
	"strings"
	"time"
)

// RemoveLeftovers removes from a directory the temporary files of saves that were killed.
// It takes those last written before a given time, and passes over any that it cannot remove.
func RemoveLeftovers(dir string, before time.Time) {
	d, err := os.Open(dir)
	if err != nil {
		return
	}
	defer func() { _ = d.Close() }()
	for err == nil {
		var names []string
		names, err = d.Readdirnames(1024)
		for _, name := range names {
			if !isTemporary(name) {
				continue
			}
			name = filepath.Join(dir, name)
			if info, err := os.Lstat(name); err == nil && info.Mode().IsRegular() && info.ModTime().Before(before) {
				_ = os.Remove(name)
			}
		}
	}
}

// isTemporary reports whether temporaryName could have made a name.
func isTemporary(name string) bool {
	digits, ok := strings.CutPrefix(name, ".simef-")
	return ok && len(digits) == 16 && strings.Trim(digits, "0123456789abcdef") == ""
}
