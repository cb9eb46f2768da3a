package csim

import "github.com/simef/simef/schema"

// ME3GPDOPC is EF ME3GPDOPC, the handset's packet data capabilities (C.S0065-B 5.2.39).
//
//simef:file path=CSIM/6F48 structure=transparent size=1 clause="C.S0065-B 5.2.39"
//simef:file access=PIN,PIN,ADM,ADM service=14|15 default=(00)
type ME3GPDOPC struct {
	// Data has a bit for each mode that the handset supports. They are
	// placed by C.S0016 3.5.8.1, which could not be had.
	Data [1]byte `ef:"unparsed"`
	schema.Frame
}

// OPM3GPD is EF 3GPDOPM, the mode of packet data operation (C.S0065-B 5.2.40).
//
//simef:file path=CSIM/6F49 structure=transparent size=1 clause="C.S0065-B 5.2.40"
//simef:file access=PIN,PIN,ADM,ADM name=3GPDOPM service=14|15
type OPM3GPD struct {
	Mode PacketDataMode `ef:"b2-b1,unconfirmed"` // values unconfirmed
	RFU  uint8          `ef:"rfu"`
	schema.Frame
}

// PacketDataMode chooses between Simple IP and Mobile IP.
//
//simef:enum prefix=PacketData
type PacketDataMode uint8

// The modes.
const (
	PacketDataSimpleIPOnly      PacketDataMode = iota
	PacketDataMobileIPPreferred                // with Simple IP to fall back on
	PacketDataMobileIPOnly
)

// SIPCAP is EF SIPCAP, the card's Simple IP capabilities (C.S0065-B 5.2.41). The
// layout fits the GSMA TS.48 profile, but every field is unconfirmed.
//
//simef:file path=CSIM/6F4A structure=transparent size=4 clause="C.S0065-B 5.2.41"
//simef:file access=PIN,ADM,ADM,ADM service=14 fill=any
//simef:bits
type SIPCAP struct {
	MaxProfiles     uint8         `ef:"bits=4,unconfirmed"`
	MaxNAILength    uint8         `ef:"bits=8,unconfirmed" show:"unit=bytes"`
	MaxSecretLength uint8         `ef:"bits=5,unconfirmed" show:"unit=bytes"`
	Algorithms      PPPAlgorithms `ef:"bits=8,unconfirmed"`
	RFU             uint8         `ef:"bits=7,rfu"`
	schema.Frame
}

// PPPAlgorithms is a set of PPP authentication protocols.
//
//simef:flags prefix=PPPAlgorithm
type PPPAlgorithms uint8

// The protocols. HRPD has only CHAP.
const (
	PPPAlgorithmCHAP PPPAlgorithms = 0x80
	PPPAlgorithmPAP  PPPAlgorithms = 0x40
)

// SIPUPP is EF SIPUPP, the Simple IP user profiles (C.S0065-B 5.2.43).
//
//simef:file path=CSIM/6F4C structure=transparent size=1.. clause="C.S0065-B 5.2.43"
//simef:file access=PIN,ADM,ADM,ADM service=14 unused=00(FF) fill=any
//simef:wrap len=1
//simef:bits
type SIPUPP struct {
	Entries  []SimpleIPProfile `ef:"count=4"`
	Trailing schema.Bytes      `ef:"extra"`
	schema.Frame
}

// SimpleIPProfile is one identity for Simple IP.
//
//simef:bits
type SimpleIPProfile struct {
	Index uint8   `ef:"bits=4"`
	NAI   string  `ef:"count=8"` // network access identifier
	Auth  PPPAuth `ef:"bits=4"`
}

// PPPAuth is the way that a PPP session is authenticated.
//
//simef:enum
type PPPAuth uint8

// The ways. HRPD has only the first two.
const (
	PPPAuthNone PPPAuth = iota
	PPPAuthCHAP
	PPPAuthPAP
	PPPAuthCHAPThenPAP
)

// SIPSP is EF SIPSP, the Simple IP status (C.S0065-B 5.2.45).
//
//simef:file path=CSIM/6F4E structure=transparent size=1 clause="C.S0065-B 5.2.45"
//simef:file access=PIN,PIN,ADM,ADM service=14
type SIPSP struct {
	ActiveIndex uint8 `ef:"b8-b5"` // the Index of a profile in [SIPUPP]
	RFU         uint8 `ef:"rfu"`
	schema.Frame
}

// SIPPAPSS is EF SIPPAPSS, the PAP passwords of Simple IP (C.S0065-B 5.2.47).
//
//simef:file path=CSIM/6F50 structure=transparent size=1.. clause="C.S0065-B 5.2.47"
//simef:file access=PIN,PIN,ADM,ADM service=14 unused=00(FF) fill=any
//simef:wrap len=1
//simef:bits
type SIPPAPSS struct {
	Entries  []PAPSecret  `ef:"count=4,unconfirmed"` // layout unconfirmed
	Trailing schema.Bytes `ef:"extra"`
	schema.Frame
}

// PAPSecret is the password of one profile in [SIPUPP].
//
//simef:bits
type PAPSecret struct {
	Index  uint8         `ef:"bits=4"`
	Secret schema.Secret `ef:"count=5"` // up to 31 bytes
}

// HRPDCAP is EF HRPDCAP, the card's capabilities for HRPD access authentication
// (C.S0065-B 5.2.53).
//
//simef:file path=CSIM/6F56 structure=transparent size=3 clause="C.S0065-B 5.2.53"
//simef:file access=PIN,ADM,ADM,ADM service=8
type HRPDCAP struct {
	MaxNAILength    uint8 `show:"unit=bytes"`
	MaxSecretLength uint8 `ef:"b8-b4" show:"unit=bytes"`
	RFU             uint8 `ef:"rfu"`
	Algorithms      PPPAlgorithms
	schema.Frame
}

func (v *HRPDCAP) check(c *schema.Checker) {
	if v.Algorithms&PPPAlgorithmPAP != 0 {
		c.Warnf("algorithms", "HRPD has no PAP")
	}
}

// HRPDUPP is EF HRPDUPP, the user profile for EV-DO (HRPD) access authentication
// (C.S0065-B 5.2.54).
//
//simef:file path=CSIM/6F57 structure=transparent size=1.. clause="C.S0065-B 5.2.54"
//simef:file access=PIN,ADM,ADM,ADM service=8 unused=00(FF) fill=any
//simef:wrap len=1
//simef:bits
type HRPDUPP struct {
	NAI      string       `ef:"count=8"` // network access identifier
	Auth     PPPAuth      `ef:"bits=4"`
	Trailing schema.Bytes `ef:"extra"`
	schema.Frame
}

func (v *HRPDUPP) check(c *schema.Checker) {
	if v.Auth == PPPAuthPAP || v.Auth == PPPAuthCHAPThenPAP {
		c.Warnf("auth", "HRPD has no PAP")
	}
}
