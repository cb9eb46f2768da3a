package ef

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// XCAPConnection is one way to reach an XCAP server. TS 31.103 gives the values
// of the fields that are bytes.
//
//simef:part
type XCAPConnection struct {
	Access                  schema.Bytes       `ef:"tag=81,optional,unparsed"`
	ApplicationName         *string            `ef:"tag=82,optional"`
	ProviderID              *string            `ef:"tag=83,optional"`
	URI                     *string            `ef:"tag=84,optional"`
	UserName                *string            `ef:"tag=85,optional"`
	Password                *schema.SecretText `ef:"tag=86,optional"`
	AuthenticationType      schema.Bytes       `ef:"tag=87,optional,unparsed"`
	AddressType             schema.Bytes       `ef:"tag=88,optional,unparsed"`
	Address                 *string            `ef:"tag=89,optional"`
	PDPAuthenticationType   schema.Bytes       `ef:"tag=8A,optional,unparsed"`
	PDPAuthenticationName   *string            `ef:"tag=8B,optional"`
	PDPAuthenticationSecret *schema.SecretText `ef:"tag=8C,optional"`
	Unknown                 []schema.Object    `ef:"unknown"`
}

// XCAPPolicy is the XCAP connection parameters policy of TS 24.424. The number of
// Connections, which has a data object of its own, is computed.
type XCAPPolicy struct {
	Access      schema.Bytes     `ef:"optional"` // AccessForXCAP, as bytes: TS 31.103 codes it
	Connections []XCAPConnection `json:",omitempty"`
	// NoCount marks a policy that lacks the number.
	NoCount bool `json:",omitempty"`
	// WrongCount is the number that a card states, if that is not the true one.
	WrongCount *uint8
	Unknown    []schema.Object `json:",omitempty"`
}

// The data objects of an [XCAPPolicy].
const (
	tagXCAPAccess     = 0x81
	tagXCAPCount      = 0x82
	tagXCAPConnection = 0xA1
)

func (v *XCAPPolicy) decode(b []byte) ([]byte, error) {
	old := *v
	*v = XCAPPolicy{Connections: old.Connections[:0], NoCount: true, Unknown: old.Unknown[:0]}
	var count uint8
	objects := 0
	for len(b) > 0 {
		if b[0] == 0xFF || b[0] == 0x00 {
			b = b[1:]
			continue
		}
		tag, value, rest, err := tlv.Cut(b)
		objects++
		switch {
		case err != nil:
			return nil, codec.At(err, b, "")
		case tag == tagXCAPAccess && v.Access != nil, tag == tagXCAPCount && !v.NoCount:
			return nil, codec.At(codec.Repeated(tag), b, "")
		case tag == tagXCAPAccess:
			v.Access = codec.Present(append(old.Access[:0], value...))
		case tag == tagXCAPCount && len(value) != 1:
			return nil, codec.At(codec.WrongSize(value, 1), value, "connections")
		case tag == tagXCAPCount:
			count, v.NoCount = value[0], false
		case tag == tagXCAPConnection:
			i := len(v.Connections)
			v.Connections = codec.Next(v.Connections, len(old.Connections))
			if _, err := decodeXCAPConnection(&v.Connections[i], value); err != nil {
				return nil, codec.At(err, value, "connections[]", i)
			}
		default:
			v.Unknown = codec.KeepObject(v.Unknown, len(old.Unknown), tag, value, objects)
		}
		b = rest
	}
	codec.EndObjects(v.Unknown, objects)
	if !v.NoCount && int(count) != len(v.Connections) {
		v.WrongCount = codec.Reuse(old.WrongCount)
		*v.WrongCount = count
	}
	return b, nil
}

func (v *XCAPPolicy) encode(b []byte) (_ []byte, err error) {
	first := len(b)
	if v.Access != nil {
		b = append(b, tagXCAPAccess, 0)
		b = codec.EndBER(append(b, v.Access...), len(b))
	}
	switch {
	case v.WrongCount != nil && v.NoCount:
		return nil, codec.In(fault.Invalid("excludes no_count"), "wrong_count")
	case v.WrongCount != nil:
		b = append(b, tagXCAPCount, 1, *v.WrongCount)
	case v.NoCount:
	case len(v.Connections) > 0xFF:
		return nil, codec.In(codec.Overflow(len(v.Connections), 0xFF, "element"), "connections")
	default:
		b = append(b, tagXCAPCount, 1, byte(len(v.Connections)))
	}
	for i := range v.Connections {
		b = append(b, tagXCAPConnection, 0)
		start := len(b)
		if b, err = appendXCAPConnection(b, &v.Connections[i]); err != nil {
			return nil, codec.In(err, "connections[]", i)
		}
		b = codec.EndBER(b, start)
	}
	if len(v.Unknown) == 0 {
		return b, nil
	}
	if b, err = codec.InsertObjects(b, first, 0, v.Unknown, tagXCAPAccess, tagXCAPCount, tagXCAPConnection); err != nil {
		return nil, codec.In(err, "unknown")
	}
	return b, nil
}

func (v *XCAPPolicy) check(c *schema.Checker) {
	if v.WrongCount != nil && int(*v.WrongCount) != len(v.Connections) {
		c.Errorf("wrong_count", "%d, but the policy has %s", *v.WrongCount, fault.Count(len(v.Connections), "connection"))
	}
	for i := range v.Connections {
		c.Enter("connections[]", i)
		validateXCAPConnection(c, &v.Connections[i])
		c.Leave()
	}
	c.Unknown("unknown", v.Unknown)
}

func (v *XCAPPolicy) explain(t *schema.Trace, b []byte) {
	connections, unknown := 0, 0
	for len(b) > 0 {
		if b[0] == 0xFF || b[0] == 0x00 {
			b = b[1:]
			continue
		}
		tag, value, rest, err := tlv.Cut(b)
		switch {
		case err != nil:
			return
		case tag == tagXCAPAccess:
			t.Before(schema.RoleHeader, b, value, "access")
			t.Value(value, "access")
		case tag == tagXCAPCount:
			t.Before(schema.RoleHeader, b, value, "connections")
			t.Before(schema.RoleCount, value, rest, "connections")
		case tag == tagXCAPConnection:
			t.Enter("connections[]", connections)
			t.Before(schema.RoleHeader, b, value, "")
			_, _ = traceXCAPConnection(t, new(XCAPConnection), value)
			t.Leave()
			connections++
		default:
			t.Before(schema.RoleValue, b, rest, "unknown[]", unknown)
			unknown++
		}
		b = rest
	}
}

// XCAPObject is a data object around an XCAPPolicy.
type XCAPObject struct {
	Policy  *XCAPPolicy     `ef:"tag=A0,optional"`
	Unknown []schema.Object `ef:"unknown"`
}

// XCAPConfigData is EF XCAPConfigData, how to reach the XCAP (Ut) server that sets IMS
// (VoLTE) supplementary services (TS 31.102 4.2.111). TS 31.103 defines the layout, which
// is unconfirmed: it rests on pySim alone. That describes the policy both bare and inside
// an object with tag 80, so both are read.
//
//simef:file path=USIM/6FFC structure=ber_tlv size=0.. clause="TS 31.102 4.2.111"
//simef:file access=PIN,ADM,ADM,ADM service=120 unconfirmed=*
type XCAPConfigData struct {
	Wrapped *XCAPObject     `ef:"tag=80,optional"`
	Policy  *XCAPPolicy     `ef:"tag=A0,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}
