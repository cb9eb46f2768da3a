package csim

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
)

// SPC is EF SPC, the service programming code, which guards the card's provisioning
// (C.S0065-B 5.2.19).
//
//simef:file path=CSIM/6F33 structure=transparent size=3 clause="C.S0065-B 5.2.19"
//simef:file access=ADM,ADM,ADM,ADM mandatory default=(00)
type SPC struct {
	Code schema.SecretPlainDigits `ef:"size=3"` // six digits; 000000 is the default
	schema.Frame
}

func (v *SPC) check(c *schema.Checker) {
	if code := bcd.Digits(v.Code); code.Len() != 6 || !code.IsDecimal() {
		c.Errorf("code", "not six decimal digits")
	}
}

// SPCS is EF SPCS, the status of the service programming code (C.S0065-B 5.2.37).
//
//simef:file path=CSIM/6F46 structure=transparent size=1 clause="C.S0065-B 5.2.37"
//simef:file access=PIN,NEV,NEV,NEV mandatory default=(00)
type SPCS struct {
	Changed bool  `ef:"b1"` // the code is not the default
	RFU     uint8 `ef:"rfu"`
	schema.Frame
}

// OTAPASPC is EF OTAPASPC, the user's consent to changes over the air
// (C.S0065-B 5.2.20). The clause calls the bits "enable", but 1 refuses.
//
//simef:file path=CSIM/6F34 structure=transparent size=1 clause="C.S0065-B 5.2.20"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(00)
type OTAPASPC struct {
	OTAPARefused bool `ef:"b1"` // the network may not start parameter administration
	// SPCChangeRefused forbids changing the programming code from its default. Its
	// position is unconfirmed.
	SPCChangeRefused bool  `ef:"b2,unconfirmed"`
	RFU              uint8 `ef:"rfu"`
	schema.Frame
}

// NAMLock is EF NAMLOCK, the lock on the number assignment module (C.S0065-B 5.2.21).
//
//simef:file name=NAMLOCK path=CSIM/6F35 structure=transparent size=1 clause="C.S0065-B 5.2.21"
//simef:file access=PIN,PIN,ADM,ADM mandatory
type NAMLock struct {
	Locked           bool  `ef:"b1"` // NAM_LOCK_STATE
	SPASMRequired    bool  `ef:"b2"` // NAM_LOCK: a session that the network starts must pass SPASM
	NetworkInitiated bool  `ef:"b3"` // OTA_MODE of the current session
	RFU              uint8 `ef:"rfu"`
	schema.Frame
}

// OTA is EF OTA, the card's features for provisioning over the air (C.S0065-B 5.2.22).
//
//simef:file path=CSIM/6F36 structure=transparent size=1../2 clause="C.S0065-B 5.2.22"
//simef:file access=PIN,ADM,ADM,ADM mandatory fill=00
type OTA struct {
	Entries []OTASupport `ef:"count=1"`
	schema.Frame
}

// OTASupport is one revision of a feature. A feature may have several.
type OTASupport struct {
	Feature  OTAFeature
	Revision uint8
}

// OTAFeature is a feature identifier of C.S0016 table 3.5.1.7-1. Those from 192 to
// 254 belong to manufacturers.
//
//simef:enum prefix=OTA open
type OTAFeature uint8

// The features.
const (
	OTANAMDownload OTAFeature = iota
	OTAKeyExchange
	OTAPreferredRoaming
	OTAProgrammingLock
	OTAParameterAdministration
	OTAUserZones
	OTAPacketData
	OTASecureMode
	OTAMultimediaDomain
	OTASystemTags
	OTAMMS
)
