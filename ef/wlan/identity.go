package wlan

import "github.com/simef/simef/schema"

// Pseudo is EF Pseudo, a temporary identity (pseudonym) of the user for WLAN (Wi-Fi)
// authentication (TS 31.102 4.4.5.1).
//
//simef:file path=USIM/5F40/4F41 structure=transparent sfi=01 size=2.. clause="TS 31.102 4.4.5.1"
//simef:file access=PIN,PIN,ADM,ADM service=59 default=0000(FF) unused=0000(FF)
type Pseudo struct {
	Pseudonym UserName `ef:"len=2"`
	schema.Frame
}

// WRI is EF WRI, the identity and keys for fast re-authentication on a WLAN (Wi-Fi)
// (TS 31.102 4.4.5.6).
//
//simef:file path=USIM/5F40/4F46 structure=transparent sfi=06 size=6.. clause="TS 31.102 4.4.5.6"
//simef:file access=PIN,PIN,ADM,ADM service=66 default=(FF)
type WRI struct {
	Identity  UserName      `ef:"tag=80,len=1"`
	MasterKey schema.Secret `ef:"tag=81,len=1"`
	// Counter has a length and a coding that TS 33.234 defines.
	Counter schema.Bytes    `ef:"tag=82,len=1,unparsed"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}
