package ef

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
)

// MBI is a record of EF MBI, which records of EF MBDN hold a profile's voicemail, fax and
// other mailbox numbers (TS 31.102 4.2.62). Each field is a record number in EF MBDN, or 0
// for none.
//
//simef:file path=USIM/6FC9 structure=linear_fixed size=4.. clause="TS 31.102 4.2.62"
//simef:file access=PIN,PIN/ADM,ADM,ADM service=47 fill=any
type MBI struct {
	Voicemail uint8 `ef:"range=0..254"`
	Fax       uint8 `ef:"range=0..254"`
	Email     uint8 `ef:"range=0..254"`
	Other     uint8 `ef:"range=0..254"`
	Videomail uint8 `ef:"optional,range=0..254" json:",omitempty"`
	schema.Frame
}

// Mailboxes is a set of the kinds of waiting message.
//
//simef:flags prefix=Mailbox
type Mailboxes uint8

// The kinds of waiting message.
const (
	MailboxVoicemail Mailboxes = 1 << iota
	MailboxFax
	MailboxEmail
	MailboxOther
	MailboxVideomail
)

// MWIS is a record of EF MWIS, the message waiting indicators for voicemail, fax and other
// mailboxes (TS 31.102 4.2.63). The numbers are counts of messages.
//
//simef:file path=USIM/6FCA structure=linear_fixed size=5.. clause="TS 31.102 4.2.63"
//simef:file access=PIN,PIN,ADM,ADM service=48 default=(00) fill=any
type MWIS struct {
	Active    Mailboxes `ef:"b5-b1"` // the indications to show
	RFU       uint8     `ef:"rfu"`
	Voicemail uint8
	Fax       uint8
	Email     uint8
	Other     uint8
	Videomail uint8 `ef:"optional" json:",omitempty"` // not in records of 5 bytes
	schema.Frame
}

// ForwardedServices is a set of the services whose calls can be forwarded.
//
//simef:flags prefix=Forward
type ForwardedServices uint8

// The services of a call forwarding indication.
const (
	ForwardVoice ForwardedServices = 1 << iota
	ForwardFax
	ForwardData // all data teleservices
	ForwardSMS
	ForwardBearers // all bearer services
)

// CFIS is a record of EF CFIS, whether unconditional call forwarding (divert) is on, and
// to which number (TS 31.102 4.2.64).
//
//simef:file path=USIM/6FCB structure=linear_fixed size=16 clause="TS 31.102 4.2.64"
//simef:file access=PIN,PIN,ADM,ADM service=49 default=FF00(FF)
type CFIS struct {
	Profile    uint8             // the MSP number, 1 to 4; 255 until the issuer sets it
	Active     ForwardedServices `ef:"b5-b1"`
	RFU        uint8             `ef:"rfu"`
	Number     bcd.Number        `ef:"slot=12,len=1"`             // where calls go
	ZeroLength bool              `ef:"zerolen" json:",omitempty"` // as in ADN
	Capability schema.Link       // in EF CCP2
	Extension  schema.Link       // in EF EXT7
	schema.Frame
}

func (v *CFIS) check(c *schema.Checker) {
	if blank := v.Profile == 0xFF && v.Active == 0 && v.Number.IsZero(); !blank {
		c.Range("profile", "the MSP number", int64(v.Profile), 1, 4)
	}
}
