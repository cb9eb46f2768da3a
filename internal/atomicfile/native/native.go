// Package native gives atomicfile the system calls that the library cannot make, since
// it does not import unsafe. Only programs import it.
package native

import "github.com/simef/simef/internal/atomicfile"

// Install makes saves use what this system offers. Call it before the first one.
func Install() { atomicfile.Use(system()) }
