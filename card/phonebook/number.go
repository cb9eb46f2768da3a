package phonebook

import (
	"fmt"
	"strings"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// recordDigits is how many digits a number's own record holds, and each extension record.
const recordDigits = 20

// number follows the chain of a number: digits first, and then a subaddress
// (TS 31.102 4.4.2.4).
func (r *reader) number(head bcd.Number, capability, next schema.Link) Number {
	var text strings.Builder
	var halves []ef.EXT1
	text.WriteString(head.String())
	f, _ := r.find(ef.PhonebookEXT1)
	var seen [maxLink + 1]bool
	faults := len(r.errs)
	for record, ok := next.Record(); ok && len(r.errs) == faults; record, ok = next.Record() {
		var v ef.EXT1
		switch {
		case seen[record]:
			r.broken(f, record, "is reached twice")
		case !r.reaches(f, record) || !r.ok(f.decode(r.card, record, v.UnmarshalBinary)):
		case v.Type == ef.ExtensionSubaddress:
			halves = append(halves, v)
		case v.Type != ef.ExtensionDigits:
			r.broken(f, record, "has the type "+v.Type.String())
		case len(halves) > 0:
			r.broken(f, record, "has digits after a subaddress")
		default:
			text.WriteString(v.Digits.String())
		}
		seen[record], next = true, v.Next
	}
	var n Number
	if len(halves) > 0 {
		if s, err := ef.JoinSubaddress(halves...); err == nil {
			n.Subaddress = &s
		} else if len(r.errs) == faults {
			r.ok(fmt.Errorf("%s: subaddress: %w", f.path, err))
		}
	}
	if s := text.String(); s != "" && s != "+" {
		n.Text, n.TONNPI = s, head.TONNPI()
	}
	if record, ok := capability.Record(); ok {
		if n.Capability = capability; r.inPhonebook() {
			ccp, _ := r.find(ef.PhonebookCCP1)
			r.reaches(ccp, record)
		}
	}
	return n
}

// split returns what goes in the number's own record, and the chain that continues it.
func (n Number) split() (head bcd.Number, chain []ef.EXT1, err error) {
	pieces := cutDigits(n.Text)
	if head, err = bcd.ParseNumber(pieces[0]); err != nil {
		return head, nil, err
	}
	if n.TONNPI != 0 && !head.IsZero() {
		stated := bcd.NumberFrom(n.TONNPI, head.Digits())
		if (stated.Type() == bcd.TypeInternational) != (head.Type() == bcd.TypeInternational) {
			return head, nil, fault.Invalid("TON/NPI %02X contradicts the text: only an international number has a +", n.TONNPI)
		}
		head = stated
	}
	if n.Text != "" && head.Digits().IsZero() {
		return head, nil, fault.Invalid("no digits")
	}
	if err = bcd.Dialling(head.Digits()).Validate(); err != nil {
		return head, nil, err
	}
	for i, piece := range pieces[1:] {
		digits, err := bcd.ParseDialling(piece)
		if err == nil {
			err = digits.Validate()
		}
		if err != nil {
			return head, nil, fmt.Errorf("after digit %d: %w", (i+1)*recordDigits, err)
		}
		chain = append(chain, ef.EXT1{Type: ef.ExtensionDigits, Digits: digits})
	}
	if n.Subaddress == nil {
		return head, chain, nil
	}
	halves, err := n.Subaddress.Records()
	if err != nil {
		return head, nil, fault.From(err).In("subaddress")
	}
	return head, append(chain, halves...), nil
}

// cutDigits cuts text after every 20 digits, not counting separators.
func cutDigits(text string) []string {
	var pieces []string
	start, count := 0, 0
	for i, r := range text {
		if d, err := bcd.ParseDialling(string(r)); err != nil || d.IsZero() {
			continue
		}
		if count == recordDigits {
			pieces, start, count = append(pieces, text[start:i]), i, 0
		}
		count++
	}
	return append(pieces, text[start:])
}

// number writes the chain of n, and returns what goes in its own record.
func (w *writer) number(n Number) (head bcd.Number, first schema.Link, err error) {
	head, chain, err := n.split()
	if err != nil {
		return head, first, err
	}
	if record, ok := n.Capability.Record(); ok && w.inPhonebook() {
		r := reader{card: w.card}
		if ccp, _ := w.find(ef.PhonebookCCP1); !r.reaches(ccp, record) {
			return head, first, fmt.Errorf("capability: %w", r.errs[0])
		}
	}
	if len(chain) == 0 {
		return head, schema.NoLink, nil
	}
	f, _ := w.find(ef.PhonebookEXT1)
	links, err := w.claim(f, len(chain))
	if err != nil {
		if err = w.purge(f); err == nil {
			links, err = w.claim(f, len(chain))
		}
	}
	if err != nil {
		return head, first, err
	}
	for i, v := range chain {
		if i+1 < len(chain) {
			v.Next = links[i+1]
		}
		if err := put(w, f, int(links[i]), v); err != nil {
			return head, first, err
		}
	}
	return head, links[0], nil
}
