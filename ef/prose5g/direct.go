package prose5g

import (
	"github.com/simef/simef/schema"
)

// DD is EF 5G_PROSE_DD, the 5G ProSe policy for direct discovery (TS 31.102 4.4.13.3).
// TS 24.555 5.3.2 defines its byte fields.
//
//simef:file path=USIM/5FF0/4F02 name=5G_PROSE_DD structure=transparent sfi=02 size=26.. clause="TS 31.102 4.4.13.3"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:1
//simef:wrap tag=A0
type DD struct {
	ValidityTimer        uint64          `ef:"tag=85,size=5" show:"time"`
	Served               schema.Bytes    `ef:"tag=80,optional"` // by NG-RAN
	NotServed            schema.Bytes    `ef:"tag=81,optional"`
	UEID                 [3]byte         `ef:"tag=86" json:"ue_id"` // for restricted discovery
	Identifiers          schema.Bytes    `ef:"tag=82,optional"`     // of ProSe applications
	DestinationRules     schema.Bytes    `ef:"tag=83,optional"`     // from identifiers to default layer-2 destinations
	GroupMemberDiscovery schema.Bytes    `ef:"tag=84,optional"`
	DDNMF                *DDNMF          `ef:"tag=98,optional"`
	Unknown              []schema.Object `ef:"unknown"`
	Parsed               DDParsed        `ef:"-" json:",omitzero" show:"parsed"`
	schema.Frame
}

// DDParsed is the parsed form of the byte fields of [DD].
type DDParsed struct {
	Served               *DiscoveryServed
	NotServed            *DiscoveryNotServed
	Identifiers          *Identifiers
	DestinationRules     *DestinationRules
	GroupMemberDiscovery *DiscoveryGroups
	DDNMFAddress         *Address     // an edit sets DDNMF.Type too
	Fingerprint          schema.Bytes `json:",omitempty" show:"-"` // checksums of the bytes as decoded
}

// DDNMF locates the home network's direct discovery name management function.
type DDNMF struct {
	Type AddressType
	// Address is coded as in TS 24.555 figure 5.3.2.17. [DDParsed] has it parsed.
	Address schema.Bytes
}

// AddressType says how a [DDNMF] is given.
//
//simef:enum prefix=Address
type AddressType uint8

// The address types (TS 31.102 4.4.13.3).
const (
	AddressFQDN   AddressType = 0 // "fqdn"
	AddressIPv4   AddressType = 1 // "ipv4"
	AddressIPv6   AddressType = 2 // "ipv6"
	AddressIPv4v6 AddressType = 3 // "ipv4v6"
)

// DC is EF 5G_PROSE_DC, the 5G ProSe policy for direct communication (TS 31.102 4.4.13.4).
// TS 24.555 5.4.2 defines its byte fields.
//
//simef:file path=USIM/5FF0/4F03 name=5G_PROSE_DC structure=transparent sfi=03 size=12.. clause="TS 31.102 4.4.13.4"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:2
//simef:wrap tag=A0
type DC struct {
	ValidityTimer       uint64          `ef:"tag=85,size=5" show:"time"`
	Served              schema.Bytes    `ef:"tag=80,optional"` // by NG-RAN
	NotServed           schema.Bytes    `ef:"tag=81,optional"`
	Privacy             schema.Bytes    `ef:"tag=87,optional"`
	NR                  schema.Bytes    `ef:"tag=88,optional"` // communication in NR-PC5
	PathPreferenceRules schema.Bytes    `ef:"tag=89,optional"` // for each application
	TxProfileRules      schema.Bytes    `ef:"tag=91,optional"` // for broadcast and groupcast
	Unknown             []schema.Object `ef:"unknown"`
	Parsed              DCParsed        `ef:"-" json:",omitzero" show:"parsed"`
	schema.Frame
}

// DCParsed is the parsed form of the byte fields of [DC].
type DCParsed struct {
	Served              *CommunicationServed
	NotServed           *CommunicationNotServed
	Privacy             *Privacy
	NR                  *NR
	PathPreferenceRules *PathRules
	TxProfileRules      *TxProfileRules
	Fingerprint         schema.Bytes `json:",omitempty" show:"-"` // checksums of the bytes as decoded
}
