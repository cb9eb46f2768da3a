package ef

import "github.com/simef/simef/schema"

// Keys is EF Keys, the 3G ciphering and integrity keys (CK and IK) for circuit-switched
// calls (TS 31.102 4.2.3).
//
//simef:file path=USIM/6F08 structure=transparent sfi=08 size=33 clause="TS 31.102 4.2.3"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=07(FF)
type Keys struct {
	KSI uint8         `ef:"b3-b1" show:"7=no key"` // key set identifier; 7 means that there are no keys
	RFU uint8         `ef:"rfu"`
	CK  schema.Secret `ef:"size=16"` // ciphering key
	IK  schema.Secret `ef:"size=16"` // integrity key
	schema.Frame
}

// KeysPS is EF KeysPS, the 3G ciphering and integrity keys (CK and IK) for packet-switched
// data (TS 31.102 4.2.4). It has the fields of [Keys].
//
//simef:file path=USIM/6F09 structure=transparent sfi=09 size=33 clause="TS 31.102 4.2.4"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=07(FF)
type KeysPS Keys

// StartHFN is EF START-HFN, the values with which the 3G hyperframe numbers start
// (TS 31.102 4.2.51). Each has 20 bits, as START-Value has in the ASN.1 of TS 25.331,
// below an unused nibble of F.
//
//simef:file name=START-HFN path=USIM/6F5B structure=transparent sfi=0F size=6 clause="TS 31.102 4.2.51"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=F00000F00000 unused=never
type StartHFN struct {
	CS   uint32 `ef:"b20-b1,size=3" show:"hex=5"` // of the circuit-switched domain
	RFU  uint32 `ef:"rfu=F00000,filler"`          // bytes 1 to 3
	PS   uint32 `ef:"b20-b1,size=3" show:"hex=5"` // of the packet-switched domain
	RFU2 uint32 `ef:"rfu=F00000,filler"`          // bytes 4 to 6
	schema.Frame
}

// Threshold is EF THRESHOLD, the value in [StartHFN] at which keys expire
// (TS 31.102 4.2.52).
//
//simef:file name=THRESHOLD path=USIM/6F5C structure=transparent sfi=10 size=3 clause="TS 31.102 4.2.52"
//simef:file access=PIN,ADM,ADM,ADM mandatory unused=never
type Threshold struct {
	MaxStart uint32 `ef:"b20-b1,size=3" show:"hex=5"`
	RFU      uint32 `ef:"rfu=F00000,filler"`
	schema.Frame
}

// EAKA is EF eAKA, whether authentication uses the enhanced calculation of sequence
// numbers (SQN) (TS 31.102 4.2.114).
//
//simef:file path=USIM/6F01 name=eAKA structure=transparent size=1.. clause="TS 31.102 4.2.114"
//simef:file access=ADM,ADM,ADM,ADM fill=00
type EAKA struct {
	EnhancedSQN bool  `ef:"b1"` // that of TS 33.102 annex J is supported
	RFU         uint8 `ef:"rfu"`
	schema.Frame
}
