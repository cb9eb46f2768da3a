package card

import (
	"errors"
	"fmt"

	"github.com/simef/simef/internal/fault"
)

// The ways in which an operation on a card fails, for errors.Is. [StatusWord] gives
// the status word of each.
var (
	ErrNotFound   = errors.New("not on the card")
	ErrExists     = errors.New("already on the card")
	ErrStructure  = errors.New("wrong structure")
	ErrNoRecord   = errors.New("no such record")
	ErrOffset     = errors.New("offset outside the file")
	ErrLength     = errors.New("wrong length")
	ErrEndOfFile  = errors.New("end of file")
	ErrUnreadable = errors.New("contents unknown")
	ErrLinked     = errors.New("a link names it")
	ErrNoRule     = errors.New("no access rule")
)

// StatusWord returns what a UICC answers for the result of an operation (TS 102 221
// 10.2.1): 9000 for nil, and 6F00 for an error that has no word of its own.
//
// That clause has no word for two errors. [ErrExists] gives the 6A89 of ISO/IEC 7816-4,
// and [ErrUnreadable] gives 6982, the usual reason why a dump lacks contents.
func StatusWord(err error) uint16 {
	switch {
	case err == nil:
		return 0x9000
	case errors.Is(err, ErrNotFound):
		return 0x6A82
	case errors.Is(err, ErrExists):
		return 0x6A89
	case errors.Is(err, ErrStructure):
		return 0x6981
	case errors.Is(err, ErrNoRecord):
		return 0x6A83
	case errors.Is(err, ErrOffset):
		return 0x6B00
	case errors.Is(err, ErrLength):
		return 0x6700
	case errors.Is(err, ErrEndOfFile):
		return 0x6282
	case errors.Is(err, ErrLinked):
		return 0x6985
	case errors.Is(err, ErrUnreadable), errors.Is(err, ErrNoRule):
		return 0x6982
	default:
		return 0x6F00
	}
}

// fail puts the path, and the record unless it is 0, before err. It returns nil for nil.
func (f *File) fail(record int, err error) error {
	switch {
	case err == nil:
		return nil
	case record == 0:
		return fmt.Errorf("%s: %w", f.path, err)
	default:
		return fmt.Errorf("%s record %d: %w", f.path, record, err)
	}
}

func (f *File) wrongStructure() error {
	if f.structure == "" {
		return f.fail(0, fmt.Errorf("%w: it is a directory", ErrStructure))
	}
	if f.structure.HasRecords() {
		return f.fail(0, fmt.Errorf("%w: it is %s, with %s", ErrStructure, f.structure, fault.Count(len(f.parts), "record")))
	}
	return f.fail(0, fmt.Errorf("%w: it is %s, with no records", ErrStructure, f.structure))
}
