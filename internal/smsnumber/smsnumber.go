// Package smsnumber spells and checks the numbers of short messages.
//
// A bcd.Number spells the digits C, D and E as a phonebook does: ",", "?" and "E". In
// a short message they are a, b and c, and an F among the digits is skipped
// (TS 23.040 9.1.2.3).
package smsnumber

import (
	"slices"
	"strings"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

const (
	phonebookDigits = ",?E"
	letterDigits    = "abc"
	filler          = "F"
	fillersKey      = "fillers"
)

func translate(s, from, to string) string {
	return strings.Map(func(r rune) rune {
		if i := strings.IndexRune(from, r); i >= 0 {
			return rune(to[i])
		}
		return r
	}, s)
}

// Spell turns the text of a bcd.Number into that of a short message.
func Spell(s string) string {
	return strings.ReplaceAll(translate(s, phonebookDigits, letterDigits), filler, "")
}

// Unspell turns either spelling into text that bcd.ParseNumber reads.
func Unspell(s string) string { return translate(s, letterDigits, phonebookDigits) }

// ValidateType reports a type of address whose b8 is not set. Every digit is legal.
func ValidateType(n bcd.Number) error {
	if !n.IsZero() && n.TONNPI()&0x80 == 0 {
		return fault.Invalid("b8 of the type of address %02X must be 1 (TS 23.040 9.1.2.5)", n.TONNPI())
	}
	return nil
}

// Check reports what [ValidateType] does, and warns of a digit that is skipped.
func Check(c *schema.Checker, field string, n bcd.Number) {
	c.Error(field, ValidateType(n))
	for i := range n.Digits().Len() {
		if n.Digits().At(i) == 0xF && n.Type() != bcd.TypeAlphanumeric {
			c.Warnf(field, "digit %d is the filler F, which a terminal skips", i+1)
			return
		}
	}
}

// editDigits rewrites the digits of the bcd.Number at key, if n has one there.
func editDigits(n *jsonx.Node, key string, edit func(string) string) {
	number, _ := n.Get(key)
	switch number.Kind {
	case jsonx.String:
		n.Set(key, jsonx.NewString(edit(number.Text)))
	case jsonx.Object:
		editDigits(&number, "digits", edit)
		n.Set(key, number)
	default:
	}
}

// SpellNumber spells the number at key with letters.
func SpellNumber(n *jsonx.Node, key string) {
	editDigits(n, key, func(s string) string { return translate(s, phonebookDigits, letterDigits) })
}

// UnspellNumber undoes [SpellNumber].
func UnspellNumber(n *jsonx.Node, key string) { editDigits(n, key, Unspell) }

// SpellAddress spells the sms.Address at path, if there is one. The places of its
// skipped digits, counted from 1, go in a key of their own.
func SpellAddress(n *jsonx.Node, path string) {
	address, err := n.Lookup(path)
	if err != nil {
		return
	}
	var places []jsonx.Node
	editDigits(&address, "number", func(s string) string {
		for i, c := range strings.TrimPrefix(s, "+") {
			if string(c) == filler {
				places = append(places, jsonx.NewInt(int64(i+1)))
			}
		}
		return Spell(s)
	})
	if places != nil {
		address.Set(fillersKey, jsonx.NewArray(places...))
	}
	_ = n.Replace(path, address) // the path exists
}

// UnspellAddress undoes [SpellAddress]. It disregards places after the last digit.
func UnspellAddress(n *jsonx.Node, path string) error {
	address, err := n.Lookup(path)
	if err != nil {
		return nil //nolint:nilerr // there is no such address
	}
	var places []int
	if list, ok := address.Get(fillersKey); ok && list.Kind != jsonx.Null {
		if err := list.Decode(&places); err != nil {
			return fault.From(err).In(fillersKey).In(path)
		}
	}
	address.Delete(fillersKey)
	editDigits(&address, "number", func(s string) string { return withFillers(Unspell(s), places) })
	return n.Replace(path, address)
}

// withFillers puts an F at each place among the digits of s.
func withFillers(s string, places []int) string {
	var out strings.Builder
	place := 1
	for _, r := range s {
		if strings.ContainsRune("0123456789*#"+phonebookDigits, r) {
			for ; slices.Contains(places, place); place++ {
				out.WriteString(filler)
			}
			place++
		}
		out.WriteRune(r)
	}
	return out.String()
}
