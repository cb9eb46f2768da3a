package gsm

import (
	"slices"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// IMSI is EF IMSI, the international mobile subscriber identity: the home MCC and MNC,
// then the MSIN (TS 51.011 10.3.2). It has the fields of [ef.IMSI].
//
//simef:file path=3F00/7F20/6F07 structure=transparent size=9 clause="TS 51.011 10.3.2"
//simef:file access=PIN,ADM,ADM,PIN mandatory
type IMSI ef.IMSI

// Split returns the home network and the subscriber's number in it, as [ef.IMSI.Split]
// does. It fails if ad states no MNC length, which a file of three bytes does not.
func (v IMSI) Split(ad AD) (home plmn.ID, msin bcd.Digits, err error) {
	return ef.IMSI(v).Split(ef.AD{MNCLength: ad.MNCLength})
}

// AD is EF AD, the administrative data: the mode of operation (normal or test) and the MNC
// length (TS 51.011 10.3.18). In maintenance mode, bytes 2 and 3 belong to the terminal's
// maker.
//
//simef:file path=3F00/7F20/6FAD structure=transparent size=3.. clause="TS 51.011 10.3.18"
//simef:file access=ALW,ADM,ADM,ADM mandatory fill=00
type AD struct {
	Mode ef.OperationMode
	RFU  uint8 `ef:"rfu"` // byte 2
	// CipheringIndicator is the OFM bit. It applies only in a mode with specific facilities.
	CipheringIndicator bool  `ef:"b1"`
	RFU2               uint8 `ef:"rfu"` // byte 3
	// MNCLength is the number of MNC digits in the IMSI: 2 or 3. It is 0 in a file of
	// three bytes.
	MNCLength uint8 `ef:"b4-b1,optional"`
	RFU3      uint8 `ef:"rfu"` // byte 4
	schema.Frame
}

func (v *AD) check(c *schema.Checker) {
	if v.Mode&ef.OperationMaintenance != 0 {
		c.Findings = slices.DeleteFunc(c.Findings, func(f schema.Finding) bool {
			return f.Field == "rfu" || f.Field == "rfu2"
		})
	} else if v.CipheringIndicator && !v.Mode.HasSpecificFacilities() {
		c.Warnf("mode", "%v has no specific facilities, so the ciphering indicator has no effect", v.Mode)
	}
	if stated := v.MNCLength != 0 || v.Size > 3; stated && v.MNCLength != 2 && v.MNCLength != 3 {
		c.Errorf("mnc_length", "an MNC has 2 or 3 digits, not %d", v.MNCLength)
	}
}

// Phase is EF Phase, the phase of GSM that the SIM follows (TS 51.011 10.3.19).
//
//simef:file path=3F00/7F20/6FAE structure=transparent size=1 clause="TS 51.011 10.3.19"
//simef:file access=ALW,ADM,ADM,ADM mandatory
type Phase struct {
	Code PhaseCode
	schema.Frame
}

// PhaseCode is the value of [Phase]. Codes 4 to 15 are reserved for SIMs that meet at
// least the mandatory requirements of TS 51.011.
//
//simef:enum prefix=Phase
type PhaseCode uint8

// The phases.
const (
	Phase1                PhaseCode = 0 // "phase_1"
	Phase2                PhaseCode = 2 // "phase_2"
	Phase2ProfileDownload PhaseCode = 3 // "phase_2_profile_download" The terminal must send its profile
)

// ACC is EF ACC, the subscriber's access control classes, by which a busy cell bars or
// admits it (TS 51.011 10.3.15). It has the fields of [ef.ACC].
//
//simef:file path=3F00/7F20/6F78 structure=transparent size=2 clause="TS 51.011 10.3.15"
//simef:file access=PIN,ADM,ADM,ADM mandatory
type ACC ef.ACC

// GID1 is EF GID1, the group identifier of level 1, which marks a group of cards, as for
// an MVNO (TS 51.011 10.3.9). It has the fields of [ef.GID1].
//
//simef:file path=3F00/7F20/6F3E structure=transparent size=1.. clause="TS 51.011 10.3.9"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:15
type GID1 ef.GID1

// GID2 is EF GID2, the group identifier of level 2, which marks a group of cards, as for
// an MVNO (TS 51.011 10.3.10). It has the fields of [ef.GID2].
//
//simef:file path=3F00/7F20/6F3F structure=transparent size=1.. clause="TS 51.011 10.3.10"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:16
type GID2 ef.GID2

// DCK is EF DCK, the keys that remove the SIM lock of a personalised terminal (TS 51.011
// 10.3.29). The order of their digits is unconfirmed, as in [ef.DCK]. It has the fields
// of [ef.DCK].
//
//simef:file path=3F00/7F20/6F2C structure=transparent size=16 clause="TS 51.011 10.3.29"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:33 unconfirmed=*
type DCK ef.DCK

// CNL is EF CNL, the co-operative networks for the SIM lock of a personalised terminal
// (TS 51.011 10.3.30). It has the fields of [ef.CNL].
//
//simef:file path=3F00/7F20/6F32 structure=transparent size=6../6 clause="TS 51.011 10.3.30"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:34
type CNL ef.CNL

// SUME is EF SUME, the title of the SIM toolkit (STK) menu (TS 51.011 10.3.34). It has the
// fields of [ef.SUME].
//
//simef:file path=3F00/7F20/6F54 structure=transparent size=2.. clause="TS 51.011 10.3.34"
//simef:file access=ADM,ADM,ADM,ADM
type SUME ef.SUME
