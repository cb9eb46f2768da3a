package telecom

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// FDN is a record of EF FDN, a fixed dialling number, to which outgoing calls can be
// restricted (TS 51.011 10.5.2). Its links point into EF CCP and EF EXT2. It has the
// fields of [ef.FDN].
//
//simef:file path=3F00/7F10/6F3B structure=linear_fixed size=14.. clause="TS 51.011 10.5.2"
//simef:file access=PIN,PIN2,ADM,ADM service=3F00/7F20/6F38:3 default=(FF)
type FDN ef.FDN

// MSISDN is a record of EF MSISDN, the subscriber's own phone number (TS 51.011 10.5.5).
// Its links point into EF CCP and EF EXT1. It has the fields of [ef.MSISDN].
//
//simef:file path=3F00/7F10/6F40 structure=linear_fixed size=14.. clause="TS 51.011 10.5.5"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:9 default=(FF)
type MSISDN ef.MSISDN

// LND is a record of EF LND, one of the last numbers dialled (TS 51.011 10.5.8). Its links
// point into EF CCP and EF EXT1. It has the fields of [ef.ADN].
//
//simef:file path=3F00/7F10/6F44 structure=cyclic size=14.. clause="TS 51.011 10.5.8"
//simef:file access=PIN,PIN,ADM,ADM,NEV service=3F00/7F20/6F38:13 default=(FF)
type LND ef.ADN

// SDN is a record of EF SDN, a service dialling number, such as that of customer care
// (TS 51.011 10.5.9). Its links point into EF CCP and EF EXT3. It has the fields
// of [ef.SDN].
//
//simef:file path=3F00/7F10/6F49 structure=linear_fixed size=14.. clause="TS 51.011 10.5.9"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:18 default=(FF)
type SDN ef.SDN

// BDN is a record of EF BDN, a barred dialling number, to which calls are blocked
// (TS 51.011 10.5.13). Its links point into EF CCP, EF EXT4 and EF CMI. It has the fields
// of [ef.BDN].
//
//simef:file path=3F00/7F10/6F4D structure=linear_fixed size=15.. clause="TS 51.011 10.5.13"
//simef:file access=PIN,PIN2,PIN2/ADM,PIN2/ADM service=3F00/7F20/6F38:31 default=(FF)
type BDN ef.BDN

// CMI is a record of EF CMI, a method of comparing barred numbers (TS 51.011 10.5.16). It
// has the fields of [ef.CMI].
//
//simef:file path=3F00/7F10/6F58 structure=linear_fixed size=1.. clause="TS 51.011 10.5.16"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:31 default=(FF)
type CMI ef.CMI

// EXT2 is a record of EF EXT2, the continuation of a number in [FDN] (TS 51.011 10.5.11).
// It has the fields of [ef.EXT2].
//
//simef:file path=3F00/7F10/6F4B structure=linear_fixed size=13 clause="TS 51.011 10.5.11"
//simef:file access=PIN,PIN2,ADM,ADM service=3F00/7F20/6F38:11 default=00(FF)
type EXT2 ef.EXT2

// EXT3 is a record of EF EXT3, the continuation of a number in [SDN] (TS 51.011 10.5.12).
// It has the fields of [ef.EXT3].
//
//simef:file path=3F00/7F10/6F4C structure=linear_fixed size=13 clause="TS 51.011 10.5.12"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:19 default=00(FF)
type EXT3 ef.EXT3

// EXT4 is a record of EF EXT4, the continuation of a number in [BDN] (TS 51.011 10.5.14).
// It has the fields of [ef.EXT4].
//
//simef:file path=3F00/7F10/6F4E structure=linear_fixed size=13 clause="TS 51.011 10.5.14"
//simef:file access=PIN,PIN2,ADM,ADM service=3F00/7F20/6F38:32 default=00(FF)
type EXT4 ef.EXT4

// CCP is a record of EF CCP, the bearer for a call (TS 51.011 10.5.4.1). The same
// record of [ef.ECCP] has room for a longer one.
//
//simef:file path=3F00/7F10/6F3D structure=linear_fixed size=14 clause="TS 51.011 10.5.4.1"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:6 default=(FF)
type CCP struct {
	Bearer ef.BearerCapability `ef:"size=10"`
	RFU    uint32              `ef:"rfu=FFFFFFFF"` // bytes 11 to 14
	schema.Frame
}
