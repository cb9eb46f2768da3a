// Package user is a module outside the checkout, with one of each thing that a user can
// declare or write.
package user

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

//go:generate go tool simefgen

//simef:catalog func=Files

// Algorithm is an enumeration.
//
//simef:enum
type Algorithm uint8

// The algorithms.
const (
	AlgorithmMilenage Algorithm = 4
	AlgorithmTUAK     Algorithm = 6
)

// Auth has bit fields, a secret, a type of simef and a field with its own codec.
//
//simef:file path=USIM/AF20 structure=transparent size=10 access=ADM,ADM,ADM,ADM clause="Vendor 1"
type Auth struct {
	Algorithm Algorithm     `ef:"b4-b1"`
	UseOPc    bool          `ef:"b5" json:"use_opc"`
	RFU       uint8         `ef:"rfu"`
	Key       schema.Secret `ef:"size=4"`
	Home      plmn.ID
	Version   Version
	schema.Frame
}

func (v *Auth) check(c *schema.Checker) {
	if v.Algorithm == AlgorithmTUAK && !v.UseOPc {
		c.Errorf("use_opc", "TUAK needs it")
	}
}

// Version is a letter and a number.
//
//simef:size 2
type Version struct{ Number uint8 }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (v *Version) UnmarshalBinary(b []byte) error {
	if b[0] != 'v' {
		return schema.ErrorAt(0, schema.ErrInvalid, "no v")
	}
	v.Number = b[1]
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (v Version) AppendBinary(b []byte) ([]byte, error) { return append(b, 'v', v.Number), nil }

func (*Version) explain(t *schema.Trace, b []byte) {
	t.Bits(schema.RoleConstant, b, 0, 8, "")
	t.Value(b[1:], "number")
}

// SecondIMSI has the layout of a standard file.
//
//simef:file path=USIM/AF21 structure=transparent size=9 access=PIN,ADM,ADM,ADM clause="Vendor 2"
type SecondIMSI ef.IMSI
