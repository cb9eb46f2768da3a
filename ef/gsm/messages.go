package gsm

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// CBMI is EF CBMI, the cell broadcast messages (channels) that the user accepts (TS 51.011
// 10.3.13). It has the fields of [ef.CBMI].
//
//simef:file path=3F00/7F20/6F45 structure=transparent size=2../2 clause="TS 51.011 10.3.13"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:14 default=(FF)
type CBMI ef.CBMI

// CBMID is EF CBMID, the cell broadcast messages that the terminal passes to the SIM
// (TS 51.011 10.3.26). It has the fields of [ef.CBMID].
//
//simef:file path=3F00/7F20/6F48 structure=transparent size=2../2 clause="TS 51.011 10.3.26"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:25 default=(FF)
type CBMID ef.CBMID

// CBMIR is EF CBMIR, the ranges of cell broadcast messages that the user accepts
// (TS 51.011 10.3.28). It has the fields of [ef.CBMIR].
//
//simef:file path=3F00/7F20/6F50 structure=transparent size=4../4 clause="TS 51.011 10.3.28"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:30 default=(FF)
type CBMIR ef.CBMIR

// MBDN is a record of EF MBDN, the number to dial for voicemail or another mailbox
// (TS 51.011 10.3.43). Its links point into EF ECCP and EF EXT6. It has the fields
// of [ef.MBDN].
//
//simef:file path=3F00/7F20/6FC7 structure=linear_fixed size=14.. clause="TS 51.011 10.3.43"
//simef:file access=PIN,PIN/ADM,ADM,ADM service=3F00/7F20/6F38:53
type MBDN ef.MBDN

// EXT6 is a record of EF EXT6, the continuation of a number in [MBDN] (TS 51.011 10.3.48).
// It has the fields of [ef.EXT6].
//
//simef:file path=3F00/7F20/6FC8 structure=linear_fixed size=13 clause="TS 51.011 10.3.48"
//simef:file access=PIN,PIN/ADM,ADM,ADM default=00(FF)
type EXT6 ef.EXT6

// MBI is a record of EF MBI, which records of EF MBDN hold a profile's voicemail, fax and
// other mailbox numbers (TS 51.011 10.3.44). Each field is a record number in [MBDN], or 0
// for none.
//
//simef:file path=3F00/7F20/6FC9 structure=linear_fixed size=4.. clause="TS 51.011 10.3.44"
//simef:file access=PIN,PIN/ADM,ADM,ADM service=3F00/7F20/6F38:53 fill=00
type MBI struct {
	Voicemail uint8
	Fax       uint8
	Email     uint8
	Other     uint8
	schema.Frame
}

// MWIS is a record of EF MWIS, the message waiting indicators for voicemail, fax and other
// mailboxes (TS 51.011 10.3.45). The numbers are counts of messages.
//
//simef:file path=3F00/7F20/6FCA structure=linear_fixed size=5.. clause="TS 51.011 10.3.45"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:54 default=(00) fill=00
type MWIS struct {
	Active    ef.Mailboxes `ef:"b4-b1"` // the indications to show; a SIM has none for videomail
	RFU       uint8        `ef:"rfu"`
	Voicemail uint8
	Fax       uint8
	Email     uint8
	Other     uint8
	schema.Frame
}

// MMSN is a record of EF MMSN, the notification of a multimedia message (TS 51.011
// 10.3.51). It has the fields of [ef.MMSN].
//
//simef:file path=3F00/7F20/6FCE structure=linear_fixed size=4.. clause="TS 51.011 10.3.51"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:57 default=000000(FF)
type MMSN ef.MMSN

func (v *MMSN) check(c *schema.Checker) {
	if v.Used {
		checkOnlyWAP(c, v.Implementation)
	}
}

// checkOnlyWAP reports the implementations that TS 31.102 defines and a SIM does not.
func checkOnlyWAP(c *schema.Checker, implementation ef.MMSImplementations) {
	c.Reserved("implementation", uint64(implementation&(ef.MMSMIMAP|ef.MMSSIP)), 0)
}

// EXT8 is a record of EF EXT8, the continuation of a notification in [MMSN] (TS 51.011
// 10.3.52). It has the fields of [ef.EXT8].
//
//simef:file path=3F00/7F20/6FCF structure=linear_fixed size=3.. clause="TS 51.011 10.3.52"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:58 default=00(FF)
type EXT8 ef.EXT8

// MMSICP is EF MMSICP, the issuer's MMS settings: the server (MMSC), gateway and APN
// (TS 51.011 10.3.53). It has the fields of [ef.MMSICP].
//
//simef:file path=3F00/7F20/6FD0 structure=transparent size=1.. clause="TS 51.011 10.3.53"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:57 default=(FF)
type MMSICP ef.MMSICP

func (v *MMSICP) check(c *schema.Checker) { checkConnectivity(c, v.Entries) }

func checkConnectivity(c *schema.Checker, entries []ef.MMSConnectivity) {
	for i, e := range entries {
		c.Enter(fault.Index("entries", i))
		checkOnlyWAP(c, e.Implementation)
		c.Required("bearers", len(e.Bearers) > 0)
		if e.AuthenticationMechanism != nil {
			c.Warnf("authentication_mechanism", "is not defined for a SIM")
		}
		if e.UserName != nil {
			c.Warnf("user_name", "is not defined for a SIM")
		}
		c.Leave()
	}
}

// MMSUP is a record of EF MMSUP, a profile of the user's preferences for multimedia
// messages (TS 51.011 10.3.54). It has the fields of [ef.MMSUP].
//
//simef:file path=3F00/7F20/6FD1 structure=linear_fixed size=1.. clause="TS 51.011 10.3.54"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:57 default=(FF)
type MMSUP ef.MMSUP

func (v *MMSUP) check(c *schema.Checker) { checkOnlyWAP(c, v.Implementation) }

// MMSUCP is EF MMSUCP, the user's MMS settings: the server (MMSC), gateway and APN
// (TS 51.011 10.3.55). It has the fields of [ef.MMSUCP].
//
//simef:file path=3F00/7F20/6FD2 structure=transparent size=1.. clause="TS 51.011 10.3.55"
//simef:file access=PIN,PIN/PIN2,ADM,ADM service=3F00/7F20/6F38:57&3F00/7F20/6F38:59 default=(FF)
type MMSUCP ef.MMSUCP

func (v *MMSUCP) check(c *schema.Checker) { checkConnectivity(c, v.Entries) }
