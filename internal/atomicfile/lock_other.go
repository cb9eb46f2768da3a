//go:build !(linux || darwin || dragonfly || freebsd || netbsd || openbsd)

package atomicfile

func lock(name string) (unlock func(), err error) { return lockBeside(name) }
