package nas

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// AssignmentMode says how the identifier of a non-public network was chosen.
//
//simef:enum prefix=Assignment
type AssignmentMode uint8

// The assignment modes (TS 31.102 4.4.12.3).
const (
	AssignmentCoordinated1 AssignmentMode = 0 // "coordinated_option_1"
	AssignmentSelf         AssignmentMode = 1
	AssignmentCoordinated2 AssignmentMode = 2 // "coordinated_option_2"
)

// NIDValue is the ten hex digits of a network identifier, in the order that they
// are written. Its binary form has the digits of each byte swapped.
//
//simef:size 5
type NIDValue [5]byte

// UnmarshalBinary decodes exactly five bytes, of any value.
func (v *NIDValue) UnmarshalBinary(b []byte) error {
	if len(b) != len(v) {
		return codec.WrongSize(b, len(v))
	}
	for i, c := range b {
		v[i] = c<<4 | c>>4
	}
	return nil
}

// AppendBinary appends five bytes. It never fails.
func (v NIDValue) AppendBinary(b []byte) ([]byte, error) {
	for _, c := range v {
		b = append(b, c<<4|c>>4)
	}
	return b, nil
}

// MarshalBinary returns what [NIDValue.AppendBinary] appends.
func (v NIDValue) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// String returns the ten digits.
func (v NIDValue) String() string { return schema.Bytes(v[:]).String() }

// MarshalText returns what [NIDValue.String] returns.
func (v NIDValue) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads ten hex digits.
func (v *NIDValue) UnmarshalText(text []byte) error {
	var b schema.Bytes
	if err := b.UnmarshalText(text); err != nil {
		return err
	}
	if len(b) != len(v) {
		return fault.Invalid("want 10 hex digits, not %d", 2*len(b))
	}
	*v = NIDValue(b)
	return nil
}

// NID is the network identifier of a stand-alone non-public network (TS 24.502
// 9.2.7): swapped nibbles of the mode, the ten digits and a spare one.
//
//simef:size 6
type NID struct {
	Mode  AssignmentMode `json:"mode"`
	Value NIDValue       `json:"value"`
	RFU   uint8          `json:"rfu,omitempty"` // b8 to b5 of the last byte
}

// UnmarshalBinary decodes exactly six bytes, of any value.
func (n *NID) UnmarshalBinary(b []byte) error {
	if len(b) != 6 {
		return codec.WrongSize(b, 6)
	}
	n.Mode, n.RFU = AssignmentMode(b[0]&0x0F), b[5]&0xF0
	for i := range n.Value {
		n.Value[i] = b[i]&0xF0 | b[i+1]&0x0F
	}
	return nil
}

// AppendBinary appends six bytes.
func (n NID) AppendBinary(b []byte) ([]byte, error) {
	if n.Mode > 0x0F {
		return b, fault.From(codec.Range(int64(n.Mode), 0x0F)).In("mode")
	}
	if n.RFU&0x0F != 0 {
		return b, fault.From(codec.Mask(uint64(n.RFU), 0xF0)).In("rfu")
	}
	low := byte(n.Mode)
	for _, c := range n.Value {
		b, low = append(b, c&0xF0|low), c&0x0F
	}
	return append(b, n.RFU|low), nil
}

// MarshalBinary returns what [NID.AppendBinary] appends.
func (n NID) MarshalBinary() ([]byte, error) { return n.AppendBinary(nil) }

// Validate reports a reserved mode, and spare bits that are set.
func (n NID) Validate() []schema.Finding {
	c := schema.Checker{Clause: "TS 24.502 9.2.7"}
	c.Defined("mode", n.Mode)
	c.Reserved("rfu", uint64(n.RFU), 0)
	return c.Findings
}

// MarshalJSON implements [encoding/json.Marshaler].
func (n NID) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&n) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (n *NID) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, n) }
