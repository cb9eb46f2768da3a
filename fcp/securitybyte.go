package fcp

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
)

// SecurityByte is a security condition in one byte (TS 102 221 E.2.2). The zero
// value is always.
type SecurityByte struct {
	Never                  bool  `json:",omitzero"` // the byte FF; excludes the other fields
	All                    bool  `json:",omitzero"` // b8: every mechanism is needed, not just one
	SecureMessaging        bool  `json:",omitzero"` // b7
	ExternalAuthentication bool  `json:",omitzero"` // b6
	UserAuthentication     bool  `json:",omitzero"` // b5
	Environment            uint8 `json:",omitzero"` // b4-b1: the security environment, or 0
}

func securityByte(c byte) SecurityByte {
	if c == 0xFF {
		return SecurityByte{Never: true}
	}
	return SecurityByte{
		All:                    c&0x80 != 0,
		SecureMessaging:        c&0x40 != 0,
		ExternalAuthentication: c&0x20 != 0,
		UserAuthentication:     c&0x10 != 0,
		Environment:            c & 0x0F,
	}
}

func (s SecurityByte) appendTo(b []byte) ([]byte, error) {
	if s.Never {
		if s != (SecurityByte{Never: true}) {
			return nil, fault.Invalid("excludes every other field").In("never")
		}
		return append(b, 0xFF), nil
	}
	if s.Environment > 15 {
		return nil, codec.In(codec.Range(int64(s.Environment), 15), "environment")
	}
	c := codec.Bit(s.All)<<7 | codec.Bit(s.SecureMessaging)<<6 |
		codec.Bit(s.ExternalAuthentication)<<5 | codec.Bit(s.UserAuthentication)<<4 | s.Environment
	if c == 0xFF {
		return nil, fault.Invalid("15 with every flag set would be read as never").In("environment")
	}
	return append(b, c), nil
}
