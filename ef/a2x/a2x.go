// Package a2x holds the files of DF A2X, which configure aircraft-to-everything
// communication (TS 31.102 4.6.6).
//
// TS 31.102 defines the data objects of each policy and leaves their values to
// TS 24.578, which was not available. Those values are bytes, nil if the object is
// absent, and are listed in [schema.File.Unparsed]. ValidityTimer is five bytes read
// as a big-endian number; that order is unconfirmed.
package a2x

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// AST is EF AST, the service table of aircraft-to-everything (A2X), for drones (TS 31.102
// 4.6.6.2). Unlike EF VST, it has no coding byte.
//
//simef:file path=3F00/7F10/5F3F/4F01 name=AST structure=transparent sfi=01 size=1.. clause="TS 31.102 4.6.6.2"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:149 fill=00 unused=never
type AST struct {
	Services ust.Set[Service]
	schema.Frame
}

// Service is the number of a service in EF AST.
//
//simef:enum
type Service uint16

// The services. Each stands for one file, and none depends on another.
const (
	ServiceConfig         Service = 1
	ServicePC5            Service = 2 // "pc5"
	ServiceDetectAndAvoid Service = 3
	ServiceDirectC2       Service = 4 // "direct_c2"
	ServiceUu             Service = 5
)

// Config is EF A2X_CONFIG, the configuration of aircraft-to-everything (A2X), for drones
// (TS 31.102 4.6.6.3).
//
//simef:file path=3F00/7F10/5F3F/4F02 name=A2X_CONFIG structure=transparent sfi=02 size=4.. clause="TS 31.102 4.6.6.3"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:149&3F00/7F10/5F3F/4F01:1
type Config struct {
	Entries []PolicyPart    `ef:"tag=A0,repeated"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// PolicyPart is a part of the UE policy. TS 24.578 5.2.1 defines its byte fields.
type PolicyPart struct {
	Indicators [1]byte         `ef:"unparsed"` // the type of the part
	Contents   schema.Bytes    `ef:"tag=80,optional,unparsed"`
	Unknown    []schema.Object `ef:"unknown"`
}

// PC5 is EF A2XP_PC5, the policy for A2X between UEs (TS 31.102 4.6.6.4).
// TS 24.578 5.3.2 defines its byte fields.
//
//simef:file path=3F00/7F10/5F3F/4F03 name=A2XP_PC5 structure=transparent sfi=03 size=11.. clause="TS 31.102 4.6.6.4"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:149&3F00/7F10/5F3F/4F01:2
//simef:wrap tag=A0
type PC5 struct {
	ValidityTimer  uint64          `ef:"size=5,unconfirmed"`
	Indicators     [1]byte         `ef:"unparsed"`
	Served         schema.Bytes    `ef:"tag=80,optional,required,unparsed"` // by NG-RAN
	NotServed      schema.Bytes    `ef:"tag=81,optional,unparsed"`
	TxProfileRules schema.Bytes    `ef:"tag=82,optional,unparsed"` // and PC5 RATs, for each service identifier
	Privacy        schema.Bytes    `ef:"tag=83,optional,unparsed"`
	EUTRA          schema.Bytes    `ef:"tag=84,optional,unparsed"` // communication in E-UTRA-PC5
	NR             schema.Bytes    `ef:"tag=85,optional,unparsed"` // communication in NR-PC5
	Unknown        []schema.Object `ef:"unknown"`
	schema.Frame
}

// DDAAP is EF A2X_DDAAP_PC5, the A2X policy for direct detect and avoid (TS 31.102
// 4.6.6.5). TS 24.578 5.5.2 and 5.3.2 define its byte fields.
//
//simef:file path=3F00/7F10/5F3F/4F04 name=A2X_DDAAP_PC5 structure=transparent sfi=04 size=4.. clause="TS 31.102 4.6.6.5"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:149&3F00/7F10/5F3F/4F01:3
//simef:wrap tag=A0
type DDAAP struct {
	Indicators        [1]byte         `ef:"unparsed"`
	UnicastServices   schema.Bytes    `ef:"tag=80,optional,unparsed"` // identifiers, for deconfliction
	BroadcastServices schema.Bytes    `ef:"tag=81,optional,unparsed"` // identifiers, for deconfliction
	Unknown           []schema.Object `ef:"unknown"`
	schema.Frame
}

// DC2P is EF A2X_DC2P_PC5, the A2X policy for direct command and control (TS 31.102
// 4.6.6.6). TS 24.578 5.6.2 defines its byte fields.
//
//simef:file path=3F00/7F10/5F3F/4F05 name=A2X_DC2P_PC5 structure=transparent sfi=05 size=6.. clause="TS 31.102 4.6.6.6"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:149&3F00/7F10/5F3F/4F01:4
//simef:wrap tag=A0
type DC2P struct {
	Served    schema.Bytes    `ef:"tag=80,optional,required,unparsed"` // by NG-RAN
	NotServed schema.Bytes    `ef:"tag=81,optional,unparsed"`
	Unknown   []schema.Object `ef:"unknown"`
	schema.Frame
}

// Uu is EF A2XP_Uu, the policy for A2X through the network (TS 31.102 4.6.6.7).
// TS 24.578 5.7.2 defines its byte fields.
//
//simef:file path=3F00/7F10/5F3F/4F06 name=A2XP_Uu structure=transparent sfi=06 size=12.. clause="TS 31.102 4.6.6.7"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:149&3F00/7F10/5F3F/4F01:5
//simef:wrap tag=A0
type Uu struct {
	ValidityTimer   uint64          `ef:"size=5,unconfirmed"`
	Indicators      [1]byte         `ef:"unparsed"`
	PDUSessionRules schema.Bytes    `ef:"tag=80,optional,required,unparsed"` // for each service identifier
	PLMNInfos       schema.Bytes    `ef:"tag=81,optional,unparsed" json:"plmn_infos,omitzero"`
	Unknown         []schema.Object `ef:"unknown"`
	schema.Frame
}
