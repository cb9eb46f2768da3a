// Package objects checks the data objects of a file with the BER-TLV structure.
package objects

import (
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// IsAllowed reports whether t is in the ranges of TS 102 221 11.3.0: of the
// context-specific class, and in its shortest form.
func IsAllowed(t tlv.Tag) bool {
	const classMask, contextSpecific = 0xC0, 0x80
	switch {
	case !t.IsValid():
		return false
	case t <= 0xFF:
		return t&classMask == contextSpecific
	case t <= 0xFFFF:
		return t>>8&classMask == contextSpecific && t&0xFF >= 0x1F
	}
	return t>>16&classMask == contextSpecific && t>>8&0xFF > 0x80
}

// CheckTag reports a tag that no object of such a file can have.
func CheckTag(c *schema.Checker, field string, t tlv.Tag) {
	if t.IsValid() && !IsAllowed(t) {
		c.Errorf(field, "%s is outside the context-specific tags of TS 102 221 11.3.0", t)
	}
}

// CheckEntries reports the entries whose tags a card would refuse, or would take
// to replace an earlier entry.
func CheckEntries[T any](c *schema.Checker, entries []T, tagOf func(*T) tlv.Tag) {
	seen := make(map[tlv.Tag]bool, len(entries))
	for i := range entries {
		t, field := tagOf(&entries[i]), fault.Index("entries", i)+".tag"
		CheckTag(c, field, t)
		if seen[t] {
			c.Errorf(field, "%s comes again, but TS 102 221 11.3.0 allows a tag once in a file", t)
		}
		seen[t] = true
	}
}
