package atomicfile

import "io/fs"

// ownerOf makes all owners equal, since Plan 9 does not number them.
func ownerOf(fs.FileInfo) owner { return owner{} }
