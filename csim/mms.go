package csim

import (
	"time"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// MMSN is a record of EF MMSN, the notification of a multimedia message (C.S0065-B
// 5.2.64). It has the fields of [ef.MMSN].
//
//simef:file path=CSIM/6F65 structure=linear_fixed size=4.. clause="C.S0065-B 5.2.64"
//simef:file access=PIN,PIN,ADM,ADM service=19 default=000000(FF)
type MMSN ef.MMSN

// EXT8 is a record of EF EXT8, the continuation of a notification in EF MMSN (C.S0065-B
// 5.2.65). It has the fields of [ef.EXT8].
//
//simef:file path=CSIM/6F66 structure=linear_fixed size=3.. clause="C.S0065-B 5.2.65"
//simef:file access=PIN,PIN,ADM,ADM service=20 default=(FF)
type EXT8 ef.EXT8

// MMSICP is EF MMSICP, the issuer's MMS connectivity parameters (C.S0065-B 5.2.66).
//
//simef:file path=CSIM/6F67 structure=transparent size=1.. clause="C.S0065-B 5.2.66"
//simef:file access=PIN,ADM,ADM,ADM service=19 default=(FF)
type MMSICP struct {
	Entries []MMSConnectivity `ef:"tag=AB,repeated"` // the first is the default
	Unknown []schema.Object   `ef:"unknown"`
	schema.Frame
}

// MMSConnectivity is one set of parameters for reaching an MMS relay. It has the
// data objects of [ef.MMSConnectivity], in another order.
type MMSConnectivity struct {
	Implementation ef.MMSImplementations `ef:"tag=80"`
	URI            string                `ef:"tag=81"`                            // of the relay or server
	Bearers        []ef.MMSBearer        `ef:"tag=82,repeated" json:",omitempty"` // for WAP, best first
	Gateway        *ef.MMSGateway        `ef:"tag=83,optional"`
	// AuthenticationMechanism is for M-IMAP and SIP. It is coded by C.S0023 4.10.1,
	// which could not be had.
	AuthenticationMechanism schema.Bytes    `ef:"tag=84,optional,unparsed"`
	UserName                *string         `ef:"tag=85,optional"` // for M-IMAP and SIP
	Unknown                 []schema.Object `ef:"unknown"`
}

func (v *MMSConnectivity) check(c *schema.Checker) {
	if v.Implementation&ef.MMSWAP == 0 && len(v.Bearers) > 0 {
		c.Errorf("bearers", "present, but the implementation is not WAP")
	}
	if v.Implementation&ef.MMSWAP == 0 && v.Gateway != nil {
		c.Errorf("gateway", "present, but the implementation is not WAP")
	}
	wanted := v.Implementation&(ef.MMSMIMAP|ef.MMSSIP) != 0
	if wanted != (v.AuthenticationMechanism != nil) {
		c.Errorf("authentication_mechanism", "must be present for M-IMAP and SIP, and only for them")
	}
	if wanted != (v.UserName != nil) {
		c.Errorf("user_name", "must be present for M-IMAP and SIP, and only for them")
	}
}

// MMSUP is a record of EF MMSUP, a profile of the user's preferences for multimedia
// messages (C.S0065-B 5.2.67). It has the fields of [ef.MMSUP].
//
//simef:file path=CSIM/6F68 structure=linear_fixed size=1.. clause="C.S0065-B 5.2.67"
//simef:file access=PIN,PIN,ADM,ADM service=19 default=(FF)
type MMSUP ef.MMSUP

// MMSUCP is EF MMSUCP, the user's MMS connectivity parameters (C.S0065-B 5.2.68). It has
// the fields of [MMSICP].
//
//simef:file path=CSIM/6F69 structure=transparent size=1.. clause="C.S0065-B 5.2.68"
//simef:file access=PIN,PIN/PIN2,ADM,ADM service=19&21 default=(FF)
type MMSUCP MMSICP

// MMSConfig is EF MMSConfig, the limits on sending multimedia messages (C.S0065-B 5.2.104).
//
//simef:file path=CSIM/6F8C structure=transparent size=8 clause="C.S0065-B 5.2.104"
//simef:file access=PIN,ADM,ADM,ADM service=19&35
type MMSConfig struct {
	MaxSize       uint32 `ef:"unconfirmed" show:"unit=bytes"` // of a message, in bytes; byte order unconfirmed
	Retries       uint8
	RetryInterval time.Duration `ef:"unit=1s"`
	Timeout       time.Duration `ef:"unit=1s,size=2,unconfirmed"` // for the MMS centre; byte order unconfirmed
	schema.Frame
}
