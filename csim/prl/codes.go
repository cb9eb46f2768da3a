package prl

// AcquisitionType is ACQ_TYPE: how an [Acquisition] names its frequencies.
// Types above 9 belong to extended lists; 12 to 14 are obsolete. Types 3, 5, 7,
// 8, 9, 15 and 16 are unconfirmed: they rest on 1xBTS alone.
//
//simef:enum prefix=Acquire
type AcquisitionType uint8

// The acquisition types, each with the fields that it uses.
const (
	AcquireCellularAnalog    AcquisitionType = 1  // Carrier
	AcquireCellularStandard  AcquisitionType = 2  // Carrier, Standard
	AcquireCellularCustom    AcquisitionType = 3  // Channels
	AcquireCellularPreferred AcquisitionType = 4  // Carrier
	AcquirePCSBlocks         AcquisitionType = 5  // Blocks
	AcquirePCSChannels       AcquisitionType = 6  // Channels
	AcquireJTACSStandard     AcquisitionType = 7  // Carrier, Standard
	AcquireJTACSCustom       AcquisitionType = 8  // Channels
	AcquireIMTChannels       AcquisitionType = 9  // Channels, in the 2 GHz band
	AcquireGenericCDMA       AcquisitionType = 10 // BandChannels, for 1x and IS-95
	AcquireGenericHRPD       AcquisitionType = 11 // BandChannels
	AcquireUMBProfiles       AcquisitionType = 15 // UMBProfiles
	AcquireGenericUMB        AcquisitionType = 16 // UMBChannels
)

// Carrier is A_B: a half of the cellular band. Value 2 is reserved.
//
//simef:enum prefix=Carrier
type Carrier uint8

// The cellular carriers.
const (
	CarrierA      Carrier = 0
	CarrierB      Carrier = 1
	CarrierEither Carrier = 3
)

// StandardChannel is PRI_SEC: a carrier's standard CDMA channel. Value 0 is
// reserved.
//
//simef:enum prefix=Standard
type StandardChannel uint8

// The standard channels.
const (
	StandardPrimary   StandardChannel = 1
	StandardSecondary StandardChannel = 2
	StandardEither    StandardChannel = 3
)

// Block is a PCS frequency block. Value 6 is reserved. Unconfirmed: 1xBTS alone.
//
//simef:enum prefix=Block
type Block uint8

// The PCS blocks.
const (
	BlockA   Block = 0
	BlockB   Block = 1
	BlockC   Block = 2
	BlockD   Block = 3
	BlockE   Block = 4
	BlockF   Block = 5
	BlockAny Block = 7
)

// NIDMatch is NID_INCL: which networks of a system a record covers. Value 3 is
// reserved.
//
//simef:enum prefix=NID
type NIDMatch uint8

// The ways to match a network.
const (
	NIDAny    NIDMatch = 0 // every network, as NID 65535 does
	NIDExact  NIDMatch = 1 // the network in the record's NID field
	NIDPublic NIDMatch = 2 // NID 0
)

// SystemType is SYS_RECORD_TYPE: how an [ExtendedSystem] names its system.
// Value 2 is obsolete.
//
//simef:enum prefix=System
type SystemType uint8

// The system types, each with the fields that it uses.
const (
	SystemCDMA SystemType = 0 // 1x and IS-95: SID, NIDMatch, NID
	SystemHRPD SystemType = 1 // Subnet, UsesCommon, CommonOffset
	SystemPLMN SystemType = 3 // by MCC and MNC: Scope, PLMN
)

// Scope is the subtype of a [SystemPLMN] record: what narrows its PLMN. All but
// ScopeNetworks are unconfirmed: they rest on 1xBTS alone.
//
//simef:enum prefix=Scope
type Scope uint8

// The scopes, each with the field that it uses.
const (
	ScopeWhole    Scope = 0
	ScopeSystems  Scope = 1 // SIDs
	ScopeNetworks Scope = 2 // Networks
	ScopeSubnets  Scope = 3 // Subnets
)
