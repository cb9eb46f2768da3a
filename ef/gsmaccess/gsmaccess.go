// Package gsmaccess holds the files of DF GSM-ACCESS, which a USIM needs on a GSM
// network (TS 31.102 4.4.3).
package gsmaccess

import (
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Kc is EF Kc, the GSM (2G) ciphering key (TS 31.102 4.4.3.1).
//
//simef:file path=USIM/5F3B/4F20 structure=transparent sfi=01 size=9 clause="TS 31.102 4.4.3.1"
//simef:file access=PIN,PIN,ADM,ADM service=27 default=(FF)07
type Kc struct {
	Key  schema.Secret `ef:"size=8"`
	CKSN uint8         `ef:"b3-b1" show:"7=no key"` // ciphering key sequence number; 7 means that there is no key
	RFU  uint8         `ef:"rfu"`
	schema.Frame
}

// KcGPRS is EF KcGPRS, the GPRS ciphering key (TS 31.102 4.4.3.2). It has the fields
// of [Kc].
//
//simef:file path=USIM/5F3B/4F52 structure=transparent sfi=02 size=9 clause="TS 31.102 4.4.3.2"
//simef:file access=PIN,PIN,ADM,ADM service=27 default=(FF)07
type KcGPRS Kc

// CPBCCH is EF CPBCCH, the carriers of the compact packet broadcast control channel
// (TS 31.102 4.4.3.4).
//
//simef:file path=USIM/5F3B/4F63 structure=transparent size=2../2 clause="TS 31.102 4.4.3.4"
//simef:file access=PIN,PIN,ADM,ADM service=39 default=(FF)
type CPBCCH struct {
	Entries []*Carrier `ef:"slots"`
	schema.Frame
}

// Carrier is an element of [CPBCCH].
type Carrier struct {
	ARFCN    uint16 `ef:"b10-b1,size=2,le"`
	HighBand bool   `ef:"b11"`                  // GSM 1900, where ARFCN could also be in GSM 1800
	Empty    bool   `ef:"b16" json:",omitzero"` // the other fields are to be ignored
	RFU      uint16 `ef:"rfu"`
}

// The channel numbers that GSM 1800 and GSM 1900 both use (TS 45.005).
const (
	firstSharedARFCN = 512
	lastSharedARFCN  = 810
)

func (v *CPBCCH) check(c *schema.Checker) {
	seen := make(map[Carrier]bool)
	for i, e := range v.Entries {
		if e == nil || e.Empty {
			continue
		}
		if e.HighBand && (e.ARFCN < firstSharedARFCN || e.ARFCN > lastSharedARFCN) {
			c.Errorf(fault.Index("entries", i), "carrier %d is in one band only, so high_band must be clear", e.ARFCN)
		}
		carrier := Carrier{ARFCN: e.ARFCN, HighBand: e.HighBand}
		if seen[carrier] {
			c.Errorf(fault.Index("entries", i), "carrier %d occurs twice", e.ARFCN)
		}
		seen[carrier] = true
	}
}

// InvScan is EF InvScan, when to scan for PLMNs of higher priority that offer no voice
// service (TS 31.102 4.4.3.5).
//
//simef:file path=USIM/5F3B/4F64 structure=transparent size=1 clause="TS 31.102 4.4.3.5"
//simef:file access=PIN,ADM,ADM,ADM service=40 default=00
type InvScan struct {
	InLimitedService   bool  `ef:"b1"`
	AfterPLMNSelection bool  `ef:"b2"`
	RFU                uint8 `ef:"rfu"`
	schema.Frame
}
