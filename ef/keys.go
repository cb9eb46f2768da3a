package ef

import "github.com/simef/simef/schema"

// Keys is EF Keys, the ciphering and integrity keys of the circuit-switched domain
// (TS 31.102 4.2.3).
//
//simef:file path=USIM/6F08 structure=transparent sfi=08 size=33 clause="TS 31.102 4.2.3"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=07(FF)
type Keys struct {
	KSI uint8         `ef:"b3-b1"` // key set identifier; 7 means that there are no keys
	RFU uint8         `ef:"rfu"`
	CK  schema.Secret `ef:"size=16"` // ciphering key
	IK  schema.Secret `ef:"size=16"` // integrity key
	schema.Frame
}

// KeysPS is EF KeysPS, the ciphering and integrity keys of the packet-switched domain
// (TS 31.102 4.2.4).
//
//simef:file path=USIM/6F09 structure=transparent sfi=09 size=33 clause="TS 31.102 4.2.4"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=07(FF)
type KeysPS Keys
