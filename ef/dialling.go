package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
)

// ADN is a record of EF ADN, a contact in the phonebook: its name and number (TS 31.102
// 4.4.2.3). Its links point into EF CCP1 and EF EXT1.
//
// The number is always in the last 14 bytes, and the name has the rest. A length
// byte that also counts FF padding is encoded again as the true length.
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=14.. clause="TS 31.102 4.4.2.3" access=PIN,PIN,ADM,ADM mandatory default=(FF)
type ADN struct {
	Name alpha.Text
	// Number is a dialling number or control string, up to its 20th digit.
	Number bcd.Number `ef:"slot=12,len=1"`
	// ZeroLength gives an absent number the length 00 in place of FF.
	ZeroLength bool        `ef:"zerolen" json:",omitempty"`
	Capability schema.Link // the bearer capability of the call
	Extension  schema.Link // further digits, a subaddress, or both
	schema.Frame
}

// FDN is a record of EF FDN, a fixed dialling number, to which outgoing calls can be
// restricted (TS 31.102 4.2.24). Its links point into EF CCP2 and EF EXT2. It has the
// fields of [ADN].
//
//simef:file path=USIM/6F3B structure=linear_fixed size=14.. clause="TS 31.102 4.2.24"
//simef:file access=PIN,PIN2,ADM,ADM service=2|89 default=(FF)
type FDN ADN

// MSISDN is a record of EF MSISDN, the subscriber's own phone number (TS 31.102 4.2.26).
// Its links point into EF CCP2 and EF EXT5. It has the fields of [ADN].
//
//simef:file path=USIM/6F40 structure=linear_fixed size=14.. clause="TS 31.102 4.2.26"
//simef:file access=PIN,PIN/ADM,ADM,ADM service=21 default=(FF)
type MSISDN ADN

// SDN is a record of EF SDN, a service dialling number, such as that of customer care
// (TS 31.102 4.2.29). Its links point into EF CCP2 and EF EXT3. It has the fields
// of [ADN].
//
//simef:file path=USIM/6F49 structure=linear_fixed size=14.. clause="TS 31.102 4.2.29"
//simef:file access=PIN,ADM,ADM,ADM service=4|89 default=(FF)
type SDN ADN

// MBDN is a record of EF MBDN, the number to dial for voicemail or another mailbox
// (TS 31.102 4.2.60). Its links point into EF CCP2 and EF EXT6. It has the fields
// of [ADN].
//
//simef:file path=USIM/6FC7 structure=linear_fixed size=14.. clause="TS 31.102 4.2.60"
//simef:file access=PIN,PIN/ADM,ADM,ADM service=47
type MBDN ADN

// BDN is a record of EF BDN, a barred dialling number, to which calls are blocked
// (TS 31.102 4.2.44). It begins as [ADN] does.
//
//simef:file path=USIM/6F4D structure=linear_fixed size=15.. clause="TS 31.102 4.2.44"
//simef:file access=PIN,PIN2,ADM,ADM service=6 default=(FF)
type BDN struct {
	Name       alpha.Text
	Number     bcd.Number  `ef:"slot=12,len=1"`
	ZeroLength bool        `ef:"zerolen" json:",omitempty"`
	Capability schema.Link // in EF CCP2
	Extension  schema.Link // in EF EXT4
	Comparison schema.Link // in EF CMI
	schema.Frame
}

// CMI is a record of EF CMI, a method of comparing barred numbers (TS 31.102 4.2.46).
//
//simef:file path=USIM/6F58 structure=linear_fixed size=1.. clause="TS 31.102 4.2.46"
//simef:file access=PIN,ADM,ADM,ADM service=6 default=(FF)
type CMI struct {
	Name   alpha.Text
	Method *uint8 `ef:"none"` // the issuer defines its meaning
	schema.Frame
}

// TelecomADN is a record of EF ADN of DF TELECOM, a contact in the phonebook that a GSM
// terminal reads (TS 31.102 4.5.1). It is where such a terminal finds the first EF ADN of
// a phonebook. Its access conditions are those of TS 51.011 10.5.1. It has the fields
// of [ADN].
//
//simef:file name=ADN path=3F00/7F10/6F3A structure=linear_fixed size=14.. clause="TS 31.102 4.5.1"
//simef:file access=PIN,PIN,PIN2,PIN2 service=3F00/7F20/6F38:2 default=(FF)
type TelecomADN ADN

// ICEDN is a record of EF ICE_DN, a number to call in case of emergency (TS 31.102 4.5.6).
// The issuer may name another PIN for deactivating and activating the file. It has the
// fields of [ADN].
//
//simef:file name=ICE_DN path=3F00/7F10/6FE0 structure=linear_fixed sfi=optional size=14..
//simef:file clause="TS 31.102 4.5.6" access=ALW,PIN,PIN,PIN
type ICEDN ADN
