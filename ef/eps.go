package ef

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// EPSLOCI is EF EPSLOCI, the EPS location information (TS 31.102 4.2.91).
//
//simef:file path=USIM/6FE3 structure=transparent sfi=1E size=18 clause="TS 31.102 4.2.91"
//simef:file access=PIN,PIN,ADM,ADM service=85 default=(FF)000001
type EPSLOCI struct {
	GUTI   *nas.GUTI        `ef:"none"`
	TAI    plmn.TAI         // the last visited registered tracking area
	Status nas.UpdateStatus `ef:"b3-b1"`
	RFU    uint8            `ef:"rfu"`
	schema.Frame
}

// EPSNSC is EF EPSNSC, the EPS NAS security context (TS 31.102 4.2.92).
//
//simef:file path=USIM/6FE4 structure=linear_fixed sfi=18 size=54.. clause="TS 31.102 4.2.92"
//simef:file access=PIN,PIN,ADM,ADM service=85 default=(FF)
//simef:wrap tag=A0
type EPSNSC struct {
	KSI           uint8           `ef:"tag=80,range=0..7"` // key set identifier, or [nas.NoKey]
	KASME         schema.Secret   `ef:"tag=81"`            // 32 bytes, or none
	UplinkCount   uint32          `ef:"tag=82"`
	DownlinkCount uint32          `ef:"tag=83"`
	Algorithms    nas.Algorithms  `ef:"tag=84"`
	Unknown       []schema.Object `ef:"unknown"`
	schema.Frame
}

// HasKey reports whether the context is marked invalid in none of the three ways
// that the clause allows.
func (v EPSNSC) HasKey() bool { return !v.Unused && v.KSI&7 != nas.NoKey && len(v.KASME) > 0 }

func (v *EPSNSC) check(c *codec.Checker) {
	if len(v.KASME) > 0 {
		c.Range("kasme", "the length", int64(len(v.KASME)), 32, 32)
	}
}

// ACL is EF ACL, the access point names and data network names that the terminal
// may use (TS 31.102 4.2.48).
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
	for i := range count {
		value, rest, err := codec.CutWrapper(b, tagAPN)
		if err == nil {
			v.APNs = codec.Next(v.APNs, kept)
			err = v.APNs[i].UnmarshalBinary(value)
		}
		if err != nil {
			return nil, codec.At(err, b, "apns[]", i)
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

func (v *ACL) check(c *codec.Checker) {
	for i, name := range v.APNs {
		c.Error(fault.Index("apns", i), name.Validate())
	}
}

func (v *ACL) explain(t *codec.Trace, b []byte) {
	count := int(b[0])
	t.Before(schema.RoleCount, b, b[1:], "apns")
	b = b[1:]
	for i := range count {
		value, rest, err := codec.CutWrapper(b, tagAPN)
		if err != nil {
			return
		}
		t.Before(schema.RoleHeader, b, value, "apns[]", i)
		t.Value(value, "apns[]", i)
		b = rest
	}
}
