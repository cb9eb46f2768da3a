package csim

import (
	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/schema"
)

// PRL is EF PRL, the preferred roaming list, of the CDMA systems to use or avoid
// (C.S0065-B 5.2.16). The file is often larger than its list. Decoding keeps that size;
// with Size zero, a list of any length encodes. Package prl says which record types are
// unconfirmed.
//
//simef:file path=CSIM/6F30 structure=transparent size=10.. clause="C.S0065-B 5.2.16"
//simef:file access=PIN,ADM,ADM,ADM sfi=07 mandatory fill=00 unconfirmed=list.acquisitions.blocks
type PRL struct {
	List prl.List
	schema.Frame
}

// EPRL is EF EPRL, the extended preferred roaming list, which also covers EV-DO (HRPD)
// (C.S0065-B 5.2.57). Its size is as for [PRL].
//
//simef:file path=CSIM/6F5A structure=transparent size=13.. clause="C.S0065-B 5.2.57"
//simef:file access=PIN,ADM,ADM,ADM sfi=0E fill=00
//simef:file unconfirmed=list.acquisitions.blocks,list.acquisitions.umb_profiles,list.acquisitions.umb_channels,list.common_subnets,list.systems.nid,list.systems.subnet,list.systems.common_offset,list.systems.sids,list.systems.subnets
type EPRL struct {
	List prl.Extended
	schema.Frame
}

// MaxPRL is EF MAXPRL, the room in bytes for the roaming lists (C.S0065-B 5.2.36).
//
//simef:file name=MAXPRL path=CSIM/6F45 structure=transparent size=2..4/2 clause="C.S0065-B 5.2.36"
//simef:file access=PIN,ADM,ADM,ADM mandatory fill=any
type MaxPRL struct {
	PRL  uint16  `show:"unit=bytes"`
	EPRL *uint16 `ef:"optional" show:"unit=bytes"` // required if there is an EF EPRL
	schema.Frame
}

// CSSPR is EF CSSPR, the protocol revision of the list in EF EPRL (C.S0065-B 5.2.55).
//
//simef:file path=CSIM/6F58 structure=transparent size=1 clause="C.S0065-B 5.2.55"
//simef:file access=PIN,ADM,ADM,ADM default=(FF)
type CSSPR struct {
	Revision uint8
	schema.Frame
}

// PUZL is EF PUZL, the preferred user zone list (C.S0065-B 5.2.50).
//
//simef:file path=CSIM/6F53 structure=transparent size=1.. clause="C.S0065-B 5.2.50"
//simef:file access=PIN,ADM,ADM,ADM fill=00 unused=(00)
type PUZL struct {
	// Data is the list and any padding. Its layout is in C.S0016 3.5.7, which could
	// not be had.
	Data schema.Bytes `ef:"unparsed"`
	schema.Frame
}

// MaxPUZL is EF MAXPUZL, the room for the user zone list (C.S0065-B 5.2.51).
//
//simef:file name=MAXPUZL path=CSIM/6F54 structure=transparent size=5 clause="C.S0065-B 5.2.51"
//simef:file access=PIN,ADM,ADM,ADM
type MaxPUZL struct {
	MaxSize  uint32 `ef:"size=3,unconfirmed" show:"unit=bytes"` // in bytes; whether high bits are RFU is unconfirmed
	MaxZones uint16 `ef:"unconfirmed"`                          // whether high bits are RFU is unconfirmed
	schema.Frame
}
