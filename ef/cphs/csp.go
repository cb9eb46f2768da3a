package cphs

import "github.com/simef/simef/schema"

// CSP is EF CSP, the customer service profile: the services that a terminal offers in its
// menus (CPHS 4.2). Modems mostly read it for [ValueAddedManualSelection], without which
// they select networks only automatically.
//
// oFono and Android agree on that bit and its group. The other group codes rest on oFono,
// and the other bits on Symbian, so they are unconfirmed.
//
//simef:file alias=CPHS_CSP path=3F00/7F20/6F15 also=USIM/6F15 structure=transparent size=2..
//simef:file clause="CPHS 4.2" access=PIN,PIN,ADM,ADM
type CSP struct {
	Groups []ServiceGroup
	schema.Frame
}

// ServiceGroup is a code and one byte of services, in the field that the code selects.
type ServiceGroup struct {
	Code             GroupCode
	CallOffering     CallOffering     `ef:"if=Code:GroupCallOffering,unconfirmed" json:",omitempty"`
	CallRestriction  CallRestriction  `ef:"if=Code:GroupCallRestriction,unconfirmed" json:",omitempty"`
	Supplementary    Supplementary    `ef:"if=Code:GroupSupplementary,unconfirmed" json:",omitempty"`
	CallCompletion   CallCompletion   `ef:"if=Code:GroupCallCompletion,unconfirmed" json:",omitempty"`
	Teleservices     Teleservices     `ef:"if=Code:GroupTeleservices,unconfirmed" json:",omitempty"`
	CPHSTeleservices CPHSTeleservices `ef:"if=Code:GroupCPHSTeleservices,unconfirmed" json:",omitempty"`
	CPHSFeatures     CPHSFeatures     `ef:"if=Code:GroupCPHSFeatures,unconfirmed" json:",omitempty"`
	Identification   Identification   `ef:"if=Code:GroupIdentification,unconfirmed" json:",omitempty"`
	Phase2Plus       Phase2Plus       `ef:"if=Code:GroupPhase2Plus,unconfirmed" json:"phase_2_plus,omitempty"`
	ValueAdded       ValueAdded       `ef:"if=Code:GroupValueAdded" json:",omitempty"`
	// Other is the services of any other group.
	Other uint8 `ef:"if=!Code:1|2|3|4|5|6|7|8|9|192" json:",omitempty" show:"hex"`
}

// GroupCode names a group of services in [CSP].
//
//simef:enum open prefix=Group
type GroupCode uint8

// The groups.
const (
	GroupCallOffering       GroupCode = 0x01
	GroupCallRestriction    GroupCode = 0x02
	GroupSupplementary      GroupCode = 0x03
	GroupCallCompletion     GroupCode = 0x04
	GroupTeleservices       GroupCode = 0x05
	GroupCPHSTeleservices   GroupCode = 0x06
	GroupCPHSFeatures       GroupCode = 0x07
	GroupIdentification     GroupCode = 0x08
	GroupPhase2Plus         GroupCode = 0x09 // "phase_2_plus"
	GroupValueAdded         GroupCode = 0xC0
	GroupInformationNumbers GroupCode = 0xD5
)

// CallOffering is the group of [CSP] for call forwarding and transfer.
//
//simef:flags open
type CallOffering uint8

// The services of [GroupCallOffering].
const (
	CallOfferingCT    CallOffering = 0x08 // call transfer
	CallOfferingCFNRc CallOffering = 0x10 // "cfnrc" forwarding when not reachable
	CallOfferingCFNRy CallOffering = 0x20 // "cfnry" forwarding on no reply
	CallOfferingCFB   CallOffering = 0x40 // forwarding when busy
	CallOfferingCFU   CallOffering = 0x80 // unconditional forwarding
)

// CallRestriction is the group of [CSP] for call barring.
//
//simef:flags open
type CallRestriction uint8

// The services of [GroupCallRestriction].
const (
	CallRestrictionBICRoam  CallRestriction = 0x08 // incoming calls when roaming
	CallRestrictionBAIC     CallRestriction = 0x10 // all incoming calls
	CallRestrictionBOICExHC CallRestriction = 0x20 // "boic_ex_hc" outgoing international calls, except to the home country
	CallRestrictionBOIC     CallRestriction = 0x40 // outgoing international calls
	CallRestrictionBAOC     CallRestriction = 0x80 // all outgoing calls
)

// Supplementary is the group of [CSP] for the other supplementary services.
//
//simef:flags open
type Supplementary uint8

// The services of [GroupSupplementary].
const (
	SupplementaryCUGOutgoing  Supplementary = 0x08 // outgoing access of a closed user group
	SupplementaryPreferredCUG Supplementary = 0x10 // a preferred closed user group
	SupplementaryAoC          Supplementary = 0x20 // "aoc" advice of charge
	SupplementaryCUG          Supplementary = 0x40 // closed user groups
	SupplementaryMultiparty   Supplementary = 0x80
)

// CallCompletion is the group of [CSP] for the ways to complete a call.
//
//simef:flags open
type CallCompletion uint8

// The services of [GroupCallCompletion].
const (
	CallCompletionCCBS    CallCompletion = 0x20 // completion of calls to a busy subscriber
	CallCompletionWaiting CallCompletion = 0x40
	CallCompletionHold    CallCompletion = 0x80
)

// Teleservices is the group of [CSP] for the features of short messages.
//
//simef:flags open
type Teleservices uint8

// The services of [GroupTeleservices].
const (
	TeleservicesValidityPeriod Teleservices = 0x02
	TeleservicesProtocolID     Teleservices = 0x04
	TeleservicesDeliveryReport Teleservices = 0x08
	TeleservicesReplyPath      Teleservices = 0x10
	TeleservicesCellBroadcast  Teleservices = 0x20
	TeleservicesSending        Teleservices = 0x40
	TeleservicesReceiving      Teleservices = 0x80
)

// CPHSTeleservices is the group of [CSP] for the teleservices that only CPHS has.
//
//simef:flags open
type CPHSTeleservices uint8

// The services of [GroupCPHSTeleservices].
const (
	CPHSTeleservicesAlternateLine CPHSTeleservices = 0x80
)

// CPHSFeatures is the group of [CSP] for the other features of CPHS.
//
//simef:flags open
type CPHSFeatures uint8

// The services of [GroupCPHSFeatures].
const (
	CPHSFeaturesStringTable CPHSFeatures = 0x80
)

// Identification is the group of [CSP] for the presentation of numbers.
//
//simef:flags open
type Identification uint8

// The services of [GroupIdentification].
const (
	IdentificationBlockCLI Identification = 0x01 // withholding the caller's number for one call
	IdentificationSendCLI  Identification = 0x02 // sending the caller's number for one call
	IdentificationCOLP     Identification = 0x10 // presentation of the connected line
	IdentificationCOLR     Identification = 0x20 // restriction of the connected line
	IdentificationCLIP     Identification = 0x80 // presentation of the calling line
)

// Phase2Plus is the group of [CSP] for the services of GSM phase 2+.
//
//simef:flags open
type Phase2Plus uint8

// The services of [GroupPhase2Plus].
const (
	Phase2PlusMultipleBands    Phase2Plus = 0x04
	Phase2PlusMultipleProfiles Phase2Plus = 0x08
	Phase2PlusVoiceBroadcast   Phase2Plus = 0x10
	Phase2PlusVoiceGroupCall   Phase2Plus = 0x20
	Phase2PlusHSCSD            Phase2Plus = 0x40
	Phase2PlusGPRS             Phase2Plus = 0x80
)

// ValueAdded is the group of [CSP] for the value-added services.
//
//simef:flags open
type ValueAdded uint8

// The services of [GroupValueAdded].
const (
	ValueAddedLanguage        ValueAdded = 0x01
	ValueAddedData            ValueAdded = 0x04
	ValueAddedFax             ValueAdded = 0x08
	ValueAddedEmail           ValueAdded = 0x10 // short messages to email
	ValueAddedPaging          ValueAdded = 0x20 // short messages to pagers
	ValueAddedManualSelection ValueAdded = 0x80 // the user may choose a network
)
