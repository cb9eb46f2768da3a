package card

import "github.com/simef/simef/internal/fault"

// The limits of one card. A well-filled one has 400 files, 2,000 records and 100 KiB.
const (
	maxFiles   = 1 << 14
	maxRecords = 1 << 17
	maxBytes   = 4 << 20
	maxChanges = 50_000 // that a diff lists field by field
	maxDepth   = 8      // the parts of a path

	maxRecordLength = 255  // TS 102 221 8.2.2.2
	maxRecordCount  = 255  // a UICC stops at 254, but SIMs and emulators do not
	maxResponse     = 1024 // bytes of a stored response to SELECT
	maxLabel        = 512  // bytes of a name, a type or a reason
)

// tally counts what a card holds.
type tally struct{ files, records, bytes int }

// add counts one more file, and fails once the total is over a limit.
func (t *tally) add(f *File) error {
	t.files++
	t.bytes += f.size()
	if f.structure.HasRecords() {
		t.records += len(f.parts)
	}
	switch {
	case t.files > maxFiles:
		return fault.TooLong("the card exceeds the limit of %d files", maxFiles)
	case t.records > maxRecords:
		return fault.TooLong("the card exceeds the limit of %d records", maxRecords)
	case t.bytes > maxBytes:
		return fault.TooLong("the card exceeds the limit of %d bytes of contents", maxBytes)
	}
	return nil
}
