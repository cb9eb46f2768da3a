package ef

import "github.com/simef/simef/schema"

// UICCIARI is a record of EF UICCIARI, the IMS application reference identifier of an
// application on the card (TS 31.102 4.2.95).
//
//simef:file path=USIM/6FE7 structure=linear_fixed size=1.. clause="TS 31.102 4.2.95"
//simef:file access=PIN,ADM,ADM,ADM service=95
type UICCIARI struct {
	IARI    string          `ef:"tag=80"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *UICCIARI) check(c *schema.Checker) { checkOneByteLength(c, "iari", len(v.IARI)) }

// FromPreferred is EF FromPreferred, whether the SIP From header gives the caller ID in
// IMS (VoLTE) calls (TS 31.102 4.2.106).
//
//simef:file path=USIM/6FF7 structure=transparent size=1.. clause="TS 31.102 4.2.106"
//simef:file access=PIN,ADM,ADM,ADM service=114 default=00
type FromPreferred struct {
	Preferred bool  `ef:"b1"` // the FromPreferred leaf of TS 24.417
	RFU       uint8 `ef:"rfu"`
	schema.Frame
}

// IMSConfigData is EF IMSConfigData, the IMS settings, as for VoLTE, in the management
// object of TS 24.167 (TS 31.102 4.2.107). TS 31.103 defines the layout, which is
// unconfirmed: it rests on pySim alone.
//
//simef:file path=USIM/6FF8 structure=ber_tlv size=0.. clause="TS 31.102 4.2.107"
//simef:file access=PIN,ADM,ADM,ADM service=115 unconfirmed=*
type IMSConfigData struct {
	Encoding *uint8          `ef:"tag=80,optional"` // how Data is written; TS 31.103 lists the values
	Data     *string         `ef:"tag=81,optional"` // the document
	Unknown  []schema.Object `ef:"unknown"`
	schema.Frame
}

// MuDMiDConfigData is EF MuDMiDConfigData, the multi-device and multi-identity management
// object of TS 24.175 (TS 31.102 4.2.113). TS 31.103 defines the layout, which is
// unconfirmed: it rests on pySim alone. It has the fields of [IMSConfigData].
//
//simef:file path=USIM/6FFE name=MuDMiDConfigData structure=ber_tlv size=0.. clause="TS 31.102 4.2.113"
//simef:file access=PIN,ADM,ADM,ADM service=134 unconfirmed=*
type MuDMiDConfigData IMSConfigData

// DataChannelSetup says when an IMS data channel may be set up.
//
//simef:enum prefix=DataChannel
type DataChannelSetup uint8

// The moments, relative to the setting up of the IMS session.
const (
	DataChannelNotAllowed   DataChannelSetup = 0
	DataChannelAfterSession DataChannelSetup = 1
	DataChannelWithSession  DataChannelSetup = 2
)

// IMSDCI is EF IMSDCI, whether and when the terminal may set up an IMS data channel
// (TS 31.102 4.2.117). TS 31.103 defines the layout and the access conditions. The layout
// is unconfirmed: it rests on pySim alone.
//
//simef:file path=USIM/6F0B structure=transparent size=1.. clause="TS 31.102 4.2.117"
//simef:file access=-,-,-,- service=150 unconfirmed=*
type IMSDCI struct {
	Setup DataChannelSetup
	schema.Frame
}

// ExemptServices is the services that keep working when the user turns packet
// data off. That a set bit means exempt is confirmed, by TS 24.368, only for the
// last two.
//
//simef:flags prefix=Exempt
type ExemptServices uint8

// The services (TS 31.102 4.2.109).
const (
	ExemptUSSI             ExemptServices = 1 << iota // USSD over IMS
	ExemptMMTelVoice                                  // "mmtel_voice"
	ExemptMMTelVideo                                  // "mmtel_video"
	ExemptXCAP                                        // configuration of supplementary services
	ExemptSMSOverIP                                   // "sms_over_ip"
	ExemptBIP                                         // bearer independent protocol
	ExemptDeviceManagement                            // over packet data
)

// PSDataOff is EF 3GPPPSDATAOFF, the services, such as IMS voice, that still work when
// mobile data is off (TS 31.102 4.2.109).
//
//simef:file path=USIM/6FF9 name=3GPPPSDATAOFF alias=PSDataOff structure=transparent size=4 clause="TS 31.102 4.2.109"
//simef:file access=PIN,ADM,ADM,ADM service=117
type PSDataOff struct {
	Home    ExemptServices // also when roaming, unless service 131 is available
	Roaming ExemptServices // ignored unless service 131 is available
	RFU     uint16         `ef:"rfu"` // bytes 3 and 4
	schema.Frame
}

// PSDataOffServiceList is a record of EF 3GPPPSDATAOFFservicelist, an exempt IMS
// service that 3GPP does not define (TS 31.102 4.2.110).
//
//simef:file path=USIM/6FFA name=3GPPPSDATAOFFservicelist alias=PSDataOffServiceList structure=linear_fixed size=1..
//simef:file clause="TS 31.102 4.2.110" access=PIN,ADM,ADM,ADM service=118 fill=any
type PSDataOffServiceList struct {
	ICSI    string          `ef:"tag=80"` // IMS communication service identifier
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *PSDataOffServiceList) check(c *schema.Checker) { checkOneByteLength(c, "icsi", len(v.ICSI)) }

// checkOneByteLength is for a data object whose clause gives the length one byte
// and does not name BER. The two codings agree up to 127.
func checkOneByteLength(c *schema.Checker, field string, n int) {
	if n > 0x7F {
		c.Warnf(field, "%d bytes take a BER length of more than one byte, where the clause has one", n)
	}
}
