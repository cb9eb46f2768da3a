package ef

import (
	"slices"

	"github.com/simef/simef/schema"
)

// OperationMode is the mode of operation that [AD] sets for the terminal.
//
//simef:enum prefix=Operation
type OperationMode uint8

// The modes of operation.
const (
	OperationNormal               OperationMode = 0x00
	OperationNormalSpecific       OperationMode = 0x01 // with specific facilities
	OperationMaintenance          OperationMode = 0x02 // off line
	OperationCellTest             OperationMode = 0x04
	OperationTypeApproval         OperationMode = 0x80
	OperationTypeApprovalSpecific OperationMode = 0x81 // with specific facilities
)

// HasSpecificFacilities reports whether the flags of [AD] apply in mode m.
func (m OperationMode) HasSpecificFacilities() bool { return m&OperationNormalSpecific != 0 }

// AD is EF AD, the administrative data: the mode of operation (normal or test) and the MNC
// length (TS 31.102 4.2.18).
//
// The flags are decoded in every mode, but apply only in one with specific
// facilities. In maintenance mode their two bytes belong to the terminal's maker.
//
//simef:file path=USIM/6FAD structure=transparent sfi=03 size=4.. clause="TS 31.102 4.2.18"
//simef:file access=ALW,ADM,ADM,ADM mandatory fill=00
type AD struct {
	Mode               OperationMode
	RFU                uint8 `ef:"rfu"` // byte 2
	CipheringIndicator bool  `ef:"b1"`
	// OperatorCSGsOnly limits manual selection to the CSGs of EF OCSGL.
	OperatorCSGsOnly bool `ef:"b2"`
	// ProSePublicSafety allows the stored parameters for public safety to be used
	// without asking the ProSe function.
	ProSePublicSafety bool `ef:"b3" json:"prose_public_safety"`
	// ExtendedDRX lets the terminal poll less often, or turn the card off, during
	// an extended DRX cycle.
	ExtendedDRX bool `ef:"b4"`
	// ProSe5G allows the use of operator-managed radio resources.
	ProSe5G bool  `ef:"b5" json:"prose_5g"`
	RFU2    uint8 `ef:"rfu"` // byte 3
	// MNCLength is the number of MNC digits in the IMSI: 2 or 3. It is 0 if the card
	// has no IMSI (service 130), and in an old file of three bytes.
	MNCLength uint8 `ef:"b4-b1,optional"`
	RFU3      uint8 `ef:"rfu"` // byte 4
	schema.Frame
}

func (v *AD) check(c *schema.Checker) {
	if v.Mode&OperationMaintenance != 0 {
		c.Findings = slices.DeleteFunc(c.Findings, func(f schema.Finding) bool {
			return f.Field == "rfu" || f.Field == "rfu2"
		})
	} else if !v.Mode.HasSpecificFacilities() &&
		(v.CipheringIndicator || v.OperatorCSGsOnly || v.ProSePublicSafety || v.ExtendedDRX || v.ProSe5G) {
		c.Warnf("mode", "%v has no specific facilities, so the flags that are set have no effect", v.Mode)
	}
	if v.MNCLength == 1 || v.MNCLength > 3 {
		c.Errorf("mnc_length", "an MNC has 2 or 3 digits, not %d", v.MNCLength)
	}
}

// ACC is EF ACC, the subscriber's access control classes, by which a busy cell bars or
// admits it (TS 31.102 4.2.15).
//
//simef:file path=USIM/6F78 structure=transparent sfi=06 size=2 clause="TS 31.102 4.2.15"
//simef:file access=PIN,ADM,ADM,ADM mandatory unused=never
type ACC struct {
	Classes AccessClasses
	schema.Frame
}

func (v *ACC) check(c *schema.Checker) {
	if v.Classes.Has(10) {
		c.Errorf("classes", "class 10 cannot be allocated")
	}
}

// AccessClasses is a set of access control classes, in which class n is 1<<n.
// Classes 0 to 9 are for ordinary subscribers and 11 to 15 for those of high
// priority. Its JSON is a list of class numbers.
type AccessClasses uint16

// Has reports whether class is in the set.
func (a AccessClasses) Has(class int) bool { return class >= 0 && a>>class&1 != 0 }

// String returns the class numbers, such as "[3,11]".
func (a AccessClasses) String() string { return string(listNumbers(uint64(a), 0)) }

// MarshalJSON returns the list of class numbers.
func (a AccessClasses) MarshalJSON() ([]byte, error) { return listNumbers(uint64(a), 0), nil }

// UnmarshalJSON reads a list of class numbers. Null is the empty set.
func (a *AccessClasses) UnmarshalJSON(data []byte) error {
	set, err := parseNumbers(data, 0, 15)
	if err == nil {
		*a = AccessClasses(set)
	}
	return err
}

// GID1 is EF GID1, the group identifier of level 1, which marks a group of cards, as for
// an MVNO (TS 31.102 4.2.10).
//
//simef:file path=USIM/6F3E structure=transparent size=1.. clause="TS 31.102 4.2.10"
//simef:file access=PIN,ADM,ADM,ADM service=17
type GID1 struct {
	ID schema.Bytes // opaque: the operator defines it
	schema.Frame
}

// GID2 is EF GID2, the group identifier of level 2, which marks a group of cards, as for
// an MVNO (TS 31.102 4.2.11). It has the fields of [GID1].
//
//simef:file path=USIM/6F3F structure=transparent size=1.. clause="TS 31.102 4.2.11"
//simef:file access=PIN,ADM,ADM,ADM service=18
type GID2 GID1
