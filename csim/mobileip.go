package csim

import (
	"net/netip"

	"github.com/simef/simef/schema"
)

// MIPUPP is EF MIPUPP, the Mobile IP user profiles (C.S0065-B 5.2.44).
//
//simef:file path=CSIM/6F4D structure=transparent size=1.. clause="C.S0065-B 5.2.44"
//simef:file access=PIN,ADM,ADM,ADM service=15 unused=00(FF) fill=any
//simef:wrap len=1
//simef:bits
type MIPUPP struct {
	Retry    *MobileIPRetry    `ef:"flag"`
	Entries  []MobileIPProfile `ef:"count=4"`
	Trailing schema.Bytes      `ef:"extra"`
	schema.Frame
}

// MobileIPRetry says when a Mobile IP registration is repeated.
//
//simef:bits
type MobileIPRetry struct {
	MaxRetries uint8 `ef:"bits=2"`
	// FirstTimeout is a code: 1xBTS reads it as (FirstTimeout+1) times 250 ms.
	FirstTimeout uint8 `ef:"bits=3"`
	// ReregistrationThreshold is in minutes, according to 1xBTS.
	ReregistrationThreshold uint8 `ef:"bits=6" show:"unit=min"`
}

// MobileIPProfile is one identity for Mobile IP. The zero address encodes as 0.0.0.0.
//
//simef:bits
type MobileIPProfile struct {
	Index              uint8  `ef:"bits=4"`
	NAI                string `ef:"count=8"` // network access identifier
	ReverseTunnel      bool
	HomeAddress        netip.Addr   `ef:"size=4"`
	PrimaryHomeAgent   netip.Addr   `ef:"size=4"`
	SecondaryHomeAgent netip.Addr   `ef:"size=4"`
	AAAAuth            MobileIPAuth `ef:"bits=4" json:"aaa_auth"`                 // MN-AAA algorithm
	AAASPI             *uint32      `ef:"flag,bits=32" json:"aaa_spi" show:"hex"` // MN-AAA security parameter index
	HAAuth             MobileIPAuth `ef:"bits=4" json:"ha_auth"`                  // MN-HA algorithm
	HASPI              *uint32      `ef:"flag,bits=32" json:"ha_spi" show:"hex"`  // MN-HA security parameter index
}

// MobileIPAuth is an authentication algorithm of Mobile IP.
//
//simef:enum
type MobileIPAuth uint8

// The algorithms.
const (
	MobileIPAuthNone MobileIPAuth = 0
	MobileIPAuthMD5  MobileIPAuth = 1 // "md5"
)

// MIPCAP is EF MIPCAP, the card's Mobile IP capabilities (C.S0065-B 5.2.42). The
// layout fits the GSMA TS.48 profile, but every field is unconfirmed.
//
//simef:file path=CSIM/6F4B structure=transparent size=5 clause="C.S0065-B 5.2.42"
//simef:file access=PIN,ADM,ADM,ADM service=15 fill=any
//simef:bits
type MIPCAP struct {
	MaxProfiles        uint8              `ef:"bits=4,unconfirmed"`
	MaxNAILength       uint8              `ef:"bits=8,unconfirmed" show:"unit=bytes"`
	MaxAAASecretLength uint8              `ef:"bits=5,unconfirmed" show:"unit=bytes"`
	AAAAlgorithms      MobileIPAlgorithms `ef:"bits=8,unconfirmed"`
	MaxHASecretLength  uint8              `ef:"bits=5,unconfirmed" show:"unit=bytes"`
	HAAlgorithms       MobileIPAlgorithms `ef:"bits=8,unconfirmed"`
	RFU                uint8              `ef:"bits=2,rfu"`
	schema.Frame
}

// MobileIPAlgorithms is a set of authentication algorithms of Mobile IP.
//
//simef:flags prefix=MobileIPAlgorithm
type MobileIPAlgorithms uint8

// MobileIPAlgorithmMD5 is the only algorithm.
const MobileIPAlgorithmMD5 MobileIPAlgorithms = 0x80 // "md5"

// MIPSP is EF MIPSP, the Mobile IP status (C.S0065-B 5.2.46).
//
//simef:file path=CSIM/6F4F structure=transparent size=1.. clause="C.S0065-B 5.2.46"
//simef:file access=PIN,PIN,ADM,ADM service=15 fill=any
//simef:bits
type MIPSP struct {
	ActiveIndex uint8 `ef:"bits=4"` // the Index of a profile in [MIPUPP]
	// OtherIndexes is further active profiles. Its layout is unconfirmed.
	OtherIndexes []int `ef:"count=4,item.bits=4,unconfirmed"`
	schema.Frame
}
