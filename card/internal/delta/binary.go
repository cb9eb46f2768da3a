// Package delta finds the parts of a file that must be written to turn its old
// contents into new ones. It does not link the catalogue.
package delta

import (
	"github.com/simef/simef/apdu"
	"github.com/simef/simef/ef/sysmocom"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// MaxOffset is the last offset that READ BINARY and UPDATE BINARY can give
// (TS 102 221 table 11.10).
const MaxOffset = 0x7FFF

const (
	// longestField bounds the fields that are written whole. It covers keys,
	// identities and names, and leaves out bulk data.
	longestField = 64
	// A run of equal bytes is written again to save a command if it is no longer
	// than one of these. In a file of unknown layout, a few equal bytes are
	// taken for a coincidence inside one value.
	settledGap = 16
	unknownGap = 3
)

// Range is the bytes from Start up to, but without, End.
type Range struct{ Start, End int }

// Ranges returns what to write of a transparent file, in order, each range small
// enough for one command. Old is nil if it is unknown, and layout if the file has
// no type. Update is the file's permission to update.
//
// A field that changes is written whole. Otherwise a new IMSI or key that shares
// some bytes with a template's would keep those bytes of the card's old one.
func Ranges(old, next []byte, layout schema.Content, update fcp.Permission) []Range {
	changed := make([]bool, len(next))
	for i := range next {
		changed[i] = old == nil || old[i] != next[i]
	}
	write := changed
	if e, ok := layout.(schema.Explainer); ok && old != nil {
		write = append([]bool(nil), changed...)
		markFields(write, changed, e, old, false)
		markFields(write, changed, e, next, true)
	}
	gap := allowedGap(layout, update)
	var ranges []Range
	for i := range write {
		switch last := len(ranges) - 1; {
		case !write[i]:
		case last >= 0 && i-ranges[last].End <= gap && i-ranges[last].Start < apdu.MaxData:
			ranges[last].End = i + 1
		default:
			ranges = append(ranges, Range{i, i + 1})
		}
	}
	return ranges
}

// allowedGap returns how many bytes that did not change may be written again. None
// may be where they could be a key, or something that a phone has updated since.
func allowedGap(layout schema.Content, update fcp.Permission) int {
	switch {
	case layout == nil:
		return unknownGap
	case layout.File().Secret || HasSequenceNumbers(layout) || update.Allows(fcp.Keys(fcp.KeyPINApp1, fcp.KeySecondPINApp1, fcp.KeyUniversalPIN)):
		return 0
	}
	return settledGap
}

// HasSequenceNumbers reports whether a layout is that of the sequence numbers which a card
// updates as it authenticates. They all decode as [sysmocom.USIMSQN].
func HasSequenceNumbers(layout schema.Content) bool {
	switch layout.(type) {
	case *sysmocom.USIMSQN, *sysmocom.ISIMSQN:
		return true
	}
	return false
}

// markFields marks in write each field of contents that has a changed byte.
func markFields(write, changed []bool, layout schema.Explainer, contents []byte, isNew bool) {
	spans, _ := layout.Explain(contents) // malformed contents have no fields
	for i := 0; i < len(spans); {
		field, start, end := spans[i].Field, spans[i].Bit/8, 0
		for ; i < len(spans) && spans[i].Field == field; i++ {
			end = min((spans[i].Bit+spans[i].Bits+7)/8, len(write))
		}
		// Padding has no name, each service is a value of its own, and an erased
		// file is one value only for the update that erases it.
		if field == "" || field == "services" || field == "unused" && !isNew || end-start > longestField {
			continue
		}
		touched := false
		for j := start; j < end; j++ {
			touched = touched || changed[j]
		}
		for j := start; j < end && touched; j++ {
			write[j] = true
		}
	}
}
