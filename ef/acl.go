package ef

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

// ACL is EF ACL, the list of allowed APNs (access point names) and DNNs for mobile data
// (TS 31.102 4.2.48).
//
//simef:file path=USIM/6F57 structure=transparent size=2.. clause="TS 31.102 4.2.48"
//simef:file access=PIN,PIN2,ADM,ADM service=35 default=00(FF)
type ACL struct {
	// APNs has the empty name for "network provided".
	APNs []nas.APN `json:"apns"`
	schema.Frame
}

const tagAPN = 0xDD

func (v *ACL) decode(b []byte) ([]byte, error) {
	if len(b) < 1 {
		return nil, codec.At(codec.Need(b, 1), b, "apns")
	}
	count, kept := int(b[0]), len(v.APNs)
	v.APNs, b = v.APNs[:0], b[1:]
	for i := 0; i < count && (i == 0 || len(b) > 0); i++ {
		value, rest, err := codec.CutWrapper(b, tagAPN)
		if err == nil {
			v.APNs = codec.Next(v.APNs, kept)
			err = v.APNs[i].UnmarshalBinary(value)
		}
		if err != nil {
			return b, codec.At(err, b, "apns[]", i)
		}
		b = rest
	}
	return b, nil
}

func (v *ACL) encode(b []byte) (_ []byte, err error) {
	if len(v.APNs) > 0xFF {
		return nil, codec.In(codec.Overflow(len(v.APNs), 0xFF, "element"), "apns")
	}
	b = append(b, byte(len(v.APNs)))
	for i, name := range v.APNs {
		b = append(b, tagAPN, 0)
		start := len(b)
		if b, err = name.AppendBinary(b); err != nil {
			return nil, codec.In(err, "apns[]", i)
		}
		b = codec.EndBER(b, start)
	}
	return b, nil
}

func (v *ACL) check(c *schema.Checker) {
	for i, name := range v.APNs {
		c.Error(fault.Index("apns", i), name.Validate())
	}
}

func (v *ACL) explain(t *schema.Trace, b []byte) {
	count := int(b[0])
	t.Before(schema.RoleCount, b, b[1:], "apns")
	b = b[1:]
	for i := 0; i < count && (i == 0 || len(b) > 0); i++ {
		value, rest, err := codec.CutWrapper(b, tagAPN)
		if err != nil {
			return
		}
		t.Before(schema.RoleHeader, b, value, "apns[]", i)
		t.Value(value, "apns[]", i)
		b = rest
	}
}
