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
	ValidityTimer uint64       `ef:"tag=85,size=5" show:"time"`
	Served        schema.Bytes `ef:"tag=80,optional"` // by NG-RAN
	NotServed     schema.Bytes `ef:"tag=81,optional"`
	DiscoveryIDs  schema.Bytes `ef:"tag=8A,optional" json:"discovery_ids,omitzero"` // default layer-2 destinations
	UserInfoID    [6]byte      `ef:"tag=8E"`
	RelayServices schema.Bytes `ef:"tag=8B,optional,secret"`                    // the RSC info list, which holds keys
	QoSRules      schema.Bytes `ef:"tag=8C,optional" json:"qos_rules,omitzero"` // from 5QI to PC5 QoS parameters
	ServerRules   schema.Bytes `ef:"tag=8D,optional"`                           // from identifiers to application servers
	// PrivacyTimer is how long the UE keeps a source layer-2 ID.
	PrivacyTimer     *time.Duration  `ef:"tag=92,optional,unit=1s,size=2"`
	PKMFAddress      schema.Bytes    `ef:"tag=93,optional"` // of the key management function
	WarningBroadcast schema.Bytes    `ef:"tag=9B,optional"`
	Unknown          []schema.Object `ef:"unknown"`
	Parsed           U2NRUParsed     `ef:"-" json:",omitzero" show:"parsed"`
	schema.Frame
}

// U2NRUParsed is the parsed form of the byte fields of [U2NRU].
type U2NRUParsed struct {
	Served           *RelayServed
	NotServed        *RelayNotServed
	DiscoveryIDs     *Layer2IDs `json:"discovery_ids"`
	RelayServices    *NetworkRelayServices
	QoSRules         *RelayQoSRules `json:"qos_rules"`
	ServerRules      *ServerRules
	PKMFAddress      *PKMF
	WarningBroadcast *WarningBroadcast
	Fingerprint      schema.Bytes `ef:"secret" json:",omitempty" show:"-"` // checksums of the bytes as decoded
}

// RU is EF 5G_PROSE_RU, the policy for a remote UE, which reaches the network
// through a relay (TS 31.102 4.4.13.6). TS 24.555 5.6.2 defines its byte fields.
//
//simef:file path=USIM/5FF0/4F05 name=5G_PROSE_RU structure=transparent sfi=05 size=29.. clause="TS 31.102 4.4.13.6"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:4
//simef:wrap tag=A0
type RU struct {
	ValidityTimer  uint64       `ef:"tag=85,size=5" show:"time"`
	Served         schema.Bytes `ef:"tag=80,optional"` // by NG-RAN
	NotServed      schema.Bytes `ef:"tag=81,optional"`
	DiscoveryIDs   schema.Bytes `ef:"tag=8F,optional" json:"discovery_ids,omitzero"` // default layer-2 destinations
	UserInfoID     [6]byte      `ef:"tag=8E"`
	RelayServices  schema.Bytes `ef:"tag=8B,optional,secret"` // the RSC info list, which holds keys
	N3IWFSelection schema.Bytes `ef:"tag=90,optional" json:"n3iwf_selection,omitzero"`
	// PrivacyTimer is how long the UE keeps a source layer-2 ID.
	PrivacyTimer     *time.Duration  `ef:"tag=92,optional,unit=1s,size=2"`
	PKMFAddress      schema.Bytes    `ef:"tag=93,optional"` // of the key management function
	WarningBroadcast schema.Bytes    `ef:"tag=9B,optional"`
	Unknown          []schema.Object `ef:"unknown"`
	Parsed           RUParsed        `ef:"-" json:",omitzero" show:"parsed"`
	schema.Frame
}

// RUParsed is the parsed form of the byte fields of [RU].
type RUParsed struct {
	Served           *RemoteServed
	NotServed        *RelayNotServed
	DiscoveryIDs     *Layer2IDs `json:"discovery_ids"`
	RelayServices    *RemoteServices
	N3IWFSelection   *N3IWFSelection `json:"n3iwf_selection"`
	PKMFAddress      *PKMF
	WarningBroadcast *WarningBroadcast
	Fingerprint      schema.Bytes `ef:"secret" json:",omitempty" show:"-"` // checksums of the bytes as decoded
}

// U2URU is EF 5G_PROSE_U2URU, the policy for a UE that relays between UEs
// (TS 31.102 4.4.13.8). TS 24.555 5.8.2 defines its byte fields.
//
//simef:file path=USIM/5FF0/4F07 name=5G_PROSE_U2URU structure=transparent sfi=07 size=46.. clause="TS 31.102 4.4.13.8"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:6
//simef:wrap tag=A0
type U2URU struct {
	ValidityTimer          uint64          `ef:"tag=85,size=5" show:"time"`
	Served                 schema.Bytes    `ef:"tag=80,optional"` // by NG-RAN
	NotServed              schema.Bytes    `ef:"tag=81,optional"`
	DiscoveryIDs           schema.Bytes    `ef:"tag=99,optional" json:"discovery_ids,omitzero"` // default layer-2 destinations
	UserInfoID             [6]byte         `ef:"tag=8E"`
	RelayServices          schema.Bytes    `ef:"tag=8B,optional,secret"`                                   // the RSC info list, which holds keys
	IntegratedDiscoveryIDs schema.Bytes    `ef:"tag=9A,optional" json:"integrated_discovery_ids,omitzero"` // default layer-2 destinations
	PKMFAddress            schema.Bytes    `ef:"tag=93,optional"`                                          // of the key management function
	Unknown                []schema.Object `ef:"unknown"`
	Parsed                 UERelayParsed   `ef:"-" json:",omitzero" show:"parsed"`
	schema.Frame
}

// UERelayParsed is the parsed form of the byte fields of [U2URU] and [EU].
type UERelayParsed struct {
	Served                 *RelayServed
	NotServed              *UERelayNotServed
	DiscoveryIDs           *Layer2IDs `json:"discovery_ids"`
	RelayServices          *UERelayServices
	IntegratedDiscoveryIDs *Layer2IDs `json:"integrated_discovery_ids"`
	PKMFAddress            *PKMF
	Fingerprint            schema.Bytes `ef:"secret" json:",omitempty" show:"-"` // checksums of the bytes as decoded
}

// EU is EF 5G_PROSE_EU, the policy for an end UE, which reaches another through a
// relay (TS 31.102 4.4.13.9). TS 24.555 5.9.2 defines its byte fields.
//
//simef:file path=USIM/5FF0/4F08 name=5G_PROSE_EU structure=transparent sfi=08 size=46.. clause="TS 31.102 4.4.13.9"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:7
//simef:wrap tag=A0
type EU struct {
	ValidityTimer          uint64          `ef:"tag=85,size=5" show:"time"`
	Served                 schema.Bytes    `ef:"tag=80,optional"` // by NG-RAN
	NotServed              schema.Bytes    `ef:"tag=81,optional"`
	DiscoveryIDs           schema.Bytes    `ef:"tag=9B,optional" json:"discovery_ids,omitzero"`            // default layer-2 destinations
	RelayServices          schema.Bytes    `ef:"tag=8B,optional,secret"`                                   // the RSC info list, which holds keys
	IntegratedDiscoveryIDs schema.Bytes    `ef:"tag=9A,optional" json:"integrated_discovery_ids,omitzero"` // default layer-2 destinations
	PKMFAddress            schema.Bytes    `ef:"tag=93,optional"`                                          // of the key management function
	Unknown                []schema.Object `ef:"unknown"`
	Parsed                 UERelayParsed   `ef:"-" json:",omitzero" show:"parsed"`
	schema.Frame
}
