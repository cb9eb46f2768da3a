package ef

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// The files of the CSIM hold bearers and gateways too, through these methods.

const mmsParametersClause = "TS 31.102 4.2.69"

// CutBinary decodes all of b, which is the value of a data object.
func (v *MMSBearer) CutBinary(b []byte) (rest []byte, err error) { return v.decode(b) }

// AppendBinary implements [encoding.BinaryAppender].
func (v MMSBearer) AppendBinary(b []byte) ([]byte, error) {
	out, err := v.encode(b)
	if err != nil {
		return b, codec.Error("", nil, err)
	}
	return out, nil
}

// Validate lists the value's departures from TS 31.102 4.2.69.
func (v MMSBearer) Validate() []schema.Finding {
	c := schema.Checker{Clause: mmsParametersClause}
	v.check(&c)
	return c.Findings
}

// Explain implements [schema.Explainer].
func (MMSBearer) Explain(b []byte) ([]schema.Span, error) {
	v, t := new(MMSBearer), schema.NewTrace(b)
	if _, err := v.decode(b); err != nil {
		return nil, codec.Error("", b, err)
	}
	v.explain(t, b)
	return t.Spans(), nil
}

// CutBinary decodes all of b, which is the value of a data object.
func (v *MMSGateway) CutBinary(b []byte) (rest []byte, err error) { return v.decode(b) }

// AppendBinary implements [encoding.BinaryAppender].
func (v MMSGateway) AppendBinary(b []byte) ([]byte, error) {
	out, err := v.encode(b)
	if err != nil {
		return b, codec.Error("", nil, err)
	}
	return out, nil
}

// Validate lists the value's departures from TS 31.102 4.2.69.
func (v MMSGateway) Validate() []schema.Finding {
	c := schema.Checker{Clause: mmsParametersClause}
	v.check(&c)
	return c.Findings
}

// Explain implements [schema.Explainer].
func (MMSGateway) Explain(b []byte) ([]schema.Span, error) {
	v, t := new(MMSGateway), schema.NewTrace(b)
	if _, err := v.decode(b); err != nil {
		return nil, codec.Error("", b, err)
	}
	v.explain(t, b)
	return t.Spans(), nil
}
