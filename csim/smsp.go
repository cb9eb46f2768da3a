package csim

import (
	"encoding/binary"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// SMSP is a record of EF SMSP, the defaults for the messages of one teleservice
// (C.S0065-B 5.2.29). An absent parameter is nil.
//
//simef:file path=CSIM/6F3D structure=linear_fixed size=10.. clause="C.S0065-B 5.2.29"
//simef:file access=PIN,PIN,ADM,ADM default=(FF) unconfirmed=indicators
type SMSP struct {
	Teleservice Teleservice
	// Indicators is the bits of bytes 5 and 6 that differ from what the parameters
	// imply, so zero is right. Which bit stands for which parameter is unconfirmed;
	// decoding does not depend on it.
	Indicators            uint16 `ef:"unconfirmed" json:",omitempty" show:"differs"`
	RFU                   uint8  `json:"rfu,omitempty" show:"ones=FF"` // the bits of byte 7 that differ from FF
	Destination           *Address
	Encoding              *Encoding
	Validity              *RelativeTime
	Category              *Category
	DestinationSubaddress *Subaddress
	ReplyOption           *ReplyOption
	BearerData            *BearerData
	Unknown               []schema.Object `json:",omitempty"`
	schema.Frame
}

// smspHead is the fixed start of an [SMSP].
//
//simef:part
type smspHead struct {
	_           struct{} `ef:"const=0002"` // the parameter's identifier and length
	Teleservice Teleservice
	Indicators  uint16
	RFU         uint8 `ef:"rfu=FF"`
}

// smspTail is what follows the destination of an [SMSP].
//
//simef:part
type smspTail struct {
	Encoding              *Encoding       `ef:"none"`
	Validity              *RelativeTime   `ef:"none"`
	Category              *Category       `ef:"tag=01,len=1,optional"`
	DestinationSubaddress *Subaddress     `ef:"tag=05,len=1,optional"`
	ReplyOption           *ReplyOption    `ef:"tag=06,len=1,optional"`
	BearerData            *BearerData     `ef:"tag=08,len=1,optional"`
	Unknown               []schema.Object `ef:"unknown"`
}

const (
	smspFixedTail = 2 // the encoding and the validity
	absent        = 0xFF
)

func (v *SMSP) tail() smspTail {
	return smspTail{v.Encoding, v.Validity, v.Category, v.DestinationSubaddress, v.ReplyOption, v.BearerData, v.Unknown}
}

// impliedIndicators returns bytes 5 and 6, with 0 for each parameter that is present.
func (v *SMSP) impliedIndicators() uint16 {
	return ^binary.BigEndian.Uint16([]byte{
		codec.Bit(v.Destination != nil)<<1 | codec.Bit(v.Encoding != nil)<<3 | codec.Bit(v.Validity != nil)<<4 |
			codec.Bit(v.Category != nil)<<5 | codec.Bit(v.DestinationSubaddress != nil)<<7,
		codec.Bit(v.ReplyOption != nil) | codec.Bit(v.BearerData != nil)<<1,
	})
}

// cutDestination splits off the value of the destination parameter, which is nil if absent.
func cutDestination(b []byte) (value, rest []byte, err error) {
	switch {
	case len(b) == 0:
		return nil, nil, codec.Need(b, 1)
	case b[0] == absent:
		return nil, b[1:], nil
	case b[0] != idDestination:
		return nil, nil, fault.Invalid("parameter %02X, want %02X or FF", b[0], idDestination)
	}
	if value, rest, err = codec.CutLV(b[1:], 1); err != nil {
		return nil, nil, codec.At(err, b[1:], "")
	}
	return value, rest, nil
}

// cutTail splits b where FF stands in place of a parameter.
func cutTail(b []byte) (tail, rest []byte) {
	end := min(smspFixedTail, len(b))
	for end < len(b) && b[end] != absent {
		n := parameterSize(b[end:])
		if n == 0 {
			return b, b[len(b):]
		}
		end += n
	}
	return b[:end], b[end:]
}

func (v *SMSP) decodeDestination(b []byte) ([]byte, error) {
	value, rest, err := cutDestination(b)
	if err != nil || value == nil {
		v.Destination = nil
		return rest, err
	}
	v.Destination = codec.Reuse(v.Destination)
	left, err := v.Destination.decode(value)
	switch {
	case err != nil:
		return nil, codec.At(err, value, "")
	case len(left) > 0:
		return nil, codec.At(codec.Leftover(left), left, "")
	}
	return rest, nil
}

func (v *SMSP) decode(b []byte) ([]byte, error) {
	var head smspHead
	b, err := decodeSmspHead(&head, b)
	if err != nil {
		return nil, err
	}
	rest, err := v.decodeDestination(b)
	if err != nil {
		return nil, codec.At(err, b, "destination")
	}
	b, rest = cutTail(rest)
	t := v.tail()
	if _, err = decodeSmspTail(&t, b); err != nil {
		return nil, codec.At(err, b, "")
	}
	if err = t.BearerData.unpack(); err != nil {
		return nil, codec.At(err, b, "bearer_data")
	}
	v.Encoding, v.Validity, v.Category, v.Unknown = t.Encoding, t.Validity, t.Category, t.Unknown
	v.DestinationSubaddress, v.ReplyOption, v.BearerData = t.DestinationSubaddress, t.ReplyOption, t.BearerData
	v.Teleservice, v.Indicators, v.RFU = head.Teleservice, head.Indicators^v.impliedIndicators(), head.RFU
	return rest, nil
}

func (v *SMSP) encode(b []byte) ([]byte, error) {
	switch {
	case v.Encoding != nil && *v.Encoding == absent:
		return nil, fault.Invalid("255 cannot be told from an absent one").In("encoding")
	case v.Validity != nil && *v.Validity == absent:
		return nil, fault.Invalid("255 cannot be told from an absent one").In("validity")
	}
	b, err := appendSmspHead(b, &smspHead{Teleservice: v.Teleservice, Indicators: v.Indicators ^ v.impliedIndicators(), RFU: v.RFU})
	if err != nil {
		return nil, err
	}
	if start := len(b) + parameterHeaderSize; v.Destination == nil {
		b = append(b, absent)
	} else if b, err = v.Destination.encode(append(b, idDestination, 0)); err == nil {
		b, err = codec.EndLV(b, start, 1)
	}
	if err != nil {
		return nil, codec.In(err, "destination")
	}
	t, start := v.tail(), len(b)
	if b, err = appendSmspTail(b, &t); err != nil {
		return nil, err
	}
	if _, rest := cutTail(b[start:]); len(rest) > 0 {
		return nil, fault.Invalid("tag FF cannot be told from padding").In("unknown")
	}
	return b, v.BearerData.flagHeader(b[start+smspFixedTail:])
}

func (v *SMSP) check(c *schema.Checker) {
	if v.Indicators != 0 {
		c.Warnf("indicators", "bits %04X disagree with the parameters that are present", v.Indicators)
	}
	c.Reserved("rfu", uint64(^v.RFU), 0xFF)
	if v.Destination != nil {
		c.Enter("destination")
		v.Destination.check(c)
		c.Leave()
	}
	t := v.tail()
	validateSmspTail(c, &t)
	d := v.BearerData
	if d == nil {
		return
	}
	if d.UserData != nil {
		if e, _ := d.UserData.coding(); v.Encoding == nil || *v.Encoding != e {
			c.Errorf("encoding", "must be %s, as in the bearer data", e)
		}
	}
	if d.Validity != nil && (v.Validity == nil || *v.Validity != *d.Validity) {
		c.Errorf("validity", "must be %s, as in the bearer data", *d.Validity)
	}
}

func (v *SMSP) explain(t *schema.Trace, b []byte) {
	b, _ = traceSmspHead(t, new(smspHead), b) // b has been decoded
	value, rest, _ := cutDestination(b)
	if value == nil {
		t.Before(schema.RoleValue, b, rest, "destination")
	} else {
		t.Before(schema.RoleHeader, b, value, "destination")
		t.Value(value, "destination")
	}
	_, _ = traceSmspTail(t, new(smspTail), rest)
}
