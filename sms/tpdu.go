package sms

import (
	"bytes"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/stamp"
	"github.com/simef/simef/schema"
)

// TPDU is one short message, without the address of its service centre. At most
// one field is set, and the zero value is no bytes.
//
// The two type bits alone pick the field, since a card stores none of the other
// messages that share them.
type TPDU struct {
	Deliver      *Deliver
	Submit       *Submit
	StatusReport *StatusReport
	// Raw is a message that does not parse, or that its fields would not give back.
	Raw schema.Bytes `json:",omitempty"`
}

// mostSize is the size of the longest message: a status report with all parameters.
const mostSize = 2 + addressSize + 2*stamp.Size + 5 + mostBytes

// IsZero reports whether t is no message.
func (t TPDU) IsZero() bool { return t.count() == 0 }

func (t *TPDU) count() int {
	return int(codec.Bit(t.Deliver != nil) + codec.Bit(t.Submit != nil) + codec.Bit(t.StatusReport != nil) + codec.Bit(len(t.Raw) > 0))
}

// UnmarshalBinary decodes all of b. It never fails: see [TPDU.Raw].
func (t *TPDU) UnmarshalBinary(b []byte) error {
	if rest, d := t.parse(b); d != "" || len(rest) > 0 {
		t.keep(b)
	}
	return nil
}

// CutBinary decodes the message that starts b, which may be padded with FF, and
// returns what follows it. It never fails: [TPDU.Raw] takes all but the padding.
func (t *TPDU) CutBinary(b []byte) (rest []byte, err error) {
	rest, d := t.parse(b)
	if d != "" {
		t.keep(codec.Trim(b, 0xFF))
		rest = b[len(t.Raw):]
	}
	return rest, nil
}

func (t *TPDU) keep(b []byte) { *t = TPDU{Raw: append(t.Raw[:0], b...)} }

// parse sets t to the message that starts b. After a defect t is unspecified.
func (t *TPDU) parse(b []byte) (rest []byte, d defect) {
	if len(b) == 0 {
		return nil, defectShort
	}
	// The message is read on the stack, so that a defect allocates none.
	var room [mostSize]byte
	r := reader{b: b}
	switch b[0] & typeMask {
	case typeDeliver:
		m := valueOf(t.Deliver)
		if m.read(&r); r.defect == "" && r.gaveBack(b, orNil(m.append(room[:0]))) {
			*t = TPDU{Deliver: stored(t.Deliver, m)}
		}
	case typeSubmit:
		m := valueOf(t.Submit)
		if m.read(&r); r.defect == "" && r.gaveBack(b, orNil(m.append(room[:0]))) {
			*t = TPDU{Submit: stored(t.Submit, m)}
		}
	case typeStatusReport:
		m := valueOf(t.StatusReport)
		if m.read(&r); r.defect == "" && r.gaveBack(b, orNil(m.append(room[:0]))) {
			*t = TPDU{StatusReport: stored(t.StatusReport, m)}
		}
	default:
		r.fail(defectType)
	}
	return r.b, r.defect
}

// gaveBack reports whether again is what r has read of input, and fails r if not.
func (r *reader) gaveBack(input, again []byte) bool {
	if !bytes.Equal(again, input[:len(input)-len(r.b)]) {
		r.fail(defectInexact)
	}
	return r.defect == ""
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

// key returns the JSON key of the field that is set.
func (t *TPDU) key() string {
	switch {
	case t.Deliver != nil:
		return "deliver"
	case t.Submit != nil:
		return "submit"
	case t.StatusReport != nil:
		return "status_report"
	}
	return "raw"
}

// AppendBinary implements [encoding.BinaryAppender].
func (t TPDU) AppendBinary(b []byte) (out []byte, err error) {
	switch {
	case t.count() > 1:
		return b, codec.Error("", nil, codec.NotOne(t.count()))
	case t.Deliver != nil:
		out, err = t.Deliver.append(b)
	case t.Submit != nil:
		out, err = t.Submit.append(b)
	case t.StatusReport != nil:
		out, err = t.StatusReport.append(b)
	default:
		return append(b, t.Raw...), nil
	}
	if err != nil {
		return b, codec.Error("", nil, codec.In(err, t.key()))
	}
	return out, nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (t TPDU) MarshalBinary() ([]byte, error) { return codec.OrNil(t.AppendBinary(nil)) }

// MarshalJSON implements [encoding/json.Marshaler].
func (t TPDU) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&t) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (t *TPDU) UnmarshalJSON(data []byte) error {
	return codec.Error("", nil, jsonx.Unmarshal(data, t))
}

// Validate lists the message's departures from TS 23.040, and says why one is kept
// as bytes. What cannot be encoded is left for [TPDU.AppendBinary] to report.
func (t TPDU) Validate() []schema.Finding {
	c := codec.Checker{Clause: "TS 23.040 9.2"}
	c.Enter(t.key())
	switch {
	case t.Deliver != nil:
		t.Deliver.check(&c)
	case t.Submit != nil:
		t.Submit.check(&c)
	case t.StatusReport != nil:
		t.StatusReport.check(&c)
	case len(t.Raw) > 0:
		rest, d := new(TPDU).parse(t.Raw)
		if d == "" && len(rest) > 0 {
			d = defectLeftover
		}
		if d != "" {
			c.Warnf("", "kept as bytes: %s", d)
		}
	}
	return c.Findings
}

// Explain implements [schema.Explainer].
func (TPDU) Explain(b []byte) ([]schema.Span, error) {
	var t TPDU
	if err := t.UnmarshalBinary(b); err != nil {
		return nil, err
	}
	r := reader{b: b, trace: codec.NewTrace(b)}
	r.trace.Enter(t.key())
	switch {
	case t.Deliver != nil:
		t.Deliver.read(&r)
	case t.Submit != nil:
		t.Submit.read(&r)
	case t.StatusReport != nil:
		t.StatusReport.read(&r)
	default:
		r.trace.Value(b, "")
	}
	r.trace.Leave()
	return r.trace.Spans(&schema.Frame{}, nil, nil), nil
}
