package sms

import (
	"bytes"
	"math"
	"slices"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
)

// unsent is the reference of a message that waits on a card to be sent.
const unsent = 0xFF

// contents returns a copy of an SMS-DELIVER or SMS-SUBMIT, and pointers to the user
// data and the coding of that copy. The copy shares its slices with t.
func (t TPDU) contents() (_ TPDU, u *UserData, coding *DataCoding, err error) {
	if t, err = t.resolve(); err != nil {
		return TPDU{}, nil, nil, err
	}
	if raw := t.Raw; t.kinds() == 0 {
		t = TPDU{}
		t.parse(raw)
	}
	switch {
	case t.Deliver != nil:
		m := *t.Deliver
		return TPDU{Deliver: &m}, &m.UserData, &m.Coding, nil
	case t.Submit != nil:
		m := *t.Submit
		return TPDU{Submit: &m}, &m.UserData, &m.Coding, nil
	}
	return TPDU{}, nil, nil, fault.Invalid("only an SMS-DELIVER or an SMS-SUBMIT has parts")
}

// Split cuts an SMS-DELIVER or SMS-SUBMIT of any length into the parts of a
// concatenated message (TS 23.040 9.2.3.24.1). A message that fits in one part is
// returned alone, as it is. No character is cut in two.
//
// The reference tells this message from others of the same sender. One above 255
// takes a byte more in each part. The parts of an SMS-SUBMIT have consecutive values
// of [Submit.Reference], unless that is 255, as it is on a card before sending.
//
// Every part repeats the header. An element that cannot be repeated, such as one that
// points into the text, is an error. So is a message of more than 255 parts.
func Split(message TPDU, reference uint16) ([]TPDU, error) {
	parts, err := split(message, reference)
	return parts, codec.Error("", nil, err)
}

func split(message TPDU, reference uint16) ([]TPDU, error) {
	whole, u, coding, err := message.contents()
	if err != nil {
		return nil, err
	}
	body, err := u.appendBody(nil, *coding)
	if err != nil {
		return nil, codec.In(err, whole.key())
	}
	if _, err := u.append(nil, *coding, mostBytes); err == nil {
		return checked([]TPDU{whole})
	}
	for i, e := range u.Header {
		if !e.isRepeatable() {
			return nil, fault.Invalid("this element cannot be repeated in every part").In(fault.Index("header", i)).In(whole.key())
		}
	}
	header := func(parts, part int) Header {
		return append(Header{{Concatenation: &Concatenation{Reference: reference, Parts: uint8(parts), Part: uint8(part)}}}, u.Header.clone()...)
	}
	sample, err := header(0, 0).appendWithLength(nil, mostBytes)
	if err != nil {
		return nil, codec.In(err, whole.key())
	}
	pieces, err := cut(body, *coding, len(sample))
	if err != nil {
		return nil, codec.In(err, whole.key())
	}
	parts := make([]TPDU, len(pieces))
	for i, piece := range pieces {
		part, data, _, _ := whole.contents()
		*data = UserData{Header: header(len(pieces), i+1)}
		data.setBody(piece, *coding)
		if m := part.Submit; m != nil && m.Reference != unsent {
			m.Reference += uint8(i)
		}
		parts[i] = part
	}
	return checked(parts)
}

// checked returns the parts if they can all be encoded.
func checked(parts []TPDU) ([]TPDU, error) {
	var room [mostSize]byte
	for i := range parts {
		if _, err := parts[i].appendFirst(room[:0]); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// cut divides a body among parts that each have a header of some bytes.
func cut(body []byte, coding DataCoding, header int) (pieces [][]byte, err error) {
	room := mostBytes - header
	if coding.inSeptets() {
		skipped, _ := headerSeptets(header)
		room = mostSeptets - skipped
	}
	for len(body) > 0 {
		n := 0
		for n < len(body) && n+charLen(body[n:], coding) <= room {
			n += charLen(body[n:], coding)
		}
		if n == 0 {
			return nil, fault.TooLong("there is no room for any text after it").In("header")
		}
		pieces, body = append(pieces, body[:n]), body[n:]
	}
	if len(pieces) > math.MaxUint8 {
		return nil, codec.Overflow(len(pieces), math.MaxUint8, "part")
	}
	return pieces, nil
}

// charLen returns the length of the character that starts a body.
func charLen(body []byte, coding DataCoding) int {
	const escape = 0x1B
	n := 1
	switch {
	case !coding.isText():
	case coding.inSeptets():
		n += int(codec.Bit(body[0] == escape))
	case isHighSurrogate(body[0]):
		n = 4
	default:
		n = 2
	}
	return min(n, len(body))
}

// longMessage identifies the message that a part belongs to. The service centre is left
// out, as TS 23.040 9.2.3.24.1 recommends.
type longMessage struct {
	outgoing bool
	address  string
	Concatenation
}

// placeOf returns the message that t is a part of, and the part's number. That is 0
// if t stands alone.
func placeOf(t TPDU) (w longMessage, part int) {
	t, u, _, err := t.contents()
	if err != nil {
		return longMessage{}, 0
	}
	w.Concatenation, _ = u.Concatenation()
	if w.outgoing = t.Submit != nil; w.outgoing {
		w.address = t.Submit.Destination.String()
	} else {
		w.address = t.Deliver.Originator.String()
	}
	part, w.Part, w.Wide = int(w.Part), 0, w.Wide || w.Reference > 0xFF
	return w, part
}

// Group sorts messages, such as those of the records of EF SMS, by the long message
// that they belong to. It returns their indexes: one list for each long message, in
// the order of its parts, and a list of one for each message that stands alone. A
// part whose number has come before starts another list, since senders use their
// references again. Parts may be missing, which [Join] reports.
func Group(messages []TPDU) [][]int {
	var groups [][]int
	numbers := make([]int, len(messages))
	latest := map[longMessage]int{}
	for i, m := range messages {
		var w longMessage
		w, numbers[i] = placeOf(m)
		g, ok := latest[w]
		if !ok || numbers[i] == 0 || slices.ContainsFunc(groups[g], func(j int) bool { return numbers[j] == numbers[i] }) {
			g, groups = len(groups), append(groups, nil)
			latest[w] = g
		}
		groups[g] = append(groups[g], i)
	}
	for _, g := range groups {
		slices.SortFunc(g, func(a, b int) int { return numbers[a] - numbers[b] })
	}
	return groups
}

// Join undoes [Split]. It takes the parts in any order, or one message that stands
// alone. The result is the first part, without its concatenation element and with
// the text or data of all the parts, so it is usually too long to encode. If any part
// is in UCS2, the result is too.
//
// A missing part is an error that matches [schema.ErrShort]. A part that is given
// twice or belongs to another message is one that matches [schema.ErrInvalid].
func Join(parts []TPDU) (TPDU, error) {
	ordered, err := inOrder(parts)
	if err != nil {
		return TPDU{}, codec.Error("", nil, err)
	}
	joined, err := join(ordered)
	return joined, codec.Error("", nil, err)
}

// inOrder sorts all the parts of one message.
func inOrder(parts []TPDU) ([]TPDU, error) {
	if len(parts) == 0 {
		return nil, fault.Short("there are no parts")
	}
	first, number := placeOf(parts[0])
	if number == 0 && len(parts) == 1 {
		return parts, nil
	}
	ordered := make([]TPDU, first.Parts)
	for i, part := range parts {
		switch w, n := placeOf(part); {
		case n == 0:
			return nil, fault.Invalid("this is not a part of a long message").In(fault.Index("", i))
		case w != first:
			return nil, fault.Invalid("this is a part of another message").In(fault.Index("", i))
		case !ordered[n-1].IsZero():
			return nil, fault.Invalid("part %d is given twice", n).In(fault.Index("", i))
		default:
			ordered[n-1] = part
		}
	}
	if i := slices.IndexFunc(ordered, TPDU.IsZero); i >= 0 {
		return nil, fault.Short("part %d of %d is missing", i+1, len(ordered))
	}
	return ordered, nil
}

// run is the bodies of consecutive parts that are read in the same way. They are read
// as one, since some senders cut a character in two.
type run struct {
	alphabet Alphabet
	tables   alpha.Tables
	body     []byte
}

func join(parts []TPDU) (TPDU, error) {
	joined, u, coding, err := parts[0].contents()
	if err != nil {
		return TPDU{}, err
	}
	var runs []run
	for i, part := range parts {
		_, data, c, _ := part.contents() // inOrder has seen that it has contents
		if c.Compressed != coding.Compressed || c.isText() != coding.isText() {
			return TPDU{}, fault.Invalid("part %d has a coding that cannot be joined to that of part 1", i+1)
		}
		next := run{alphabet: c.Alphabet}
		if c.inSeptets() {
			next.tables = data.Header.Tables()
		}
		if n := len(runs); n == 0 || runs[n-1].alphabet != next.alphabet || runs[n-1].tables != next.tables {
			runs = append(runs, next)
		}
		last := &runs[len(runs)-1]
		if last.body, err = data.appendBody(last.body, *c); err != nil {
			return TPDU{}, codec.In(err, joined.key())
		}
	}
	*u = UserData{Header: slices.DeleteFunc(u.Header.clone(), func(e Element) bool { return e.Concatenation != nil })}
	if len(u.Header) == 0 {
		u.Header = nil
	}
	if len(runs) == 1 {
		u.setBody(runs[0].body, *coding)
		return joined, nil
	}
	for _, r := range runs {
		text, ok := appendDecodeText(nil, r.body, DataCoding{Alphabet: r.alphabet, Compressed: coding.Compressed}, r.tables)
		if !ok {
			return TPDU{}, fault.Invalid("the parts have different codings, and not all of them are text")
		}
		u.Text += string(text)
	}
	if _, err := u.appendBody(nil, *coding); err != nil || slices.ContainsFunc(runs, func(r run) bool { return r.alphabet == AlphabetUCS2 }) {
		// Neither of these groups has UCS2.
		coding.Alphabet, coding.ClassGroup, coding.Discard, coding.RFU = AlphabetUCS2, false, false, 0
	}
	return joined, nil
}

// isRepeatable reports whether e means the same in every part of a long message.
func (e Element) isRepeatable() bool {
	if e.Other == nil {
		return e.Concatenation == nil
	}
	switch e.Other.ID {
	case idSpecialIndication, idCentreControl, idSource, idWCMP, idSingleShift, idLockingShift, idFiller:
		return true
	}
	return false
}

// clone returns a copy of h that shares nothing with it.
func (h Header) clone() Header {
	h = slices.Clone(h)
	for i := range h {
		e := &h[i]
		e.Concatenation, e.Ports, e.Other = cloned(e.Concatenation), cloned(e.Ports), cloned(e.Other)
		if e.Other != nil {
			e.Other.Data = bytes.Clone(e.Other.Data)
		}
	}
	return h
}

func cloned[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return stored(nil, *p)
}
