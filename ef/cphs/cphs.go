// Package cphs declares the files of the Common PCN Handset Specification (CPHS), which
// many modems read at start-up. They live in DF GSM, and many cards copy them into the USIM.
//
// The specification is not public, so the layouts come from programs that read these
// files: oFono, Android and Symbian. What only one of them shows is marked unconfirmed.
package cphs

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// Flag is an indicator of four bits. Terminals take any value but [FlagSet] as clear.
//
//simef:enum open
type Flag uint8

// The states of a flag.
const (
	FlagClear Flag = 0x5
	FlagSet   Flag = 0xA
)

// VMWF is EF VMWF, the flags that say where voicemail or another message is waiting (CPHS 4.2).
//
// oFono and Android agree on the first line. The places of the other flags are unconfirmed.
//
//simef:file alias=CPHS_MWIS path=3F00/7F20/6F11 also=USIM/6F11 structure=transparent size=1..
//simef:file clause="CPHS 4.2" access=PIN,PIN,ADM,ADM default=(55)
type VMWF struct {
	Line1 Flag `ef:"b4-b1"`
	Line2 Flag `ef:"b8-b5,unconfirmed"`
	// Fax and Data are in the second byte, which a card may lack.
	Fax  Flag `ef:"b4-b1,optional,unconfirmed" json:",omitempty"`
	Data Flag `ef:"b8-b5,unconfirmed" json:",omitempty"`
	schema.Frame
}

// CFF is EF CFF, the flags that say which calls are forwarded unconditionally (CPHS 4.2).
// Only the first line is confirmed; the other flags are taken to be as in [VMWF].
// It has the fields of [VMWF].
//
//simef:file alias=CPHS_CFF path=3F00/7F20/6F13 also=USIM/6F13 structure=transparent size=1..
//simef:file clause="CPHS 4.2" access=PIN,PIN,ADM,ADM default=(55)
type CFF VMWF

// ONS is EF ONS, the operator's name, which a terminal shows on the home network (CPHS 4.2).
//
//simef:file alias=CPHS_SPN path=3F00/7F20/6F14 also=USIM/6F14 structure=transparent size=1..
//simef:file clause="CPHS 4.2" access=PIN,ADM,ADM,ADM
type ONS struct {
	Name alpha.Text
	schema.Frame
}

// ONSShort is EF ONS_SHORT, the name that a terminal shows if it lacks EF ONS (CPHS 4.2).
// The file usually has ten bytes.
// It has the fields of [ONS].
//
//simef:file name=ONS_SHORT alias=CPHS_SPNS path=3F00/7F20/6F18 also=USIM/6F18 structure=transparent size=1..
//simef:file clause="CPHS 4.2" access=PIN,ADM,ADM,ADM
type ONSShort ONS

// Mailbox is a record of EF CPHS_MBDN, the number of a voicemail or other mailbox (CPHS 4.2). Record 1 is for
// the first line. oFono takes record 3 for data and record 4 for fax.
// It has the fields of [ef.ADN].
//
//simef:file name=CPHS_MBDN path=3F00/7F20/6F17 also=USIM/6F17 structure=linear_fixed size=14..
//simef:file clause="CPHS 4.2" access=PIN,PIN,ADM,ADM default=(FF)
type Mailbox ef.ADN

// Info is EF CPHS_INFO, the phase of CPHS and the services that the card offers (CPHS 4.2).
//
// oFono and Android agree on [ServiceMailboxNumbers]. The other services are unconfirmed:
// they rest on oFono.
//
//simef:file name=CPHS_INFO path=3F00/7F20/6F16 also=USIM/6F16 structure=transparent size=2..
//simef:file clause="CPHS 4.2" access=PIN,ADM,ADM,ADM fill=00
type Info struct {
	Phase    uint8
	Services ust.TwoBitSet[Service] `ef:"unconfirmed"`
	schema.Frame
}

// Service is the number of a service in [Info].
//
//simef:enum open
type Service uint16

// The services.
const (
	ServiceCSP                Service = 1
	ServiceStringTable        Service = 2
	ServiceMailboxNumbers     Service = 3
	ServiceShortName          Service = 4
	ServiceInformationNumbers Service = 5
)
