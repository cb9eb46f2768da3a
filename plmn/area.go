package plmn

import (
	"encoding/binary"
	"fmt"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

const (
	laiSize   = 5
	raiSize   = 6
	taiSize   = 5
	tai5GSize = 6
	maxTAC5G  = 1<<24 - 1
)

// LAI is a location area identification, TS 24.008 10.5.1.3.
//
//simef:size 5
type LAI struct {
	PLMN ID     `json:"plmn"`
	LAC  uint16 `json:"lac" show:"hex"` // location area code
}

// RAI is a routing area identification, TS 24.008 10.5.5.15.
//
//simef:size 6
type RAI struct {
	PLMN ID     `json:"plmn"`
	LAC  uint16 `json:"lac" show:"hex"` // location area code
	RAC  uint8  `json:"rac" show:"hex"` // routing area code
}

// TAI is a tracking area identity of EPS, TS 24.301 9.9.3.32.
//
//simef:size 5
type TAI struct {
	PLMN ID     `json:"plmn"`
	TAC  uint16 `json:"tac" show:"hex"` // tracking area code
}

// TAI5G is a tracking area identity of 5GS, TS 24.501 9.11.3.8.
//
//simef:size 6
type TAI5G struct {
	PLMN ID     `json:"plmn"`
	TAC  uint32 `json:"tac" show:"hex=6"` // tracking area code, of 24 bits
}

// UnmarshalBinary decodes exactly five bytes, of any value.
func (a *LAI) UnmarshalBinary(b []byte) error {
	if len(b) != laiSize {
		return sizeError{len(b), laiSize}
	}
	*a = LAI{FromBytes([idSize]byte(b)), binary.BigEndian.Uint16(b[3:])}
	return nil
}

// AppendBinary appends five bytes. It never fails.
func (a LAI) AppendBinary(b []byte) ([]byte, error) {
	return binary.BigEndian.AppendUint16(a.PLMN.appendTo(b), a.LAC), nil
}

// MarshalBinary returns what [LAI.AppendBinary] appends.
func (a LAI) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalJSON reads an object, and refuses unknown and repeated keys.
func (a *LAI) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, a) }

// String returns a text such as "262-01 LAC 0x12AB", with the area in hex.
func (a LAI) String() string { return fmt.Sprintf("%s LAC 0x%04X", a.PLMN, a.LAC) }

// Validate reports a wild digit, and what [ID.Validate] reports.
func (a LAI) Validate() error { return validatePLMN(a.PLMN) }

// UnmarshalBinary decodes exactly six bytes, of any value.
func (a *RAI) UnmarshalBinary(b []byte) error {
	if len(b) != raiSize {
		return sizeError{len(b), raiSize}
	}
	*a = RAI{FromBytes([idSize]byte(b)), binary.BigEndian.Uint16(b[3:]), b[5]}
	return nil
}

// AppendBinary appends six bytes. It never fails.
func (a RAI) AppendBinary(b []byte) ([]byte, error) {
	return append(a.PLMN.appendTo(b), byte(a.LAC>>8), byte(a.LAC), a.RAC), nil
}

// MarshalBinary returns what [RAI.AppendBinary] appends.
func (a RAI) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalJSON reads an object, and refuses unknown and repeated keys.
func (a *RAI) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, a) }

// String returns a text such as "262-01 LAC 0x12AB RAC 0x05", with the area in hex.
func (a RAI) String() string { return fmt.Sprintf("%s LAC 0x%04X RAC 0x%02X", a.PLMN, a.LAC, a.RAC) }

// Validate reports a wild digit, and what [ID.Validate] reports.
func (a RAI) Validate() error { return validatePLMN(a.PLMN) }

// UnmarshalBinary decodes exactly five bytes, of any value.
func (a *TAI) UnmarshalBinary(b []byte) error {
	if len(b) != taiSize {
		return sizeError{len(b), taiSize}
	}
	*a = TAI{FromBytes([idSize]byte(b)), binary.BigEndian.Uint16(b[3:])}
	return nil
}

// AppendBinary appends five bytes. It never fails.
func (a TAI) AppendBinary(b []byte) ([]byte, error) {
	return binary.BigEndian.AppendUint16(a.PLMN.appendTo(b), a.TAC), nil
}

// MarshalBinary returns what [TAI.AppendBinary] appends.
func (a TAI) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalJSON reads an object, and refuses unknown and repeated keys.
func (a *TAI) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, a) }

// String returns a text such as "262-01 TAC 0x12AB", with the area in hex.
func (a TAI) String() string { return fmt.Sprintf("%s TAC 0x%04X", a.PLMN, a.TAC) }

// Validate reports a wild digit, and what [ID.Validate] reports.
func (a TAI) Validate() error { return validatePLMN(a.PLMN) }

// UnmarshalBinary decodes exactly six bytes, of any value.
func (a *TAI5G) UnmarshalBinary(b []byte) error {
	if len(b) != tai5GSize {
		return sizeError{len(b), tai5GSize}
	}
	*a = TAI5G{FromBytes([idSize]byte(b)), binary.BigEndian.Uint32(b[2:]) & maxTAC5G}
	return nil
}

// AppendBinary appends six bytes. It fails if the TAC exceeds 24 bits.
func (a TAI5G) AppendBinary(b []byte) ([]byte, error) {
	if a.TAC > maxTAC5G {
		return b, a.tacTooLong()
	}
	return append(a.PLMN.appendTo(b), byte(a.TAC>>16), byte(a.TAC>>8), byte(a.TAC)), nil
}

// MarshalBinary returns what [TAI5G.AppendBinary] appends.
func (a TAI5G) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalJSON reads an object, and refuses unknown and repeated keys.
func (a *TAI5G) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, a) }

// String returns a text such as "262-01 TAC 0x0012AB", with the area in hex.
func (a TAI5G) String() string { return fmt.Sprintf("%s TAC 0x%06X", a.PLMN, a.TAC) }

// Validate reports a TAC of more than 24 bits, a wild digit, and what
// [ID.Validate] reports.
func (a TAI5G) Validate() error {
	if a.TAC > maxTAC5G {
		return a.tacTooLong()
	}
	return validatePLMN(a.PLMN)
}

func (a TAI5G) tacTooLong() error {
	return fault.TooLong("%d exceeds %d by %d", a.TAC, maxTAC5G, a.TAC-maxTAC5G).In("tac")
}

func validatePLMN(id ID) error {
	if err := id.Validate(); err != nil {
		return fault.From(err).In("plmn")
	}
	if id.IsWild() {
		return fault.Invalid("%s has a wild digit, but an area is in one network", id.String()).In("plmn")
	}
	return nil
}
