//go:build !linux

package atomicfile

import "os"

// These stand in for what only Linux offers.

func publishUnnamed(string, contents) (done bool, err error) { return false, nil }
func keepACL(*os.File, string) error                         { return nil }
func syncFileSystem(string) (done bool, err error)           { return false, nil }
