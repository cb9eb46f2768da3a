package ef

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// UICCIARI is EF UICCIARI, the IMS application reference identifier of an
// application on the card (TS 31.102 4.2.95).
//
//simef:file path=USIM/6FE7 structure=linear_fixed size=1.. clause="TS 31.102 4.2.95"
//simef:file access=PIN,ADM,ADM,ADM service=95
type UICCIARI struct {
	IARI    string          `ef:"tag=80"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// FromPreferred is EF FromPreferred, whether the SIP From header field identifies
// a caller (TS 31.102 4.2.106).
//
//simef:file path=USIM/6FF7 structure=transparent size=1.. clause="TS 31.102 4.2.106"
//simef:file access=PIN,ADM,ADM,ADM service=114 default=00 unused=never
type FromPreferred struct {
	Preferred bool  `ef:"b1"` // the FromPreferred leaf of TS 24.417
	RFU       uint8 `ef:"rfu"`
	schema.Frame
}

// IMSConfigData is EF IMSConfigData, the IMS management object of TS 24.167
// (TS 31.102 4.2.107). TS 31.103 defines the layout, which is unconfirmed: it
// rests on pySim alone.
//
//simef:file path=USIM/6FF8 structure=ber_tlv size=0.. clause="TS 31.102 4.2.107"
//simef:file access=PIN,ADM,ADM,ADM service=115 unconfirmed=*
type IMSConfigData struct {
	Encoding *uint8          `ef:"tag=80,optional"` // how Data is written; TS 31.103 lists the values
	Data     *string         `ef:"tag=81,optional"` // the document
	Unknown  []schema.Object `ef:"unknown"`
	schema.Frame
}

// MuDMiDConfigData is EF MuDMiDConfigData, the multi-device and multi-identity
// management object of TS 24.175 (TS 31.102 4.2.113). TS 31.103 defines the
// layout, which is unconfirmed: it rests on pySim alone.
//
//simef:file path=USIM/6FFE name=MuDMiDConfigData structure=ber_tlv size=0.. clause="TS 31.102 4.2.113"
//simef:file access=PIN,ADM,ADM,ADM service=134 unconfirmed=*
type MuDMiDConfigData IMSConfigData

// XCAPConnection is one way to reach an XCAP server. TS 31.103 gives the values
// of the fields that are bytes.
type XCAPConnection struct {
	Access                  schema.Bytes       `ef:"tag=81,optional,unparsed"`
	ApplicationName         *string            `ef:"tag=82,optional"`
	ProviderID              *string            `ef:"tag=83,optional"`
	URI                     *string            `ef:"tag=84,optional"`
	UserName                *string            `ef:"tag=85,optional"`
	Password                *schema.SecretText `ef:"tag=86,optional"`
	AuthenticationType      schema.Bytes       `ef:"tag=87,optional,unparsed"`
	AddressType             schema.Bytes       `ef:"tag=88,optional,unparsed"`
	Address                 *string            `ef:"tag=89,optional"`
	PDPAuthenticationType   schema.Bytes       `ef:"tag=8A,optional,unparsed"`
	PDPAuthenticationName   *string            `ef:"tag=8B,optional"`
	PDPAuthenticationSecret *schema.SecretText `ef:"tag=8C,optional"`
	Unknown                 []schema.Object    `ef:"unknown"`
}

// XCAPPolicy is the XCAP connection parameters policy of TS 24.424.
type XCAPPolicy struct {
	Access schema.Bytes `ef:"tag=81,optional,unparsed"` // AccessForXCAP, coded by TS 31.103
	// Count is the number of Connections that the card states. It is a data object
	// of its own, and is written as given.
	Count       *uint8           `ef:"tag=82,optional"`
	Connections []XCAPConnection `ef:"tag=A1,repeated"`
	Unknown     []schema.Object  `ef:"unknown"`
}

func (v *XCAPPolicy) check(c *codec.Checker) {
	if v.Count != nil && int(*v.Count) != len(v.Connections) {
		c.Errorf("count", "%d, but there are %d connections", *v.Count, len(v.Connections))
	}
}

// XCAPObject is a data object around an XCAPPolicy.
type XCAPObject struct {
	Policy  *XCAPPolicy     `ef:"tag=A0,optional"`
	Unknown []schema.Object `ef:"unknown"`
}

// XCAPConfigData is EF XCAPConfigData, how to reach the server that configures
// supplementary services (TS 31.102 4.2.111). TS 31.103 defines the layout, which
// is unconfirmed: it rests on pySim alone. That describes the policy both bare
// and inside an object with tag 80, so both are read.
//
//simef:file path=USIM/6FFC structure=ber_tlv size=0.. clause="TS 31.102 4.2.111"
//simef:file access=PIN,ADM,ADM,ADM service=120 unconfirmed=*
type XCAPConfigData struct {
	Wrapped *XCAPObject     `ef:"tag=80,optional"`
	Policy  *XCAPPolicy     `ef:"tag=A0,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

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

// IMSDCI is EF IMSDCI, the IMS data channel indication (TS 31.102 4.2.117).
// TS 31.103 defines the layout and the access conditions. The layout is
// unconfirmed: it rests on pySim alone.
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

// PSDataOff is EF 3GPPPSDATAOFF, the services that are exempt from 3GPP PS Data
// Off (TS 31.102 4.2.109).
//
//simef:file path=USIM/6FF9 name=3GPPPSDATAOFF alias=PSDataOff structure=transparent size=4 clause="TS 31.102 4.2.109"
//simef:file access=PIN,ADM,ADM,ADM service=117
type PSDataOff struct {
	Home    ExemptServices // also when roaming, unless service 131 is available
	Roaming ExemptServices // ignored unless service 131 is available
	RFU     uint16         `ef:"rfu"` // bytes 3 and 4
	schema.Frame
}

// PSDataOffServiceList is EF 3GPPPSDATAOFFservicelist, an exempt IMS service that
// 3GPP does not define (TS 31.102 4.2.110).
//
//simef:file path=USIM/6FFA name=3GPPPSDATAOFFservicelist alias=PSDataOffServiceList structure=linear_fixed size=1..
//simef:file clause="TS 31.102 4.2.110" access=PIN,ADM,ADM,ADM service=118
type PSDataOffServiceList struct {
	ICSI    string          `ef:"tag=80"` // IMS communication service identifier
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}
