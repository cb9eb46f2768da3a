package ef

import (
	"time"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
)

// ICI is a record of EF ICI, an incoming call in the call log (TS 31.102 4.2.33). It
// begins as [ADN] does.
//
//simef:file path=USIM/6F80 structure=cyclic sfi=14 size=28.. clause="TS 31.102 4.2.33"
//simef:file access=PIN,PIN,ADM,ADM service=9 default=(FF)0000000001FFFF unused=(FF)0000000001FFFF|0000000000FFFF
type ICI struct {
	Name       alpha.Text
	Number     bcd.Number     `ef:"slot=12,len=1"`
	ZeroLength bool           `ef:"zerolen" json:",omitempty"`
	Capability schema.Link    // in EF CCP2
	Extension  schema.Link    // in EF EXT5
	Time       CallTime       `json:",omitzero"`
	Duration   *time.Duration `ef:"none,unit=1s,size=3"`
	Answered   bool           `ef:"b1,invert"`
	RFU        uint8          `ef:"rfu"`
	Contact    *ContactLink   `ef:"none"`
	schema.Frame
}

// OCI is a record of EF OCI, an outgoing call in the call log (TS 31.102 4.2.34). It
// begins as [ADN] does.
//
//simef:file path=USIM/6F81 structure=cyclic sfi=15 size=27.. clause="TS 31.102 4.2.34"
//simef:file access=PIN,PIN,ADM,ADM service=8 default=(FF)00000001FFFF unused=(FF)00000001FFFF|00000000FFFF
type OCI struct {
	Name       alpha.Text
	Number     bcd.Number     `ef:"slot=12,len=1"`
	ZeroLength bool           `ef:"zerolen" json:",omitempty"`
	Capability schema.Link    // in EF CCP2
	Extension  schema.Link    // in EF EXT5
	Time       CallTime       `json:",omitzero"`
	Duration   *time.Duration `ef:"none,unit=1s,size=3"`
	Contact    *ContactLink   `ef:"none"`
	schema.Frame
}

// IsEmpty reports whether the record holds no call: it is unused, or has no name, number,
// time or duration. The clause lets a record with no valid contents keep its status,
// and such a record does not decode as unused.
func (v ICI) IsEmpty() bool { return isEmptyCall(v.Name, v.Number, v.Time, v.Duration) }

// IsEmpty is like [ICI.IsEmpty].
func (v OCI) IsEmpty() bool { return isEmptyCall(v.Name, v.Number, v.Time, v.Duration) }

func isEmptyCall(name alpha.Text, number bcd.Number, t CallTime, d *time.Duration) bool {
	return name.Value == "" && number.IsZero() && t.IsZero() && (d == nil || *d == 0)
}

// ContactLink points from a call to the phonebook entry that had its number
// (TS 31.102 4.2.33). The entry may have changed since.
type ContactLink struct {
	Local bool        `ef:"b1"` // the application's phonebook, not that of DF TELECOM
	RFU   uint8       `ef:"rfu"`
	PBR   schema.Link // the record of EF PBR that names the EF ADN
	ADN   schema.Link // the record of that EF ADN
}

// ICT is a record of EF ICT, the accumulated length of incoming calls (TS 31.102
// 4.2.35). All FF is a timer that has reached its end.
//
//simef:file path=USIM/6F82 structure=cyclic size=3 clause="TS 31.102 4.2.35"
//simef:file access=PIN,PIN/PIN2,ADM,ADM,PIN service=9 default=000000 unused=never
type ICT struct {
	Duration time.Duration `ef:"unit=1s,size=3"`
	schema.Frame
}

// OCT is a record of EF OCT, the accumulated length of outgoing calls (TS 31.102 4.2.36).
// It has the fields of [ICT].
//
//simef:file path=USIM/6F83 structure=cyclic size=3 clause="TS 31.102 4.2.36"
//simef:file access=PIN,PIN/PIN2,ADM,ADM,PIN service=8 default=000000
type OCT ICT
