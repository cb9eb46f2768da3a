package prose

import (
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// Relay is a record of EF PROSE_RELAY, a network in which the UE may be, or use, a
// UE-to-network relay (TS 31.102 4.4.8.13).
//
//simef:file path=USIM/5F90/4F13 name=PROSE_RELAY structure=linear_fixed sfi=13 size=2.. clause="TS 31.102 4.4.8.13"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:11
//simef:wrap tag=A0
type Relay struct {
	PLMN    plmn.ID         `ef:"tag=80"`
	Roles   Roles           `ef:"tag=81"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Roles says which ends of a relay the UE may be.
type Roles struct {
	ActAsRelay bool  `ef:"b1"`
	UseRelay   bool  `ef:"b2"`
	RFU        uint8 `ef:"rfu"`
}

// RelayDiscovery is EF PROSE_RELAY_DISCOVERY, the parameters with which relays and
// remote UEs find each other (TS 31.102 4.4.8.14).
//
//simef:file path=USIM/5F90/4F14 name=PROSE_RELAY_DISCOVERY structure=transparent sfi=14 size=6.. clause="TS 31.102 4.4.8.14"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:11
type RelayDiscovery struct {
	UserInfoID [6]byte
	AsRemote   []RemoteService `ef:"tag=A0,repeated"`
	AsRelay    []RelayService  `ef:"tag=A1,repeated"`
	Unknown    []schema.Object `ef:"unknown"`
	schema.Frame
}

// RemoteService is a service that the UE may seek from a relay.
type RemoteService struct {
	ServiceCode [3]byte `ef:"tag=80"`
	// RelayUserInfoID names the one relay to seek, if it is not nil.
	RelayUserInfoID *[6]byte          `ef:"tag=81,optional"`
	IPVersions      IPVersion         `ef:"tag=82"`
	Security        DiscoverySecurity `ef:"tag=83"`
	Unknown         []schema.Object   `ef:"unknown"`
}

// RelayService is a service that the UE may offer as a relay.
type RelayService struct {
	ServiceCode [3]byte    `ef:"tag=80"`
	PDNType     *IPVersion `ef:"tag=81,optional,reserved=3"`
	// APN is nil for the default APN. Its coding as labels is unconfirmed: the
	// clause says only "a network access point name", and prints a length of 3.
	APN       *nas.APN          `ef:"tag=82,optional,unconfirmed"`
	RelayUEID [3]byte           `ef:"tag=83" json:"relay_ue_id"`
	Security  DiscoverySecurity `ef:"tag=84"`
	Unknown   []schema.Object   `ef:"unknown"`
}

// DiscoverySecurity is a public safety discovery key (PSDK), and which of the keys
// that derive from it protect discovery messages.
type DiscoverySecurity struct {
	PSDK    schema.Secret `ef:"size=32"`
	PSDKID  uint8         `json:"psdk_id"`
	UseDUSK bool          `ef:"b1"` // scrambling
	UseDUCK bool          `ef:"b2"` // confidentiality
	UseDUIK bool          `ef:"b3"` // integrity
	RFU     uint8         `ef:"rfu"`
	// EncryptionMask picks the bits of a message that the DUCK encrypts.
	EncryptionMask [23]byte
	Trailing       schema.Bytes `ef:"extra"`
}
