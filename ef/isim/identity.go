package isim

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// IMPI is EF IMPI, the private user identity, with which IMS (VoLTE, VoNR, VoWiFi)
// authenticates (TS 31.103 4.2.2).
//
//simef:file path=ISIM/6F02 structure=transparent sfi=02 size=1.. clause="TS 31.103 4.2.2"
//simef:file access=PIN,ADM,ADM,ADM mandatory
type IMPI struct {
	NAI     string          `ef:"tag=80"` // a network access identifier: user@realm
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Domain is EF DOMAIN, the home network's domain name for IMS (VoLTE, VoNR, VoWiFi)
// (TS 31.103 4.2.3).
//
//simef:file path=ISIM/6F03 name=DOMAIN structure=transparent sfi=05 size=1.. clause="TS 31.103 4.2.3"
//simef:file access=PIN,ADM,ADM,ADM mandatory
type Domain struct {
	Name    string          `ef:"tag=80"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// IMPU is a record of EF IMPU, a public user identity for IMS (VoLTE, VoNR, VoWiFi), as a
// SIP or tel URI (TS 31.103 4.2.4).
//
//simef:file path=ISIM/6F04 structure=linear_fixed sfi=04 size=1.. clause="TS 31.103 4.2.4"
//simef:file access=PIN,ADM,ADM,ADM mandatory
type IMPU struct {
	URI     string          `ef:"tag=80"` // a SIP or tel URI
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// PCSCF is a record of EF P-CSCF, the address of a P-CSCF, the SIP proxy for IMS (VoLTE,
// VoNR, VoWiFi) (TS 31.103 4.2.8).
//
//simef:file path=ISIM/6F09 name=P-CSCF structure=linear_fixed size=1.. clause="TS 31.103 4.2.8"
//simef:file access=PIN,ADM,ADM,ADM service=1|5
type PCSCF struct {
	Address ef.ServerAddress `ef:"tag=80"`
	Unknown []schema.Object  `ef:"unknown"`
	schema.Frame
}

// WebRTCURI is a record of EF WebRTCURI, the address of a WebRTC web server function
// (TS 31.103 4.2.20). The layout is unconfirmed: it rests on pySim alone.
//
//simef:file path=ISIM/6FFA name=WebRTCURI structure=linear_fixed size=1.. clause="TS 31.103 4.2.20"
//simef:file access=PIN,ADM,ADM,ADM service=20 unconfirmed=*
type WebRTCURI struct {
	URI     string          `ef:"tag=80"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// AD is EF AD, the administrative data, with the mode of operation (normal or test)
// (TS 31.103 4.2.5). It lacks the MNC length that the USIM's has.
//
//simef:file path=ISIM/6FAD structure=transparent sfi=03 size=3.. clause="TS 31.103 4.2.5"
//simef:file access=ALW,ADM,ADM,ADM mandatory default=000000(00)
type AD struct {
	Mode ef.OperationMode
	// AdditionalInfo depends on the mode. TS 31.103 says what it means.
	AdditionalInfo [2]byte `ef:"unparsed"`
	schema.Frame
}
