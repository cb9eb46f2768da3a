package prl

import (
	"encoding"
	"errors"
	"fmt"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Any is a *[List] or an *[Extended].
type Any interface {
	encoding.BinaryAppender
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
	CutBinary(b []byte) (rest []byte, err error)
	MarshalJSON() ([]byte, error)
	UnmarshalJSON(data []byte) error
	Validate() []schema.Finding
	Explain(b []byte) ([]schema.Span, error)
}

// ErrAmbiguous is in the error of [Parse] for bytes that both revisions fit
// equally well.
var ErrAmbiguous = errors.New("ambiguous revision")

// Parse decodes a bare .prl file of either revision.
//
// Revision 1 has no revision field, so Parse tries both. It takes the one that
// fits exactly: its records end at the CRC, with zero padding in revision 1 and
// a revision field of 3 otherwise. Failing that it takes the only one that
// decodes, provided that the CRC is right. If the revision is known, use
// UnmarshalBinary.
func Parse(b []byte) (Any, error) {
	// The revisions share their frame, so the CRC cannot tell them apart.
	_, wrong, rest, f := cutFrame(b, listHeaderSize)
	if f != nil {
		return nil, f
	}
	if err := checkFill(b, rest); err != nil {
		return nil, err
	}

	l, e := new(List), new(Extended)
	listErr, extendedErr := l.UnmarshalBinary(b), e.UnmarshalBinary(b)
	if listErr != nil && extendedErr != nil {
		return nil, fault.Invalid("neither a list of revision 1 (%s) nor an extended list (%s)", listErr, extendedErr)
	}
	isList := listErr == nil && len(l.Trailing) == 0 && l.SpareBits == 0
	isExtended := extendedErr == nil && len(e.Trailing) == 0 && e.Revision == 0
	if !isList && !isExtended {
		if wrong != (WrongCRC{}) {
			return nil, fault.Invalid("the CRC is wrong and neither revision fits exactly")
		}
		isList, isExtended = listErr == nil, extendedErr == nil
	}
	switch {
	case isList && isExtended:
		return nil, fmt.Errorf("%w: the bytes fit both revision 1 and an extended list; say which it is", ErrAmbiguous)
	case isList:
		return l, nil
	}
	return e, nil
}
