package sms

import (
	"bytes"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/forms"
	"github.com/simef/simef/internal/stamp"
	"github.com/simef/simef/schema"
)

// TPDU is one short message, without the address of its service centre. At most
// one of the four kinds is set, and the zero value is no bytes.
//
// Decoding picks the kind by the two type bits, and reads the reserved type as an
// SMS-DELIVER (TS 23.040 9.2.3.1). It never gives a [Command].
type TPDU struct {
	Deliver      *Deliver
	Submit       *Submit
	StatusReport *StatusReport
	Command      *Command
	// Clipped marks a message of the greatest length whose last byte EF SMS has no
	// room for. The user data is what the stored bytes hold.
	Clipped bool `json:",omitempty"`
	// Raw is a message that does not parse, or that its fields would not give back.
	// In the second case the fields are set too. Edit either: encoding uses the one
	// that you changed, and refuses two changes that disagree.
	Raw schema.Bytes `json:",omitempty"`
	// Fingerprint is how encoding knows which of them changed. Leave it as it is.
	Fingerprint [8]byte `json:",omitzero" show:"-"`
}

const (
	// mostSize is the size of the longest message: a status report with all parameters.
	mostSize = 2 + addressSize + 2*stamp.Size + 5 + mostReportBytes
	// clippedSize is what EF SMS stores of the longest SMS-SUBMIT, after the longest
	// address of a service centre (TS 31.102 4.2.25).
	clippedSize = 163
)

// IsZero reports whether t is no message.
func (t TPDU) IsZero() bool { return t.kinds() == 0 && len(t.Raw) == 0 }

// kinds counts the kinds of message that are set.
func (t *TPDU) kinds() int {
	return int(codec.Bit(t.Deliver != nil) + codec.Bit(t.Submit != nil) + codec.Bit(t.StatusReport != nil) + codec.Bit(t.Command != nil))
}

// UnmarshalBinary decodes all of b. It never fails: see [TPDU.Raw].
func (t *TPDU) UnmarshalBinary(b []byte) error {
	if r := t.parse(b); len(r.b) > 0 {
		*t = TPDU{Raw: append(t.Raw[:0], b...)}
	}
	return nil
}

// CutBinary decodes the message that starts b, which may be padded with FF, and
// returns what follows it. It never fails: [TPDU.Raw] takes all but the padding.
func (t *TPDU) CutBinary(b []byte) (rest []byte, err error) {
	r := t.parse(b)
	// An irregular message that runs into the padding is more likely to be junk.
	if t.kinds() == 0 || !t.Clipped && bytes.HasSuffix(t.Raw, []byte{0xFF}) {
		*t = TPDU{Raw: append(t.Raw[:0], codec.Trim(b, 0xFF)...)}
		return b[len(t.Raw):], nil
	}
	return r.b, nil
}

// parse sets t to the message that starts b, and returns the reader at its end. If
// there is no such message, t is zero and the reader is at the start of b.
func (t *TPDU) parse(b []byte) reader {
	// The message is read on the stack, so that a defect allocates none.
	var room [mostSize]byte
	var again []byte
	r, old := reader{b: b}, *t
	*t = TPDU{Raw: old.Raw[:0]}
	switch {
	case len(b) == 0:
		r.fail(defectShort)
	case b[0]&typeMask == typeSubmit:
		m := valueOf(old.Submit)
		r.mayClip = len(b) == clippedSize
		m.read(&r)
		if again = r.accept(m.append(room[:0])); again != nil {
			t.Submit = stored(old.Submit, m)
		}
	case b[0]&typeMask == typeStatusReport:
		m := valueOf(old.StatusReport)
		m.read(&r)
		if again = r.accept(m.append(room[:0])); again != nil {
			t.StatusReport = stored(old.StatusReport, m)
		}
	default:
		m := valueOf(old.Deliver)
		m.read(&r)
		if again = r.accept(m.append(room[:0])); again != nil {
			t.Deliver = stored(old.Deliver, m)
		}
	}
	switch end := len(b) - len(r.b); {
	case again == nil:
		r.b, t.Raw = b, t.Raw[:0]
	case r.rare || !bytes.Equal(again, b[:end]):
		if !r.rare {
			r.note(defectInexact)
		}
		if junk := len(codec.Trim(r.b, 0xFF)); junk > 0 {
			r.note(defectLeftover)
			end, r.b = end+junk, r.b[junk:]
		}
		t.Clipped, t.Raw, t.Fingerprint = r.clipped, append(t.Raw, b[:end]...), forms.FingerprintOf(b[:end], again)
	default:
		t.Raw = nil
	}
	return r
}

// accept returns the encoding of the fields that r has read, or nil if they are of
// no use.
func (r *reader) accept(again []byte, err error) []byte {
	if err != nil {
		r.fail(defectInexact)
	}
	if r.defect != "" {
		return nil
	}
	return again
}

func orNil(b []byte, err error) []byte {
	if err != nil {
		return nil
	}
	return b
}

// valueOf returns *p, or zero for nil.
func valueOf[T any](p *T) (v T) {
	if p != nil {
		v = *p
	}
	return v
}

// stored returns p, or a new pointer for nil, after setting it to v.
func stored[T any](p *T, v T) *T {
	p = codec.Reuse(p)
	*p = v
	return p
}

// key returns the JSON key of the first field that is set.
func (t *TPDU) key() string {
	switch {
	case t.Deliver != nil:
		return "deliver"
	case t.Submit != nil:
		return "submit"
	case t.StatusReport != nil:
		return "status_report"
	case t.Command != nil:
		return "command"
	}
	return "raw"
}

// appendFirst appends the first field that is set.
func (t *TPDU) appendFirst(b []byte) (_ []byte, err error) {
	switch {
	case t.Deliver != nil:
		b, err = t.Deliver.append(b)
	case t.Submit != nil:
		b, err = t.Submit.append(b)
	case t.StatusReport != nil:
		b, err = t.StatusReport.append(b)
	case t.Command != nil:
		b, err = t.Command.append(b)
	default:
		b = append(b, t.Raw...)
	}
	if err != nil {
		return nil, codec.In(err, t.key())
	}
	return b, nil
}

// resolve returns a TPDU with only the field that is to be encoded.
func (t *TPDU) resolve() (TPDU, error) {
	if t.kinds()+min(len(t.Raw), 1) <= 1 {
		return *t, nil
	}
	var room [mostSize]byte
	var chosen TPDU
	count, form := 0, forms.UseBytes
	for _, kind := range [...]TPDU{{Deliver: t.Deliver}, {Submit: t.Submit}, {StatusReport: t.StatusReport}, {Command: t.Command}} {
		if kind.IsZero() {
			continue
		}
		encoded, err := kind.appendFirst(room[:0])
		if err != nil {
			return TPDU{}, err
		}
		// Fields that are still as they were decoded give way to any others.
		if f := forms.Choose(t.Fingerprint, t.Raw, encoded); f != forms.UseBytes {
			chosen, form, count = kind, f, count+1
		}
	}
	switch {
	case count > 1:
		return TPDU{}, codec.NotOne(count)
	case count == 0:
	case form == forms.UseParsed || len(t.Raw) == 0:
		return chosen, nil
	case !chosen.isReadingOf(t.Raw):
		return TPDU{}, forms.Disagree("raw", chosen.key())
	}
	return TPDU{Raw: t.Raw}, nil
}

// isReadingOf reports whether raw decodes to the fields of t.
func (t *TPDU) isReadingOf(raw []byte) bool {
	var read TPDU
	read.parse(raw)
	return bytes.Equal(orNil(read.appendFirst(nil)), orNil(t.appendFirst(nil)))
}

// AppendBinary implements [encoding.BinaryAppender].
func (t TPDU) AppendBinary(b []byte) (out []byte, err error) {
	if t, err = t.resolve(); err == nil {
		out, err = t.appendFirst(b)
	}
	if err != nil {
		return b, codec.Error("", nil, err)
	}
	return out, nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (t TPDU) MarshalBinary() ([]byte, error) { return codec.OrNil(t.AppendBinary(nil)) }

// Validate lists the message's departures from TS 23.040, and says why one is kept
// as bytes. What cannot be encoded is left for [TPDU.AppendBinary] to report.
func (t TPDU) Validate() []schema.Finding {
	c := schema.Checker{Clause: "TS 23.040 9.2"}
	if chosen, err := t.resolve(); err == nil {
		t = chosen
	}
	if raw := t.Raw; t.kinds() == 0 && len(raw) > 0 {
		t = TPDU{}
		r := t.parse(raw)
		if len(r.b) > 0 {
			r.note(defectLeftover)
		}
		if why := r.reason(); why != "" {
			c.Warnf("raw", "kept as bytes: %s", why)
		}
	}
	c.Enter(t.key())
	switch {
	case t.Deliver != nil:
		t.Deliver.check(&c)
	case t.Submit != nil:
		t.Submit.check(&c)
	case t.StatusReport != nil:
		t.StatusReport.check(&c)
	case t.Command != nil:
		t.Command.check(&c)
	}
	return c.Findings
}

// Explain implements [schema.Explainer].
func (TPDU) Explain(b []byte) ([]schema.Span, error) {
	var t TPDU
	if err := t.UnmarshalBinary(b); err != nil {
		return nil, err
	}
	r := reader{b: b, mayClip: t.Clipped, trace: schema.NewTrace(b)}
	r.trace.Enter(t.key())
	switch {
	case t.Deliver != nil:
		t.Deliver.read(&r)
	case t.Submit != nil:
		t.Submit.read(&r)
	case t.StatusReport != nil:
		t.StatusReport.read(&r)
	}
	r.trace.Leave()
	if len(r.b) > 0 {
		r.trace.Value(r.b, "raw")
	}
	return r.trace.Spans(), nil
}
