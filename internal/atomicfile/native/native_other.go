//go:build !linux && !windows

package native

import "github.com/simef/simef/internal/atomicfile"

func system() atomicfile.System { return atomicfile.System{} }
