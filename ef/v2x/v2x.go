package v2x

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// VST is EF VST, the service table of vehicle-to-everything (V2X) (TS 31.102 4.6.5.2). All
// FF has a reserved coding, so it counts as unused.
//
//simef:file path=3F00/7F10/5F3E/4F01 name=VST structure=transparent sfi=01 size=2.. clause="TS 31.102 4.6.5.2"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:119 fill=00
type VST struct {
	Coding   Coding
	Services ust.Set[Service]
	schema.Frame
}

// Coding is the format of the data in the directory.
//
//simef:enum
type Coding uint8

// The codings.
const (
	CodingXML    Coding = 0 // of TS 24.385
	CodingBinary Coding = 1 // of TS 24.588
)

// Service is the number of a service in EF VST.
//
//simef:enum
type Service uint16

// The services. Each stands for one file, and none depends on another.
const (
	ServiceConfig Service = 1
	ServicePC5    Service = 2 // "pc5"
	ServiceUu     Service = 3
)

// PC5 is EF V2XP_PC5, the policy for V2X directly between UEs (sidelink) (TS 31.102
// 4.6.5.4). TS 24.588 5.3.1 defines its byte fields. The SFI, if any, is 06 (annex H.8).
//
//simef:file path=3F00/7F10/5F3E/4F03 name=V2XP_PC5 structure=transparent sfi=optional size=3.. clause="TS 31.102 4.6.5.4"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:119&3F00/7F10/5F3E/4F01:2
//simef:wrap tag=A0
type PC5 struct {
	ValidityTimer  uint64          `ef:"size=5" show:"time"`
	Indicators     [1]byte         // b8 says that TxProfileRules is present
	Served         schema.Bytes    `ef:"tag=80,optional"` // by E-UTRA or NR
	NotServed      schema.Bytes    `ef:"tag=81,optional"`
	TxProfileRules schema.Bytes    `ef:"tag=82,optional"` // for each service identifier
	Privacy        schema.Bytes    `ef:"tag=83,optional"`
	EUTRA          schema.Bytes    `ef:"tag=84,optional"` // communication in E-UTRA-PC5
	NR             schema.Bytes    `ef:"tag=85,optional"` // communication in NR-PC5
	Unknown        []schema.Object `ef:"unknown"`
	Parsed         PC5Parsed       `ef:"-" json:",omitzero" show:"parsed"`
	schema.Frame
}

// PC5Parsed is the parsed form of the byte fields of [PC5].
type PC5Parsed struct {
	Served         *Served
	NotServed      *NotServed
	TxProfileRules *TxProfileRules
	Privacy        *Privacy
	EUTRA          *EUTRA
	NR             *NR
	Fingerprint    schema.Bytes `json:",omitempty" show:"-"` // checksums of the bytes as decoded
}

// Uu is EF V2XP_Uu, the policy for V2X through the network (TS 31.102 4.6.5.5).
// TS 24.588 5.4.1 defines its byte fields. The SFI, if any, is 07 (annex H.8).
//
//simef:file path=3F00/7F10/5F3E/4F04 name=V2XP_Uu structure=transparent sfi=optional size=3.. clause="TS 31.102 4.6.5.5"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:119&3F00/7F10/5F3E/4F01:3
//simef:wrap tag=A0
type Uu struct {
	ValidityTimer   uint64          `ef:"size=5" show:"time"`
	Indicators      [1]byte         // b8 says that PDUSessionRules is present, and b7 that PLMNInfos is
	PDUSessionRules schema.Bytes    `ef:"tag=80,optional"` // for each service identifier
	PLMNInfos       schema.Bytes    `ef:"tag=81,optional" json:"plmn_infos,omitzero"`
	Unknown         []schema.Object `ef:"unknown"`
	Parsed          UuParsed        `ef:"-" json:",omitzero" show:"parsed"`
	schema.Frame
}

// UuParsed is the parsed form of the byte fields of [Uu].
type UuParsed struct {
	PDUSessionRules *SessionRules
	PLMNInfos       *PLMNInfos   `json:"plmn_infos"`
	Fingerprint     schema.Bytes `json:",omitempty" show:"-"` // checksums of the bytes as decoded
}
