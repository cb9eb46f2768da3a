package prose5g

import (
	"time"

	"github.com/simef/simef/schema"
)

// U2NRU is EF 5G_PROSE_U2NRU, the policy for a UE that relays to the network
// (TS 31.102 4.4.13.5). TS 24.555 5.5.2 defines its byte fields.
//
//simef:file path=USIM/5FF0/4F04 name=5G_PROSE_U2NRU structure=transparent sfi=04 size=32.. clause="TS 31.102 4.4.13.5"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:3
//simef:wrap tag=A0
type U2NRU struct {
	ValidityTimer uint64       `ef:"tag=85,size=5,unconfirmed"`
	Served        schema.Bytes `ef:"tag=80,optional,required,unparsed"` // by NG-RAN
	NotServed     schema.Bytes `ef:"tag=81,optional,required,unparsed"`
	DiscoveryIDs  schema.Bytes `ef:"tag=8A,optional,required,unparsed" json:"discovery_ids,omitzero"` // default layer-2 destinations
	UserInfoID    [6]byte      `ef:"tag=8E"`
	RelayServices schema.Bytes `ef:"tag=8B,optional,required,unparsed"`                           // the RSC info list
	QoSRules      schema.Bytes `ef:"tag=8C,optional,required,unparsed" json:"qos_rules,omitzero"` // from 5QI to PC5 QoS parameters
	ServerRules   schema.Bytes `ef:"tag=8D,optional,unparsed"`                                    // from identifiers to application servers
	// PrivacyTimer is how long the UE keeps a source layer-2 ID. The clause gives
	// no length; this is the length in [RU].
	PrivacyTimer     *time.Duration  `ef:"tag=92,optional,unit=1s,size=2,unconfirmed"`
	PKMFAddress      schema.Bytes    `ef:"tag=93,optional,unparsed"` // of the key management function
	WarningBroadcast schema.Bytes    `ef:"tag=9B,optional,unparsed"`
	Unknown          []schema.Object `ef:"unknown"`
	schema.Frame
}

// RU is EF 5G_PROSE_RU, the policy for a remote UE, which reaches the network
// through a relay (TS 31.102 4.4.13.6). TS 24.555 5.6.2 defines its byte fields.
//
//simef:file path=USIM/5FF0/4F05 name=5G_PROSE_RU structure=transparent sfi=05 size=29.. clause="TS 31.102 4.4.13.6"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:4
//simef:wrap tag=A0
type RU struct {
	ValidityTimer  uint64       `ef:"tag=85,size=5,unconfirmed"`
	Served         schema.Bytes `ef:"tag=80,optional,required,unparsed"` // by NG-RAN
	NotServed      schema.Bytes `ef:"tag=81,optional,required,unparsed"`
	DiscoveryIDs   schema.Bytes `ef:"tag=8F,optional,required,unparsed" json:"discovery_ids,omitzero"` // default layer-2 destinations
	UserInfoID     [6]byte      `ef:"tag=8E"`
	RelayServices  schema.Bytes `ef:"tag=8B,optional,required,unparsed"` // the RSC info list
	N3IWFSelection schema.Bytes `ef:"tag=90,optional,unparsed" json:"n3iwf_selection,omitzero"`
	// PrivacyTimer is how long the UE keeps a source layer-2 ID.
	PrivacyTimer     *time.Duration  `ef:"tag=92,optional,unit=1s,size=2,unconfirmed"`
	PKMFAddress      schema.Bytes    `ef:"tag=93,optional,unparsed"` // of the key management function
	WarningBroadcast schema.Bytes    `ef:"tag=9B,optional,unparsed"`
	Unknown          []schema.Object `ef:"unknown"`
	schema.Frame
}

// U2URU is EF 5G_PROSE_U2URU, the policy for a UE that relays between UEs
// (TS 31.102 4.4.13.8). TS 24.555 5.8.2 defines its byte fields.
//
//simef:file path=USIM/5FF0/4F07 name=5G_PROSE_U2URU structure=transparent sfi=07 size=46.. clause="TS 31.102 4.4.13.8"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:6
//simef:wrap tag=A0
type U2URU struct {
	ValidityTimer          uint64          `ef:"tag=85,size=5,unconfirmed"`
	Served                 schema.Bytes    `ef:"tag=80,optional,required,unparsed"` // by NG-RAN
	NotServed              schema.Bytes    `ef:"tag=81,optional,required,unparsed"`
	DiscoveryIDs           schema.Bytes    `ef:"tag=99,optional,required,unparsed" json:"discovery_ids,omitzero"` // default layer-2 destinations
	UserInfoID             [6]byte         `ef:"tag=8E"`
	RelayServices          schema.Bytes    `ef:"tag=8B,optional,required,unparsed"`                                          // the RSC info list
	IntegratedDiscoveryIDs schema.Bytes    `ef:"tag=9A,optional,required,unparsed" json:"integrated_discovery_ids,omitzero"` // default layer-2 destinations
	PKMFAddress            schema.Bytes    `ef:"tag=93,optional,unparsed"`                                                   // of the key management function
	Unknown                []schema.Object `ef:"unknown"`
	schema.Frame
}

// EU is EF 5G_PROSE_EU, the policy for an end UE, which reaches another through a
// relay (TS 31.102 4.4.13.9). TS 24.555 5.9.2 defines its byte fields.
//
//simef:file path=USIM/5FF0/4F08 name=5G_PROSE_EU structure=transparent sfi=08 size=46.. clause="TS 31.102 4.4.13.9"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:7
//simef:wrap tag=A0
type EU struct {
	ValidityTimer          uint64          `ef:"tag=85,size=5,unconfirmed"`
	Served                 schema.Bytes    `ef:"tag=80,optional,required,unparsed"` // by NG-RAN
	NotServed              schema.Bytes    `ef:"tag=81,optional,required,unparsed"`
	DiscoveryIDs           schema.Bytes    `ef:"tag=9B,optional,required,unparsed" json:"discovery_ids,omitzero"`            // default layer-2 destinations
	RelayServices          schema.Bytes    `ef:"tag=8B,optional,required,unparsed"`                                          // the RSC info list
	IntegratedDiscoveryIDs schema.Bytes    `ef:"tag=9A,optional,required,unparsed" json:"integrated_discovery_ids,omitzero"` // default layer-2 destinations
	PKMFAddress            schema.Bytes    `ef:"tag=93,optional,unparsed"`                                                   // of the key management function
	Unknown                []schema.Object `ef:"unknown"`
	schema.Frame
}
