package ef

import (
	"slices"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// checkCode warns of a code that is not one of those defined.
func checkCode(c *schema.Checker, field string, code uint8, defined ...uint8) {
	if !slices.Contains(defined, code) {
		c.Warnf(field, "%d is reserved", code)
	}
}

// BearerChannel is octet 3 of a [BearerCapability].
type BearerChannel struct {
	_              struct{}           `ef:"b8,const=0"`
	Radio          RadioChannel       `ef:"b7-b6"`
	ReservedCoding bool               `ef:"b5" json:",omitempty"` // not the GSM coding standard
	Packet         bool               `ef:"b4"`                   // packet mode, not circuit mode
	Capability     TransferCapability `ef:"b3-b1"`
}

func (v *BearerChannel) check(c *schema.Checker) {
	checkCode(c, "reserved_coding", codec.Bit(v.ReservedCoding), 0)
}

// BearerSpeech is octet 3a of a [BearerCapability], or one that extends it.
type BearerSpeech struct {
	_        struct{}      `ef:"b8,const=0"`
	OtherUse bool          `ef:"b7" json:",omitempty"` // the octet is no speech version
	CTM      bool          `ef:"b6"`                   // text telephony, in the first octet
	Version  SpeechVersion `ef:"b4-b1"`
	RFU      uint8         `ef:"rfu"`
}

// BearerTransfer is octet 4 of a [BearerCapability].
type BearerTransfer struct {
	_             struct{} `ef:"b8,const=0"`
	Compression   bool     `ef:"b7"`
	Structure     uint8    `ef:"b6-b5"` // 0 keeps service data units whole; 3 is unstructured
	FullDuplex    bool     `ef:"b4"`
	Configuration uint8    `ef:"b3"` // 0 is point to point
	NIRR          bool     `ef:"b2"` // asks for the intermediate rate of 6 kbit/s
	Establishment uint8    `ef:"b1"` // 0 is on demand
}

func (v *BearerTransfer) check(c *schema.Checker) {
	checkCode(c, "structure", v.Structure, 0, 3)
	checkCode(c, "configuration", v.Configuration, 0)
	checkCode(c, "establishment", v.Establishment, 0)
}

// BearerAccess is octet 5 of a [BearerCapability].
type BearerAccess struct {
	_            struct{}     `ef:"b8,const=0"`
	Identity     uint8        `ef:"b7-b6"` // 0
	RateAdaption RateAdaption `ef:"b5-b4"`
	Signalling   uint8        `ef:"b3-b1"` // 1 is Q.920 and Q.930
}

func (v *BearerAccess) check(c *schema.Checker) {
	checkCode(c, "identity", v.Identity, 0)
	checkCode(c, "signalling", v.Signalling, 1)
}

// BearerOther is octet 5a of a [BearerCapability].
type BearerOther struct {
	_            struct{} `ef:"b8,const=0"`
	Capability   uint8    `ef:"b7-b6"` // 0 is restricted digital information
	RateAdaption uint8    `ef:"b5-b4"` // 0 V.120, 1 H.223 and H.245, 2 PIAFS
	RFU          uint8    `ef:"rfu"`
}

func (v *BearerOther) check(c *schema.Checker) {
	checkCode(c, "capability", v.Capability, 0)
	checkCode(c, "rate_adaption", v.RateAdaption, 0, 1, 2)
}

// BearerV120 is octet 5b of a [BearerCapability].
type BearerV120 struct {
	_                 struct{} `ef:"b8,const=0"`
	Header            bool     `ef:"b7"` // a rate adaption header is included
	MultipleFrames    bool     `ef:"b6"`
	ProtocolSensitive bool     `ef:"b5"`
	NegotiateLLI      bool     `ef:"b4"` // the logical link identifier is negotiated
	Assignor          bool     `ef:"b3"`
	Negotiation       uint8    `ef:"b2"` // 0 in band, 1 out of band
	RFU               uint8    `ef:"rfu"`
}

// BearerLayer1 is octet 6 of a [BearerCapability].
type BearerLayer1 struct {
	_            struct{} `ef:"b8,const=0"`
	Identity     uint8    `ef:"b7-b6,range=1..1"`
	Protocol     uint8    `ef:"b5-b2"` // 0 is the default
	Asynchronous bool     `ef:"b1"`
}

func (v *BearerLayer1) check(c *schema.Checker) {
	checkCode(c, "protocol", v.Protocol, 0)
}

// BearerSerial is octet 6a of a [BearerCapability].
type BearerSerial struct {
	_             struct{}   `ef:"b8,const=0"`
	TwoStopBits   bool       `ef:"b7"` // not one
	Negotiation   uint8      `ef:"b6"` // 0 is none in band
	EightDataBits bool       `ef:"b5"` // not seven
	UserRate      SerialRate `ef:"b4-b1"`
}

func (v *BearerSerial) check(c *schema.Checker) {
	checkCode(c, "negotiation", v.Negotiation, 0)
}

// BearerClock is octet 6b of a [BearerCapability].
type BearerClock struct {
	_                struct{}         `ef:"b8,const=0"`
	IntermediateRate IntermediateRate `ef:"b7-b6"`
	SendNIC          bool             `ef:"b5"` // sends with a network independent clock
	AcceptNIC        bool             `ef:"b4"`
	Parity           Parity           `ef:"b3-b1"`
}

// BearerModem is octet 6c of a [BearerCapability].
type BearerModem struct {
	_          struct{}          `ef:"b8,const=0"`
	Connection ConnectionElement `ef:"b7-b6"`
	Type       ModemType         `ef:"b5-b1"`
}

// BearerFixedNetwork is octet 6d of a [BearerCapability].
type BearerFixedNetwork struct {
	_          struct{} `ef:"b8,const=0"`
	OtherModem uint8    `ef:"b7-b6"`                                                                                                                                                           // 0 none, 2 V.34
	UserRate   uint8    `ef:"b5-b1" show:"1=9.6 kbit/s,2=14.4 kbit/s,3=19.2 kbit/s,4=28.8 kbit/s,5=38.4 kbit/s,6=48 kbit/s,7=56 kbit/s,8=64 kbit/s,9=33.6 kbit/s,10=32 kbit/s,11=31.2 kbit/s"` // 1 to 11: 9.6, 14.4, 19.2, 28.8, 38.4, 48, 56, 64, 33.6, 32 and 31.2 kbit/s
}

func (v *BearerFixedNetwork) check(c *schema.Checker) {
	checkCode(c, "other_modem", v.OtherModem, 0, 2)
	checkCode(c, "user_rate", v.UserRate, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)
}

// BearerTraffic is octet 6e of a [BearerCapability].
type BearerTraffic struct {
	_             struct{} `ef:"b8,const=0"`
	Codings       uint8    `ef:"b7-b4"` // the sum of 1 for TCH/F4.8, 2 for F9.6 and 8 for F14.4
	ExtraChannels uint8    `ef:"b3-b1"` // the most traffic channels, less one
}

func (v *BearerTraffic) check(c *schema.Checker) {
	checkCode(c, "codings", v.Codings, 0, 1, 2, 3, 8, 9, 10, 11) // 4 is a spare bit
}

// BearerAirInterface is octet 6f of a [BearerCapability].
type BearerAirInterface struct {
	_        struct{} `ef:"b8,const=0"`
	UIMI     uint8    `ef:"b7-b5"`                                                                                                         // the most channels that the user may ask for during the call
	UserRate uint8    `ef:"b4-b1" show:"1=9.6 kbit/s,2=14.4 kbit/s,3=19.2 kbit/s,5=28.8 kbit/s,6=38.4 kbit/s,7=43.2 kbit/s,8=57.6 kbit/s"` // 1 to 3: 9.6, 14.4, 19.2; 5 to 8: 28.8, 38.4, 43.2, 57.6 kbit/s
}

func (v *BearerAirInterface) check(c *schema.Checker) {
	checkCode(c, "user_rate", v.UserRate, 0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12)
}

// BearerEDGE is octet 6g of a [BearerCapability].
type BearerEDGE struct {
	_         struct{} `ef:"b8,const=0"`
	Codings   uint8    `ef:"b7-b5"` // the sum of 1 for TCH/F43.2, 2 for F32.0 and 4 for F28.8
	Asymmetry uint8    `ef:"b4-b3"` // 0 none, 1 favours the uplink, 2 the downlink
	RFU       uint8    `ef:"rfu"`
}

func (v *BearerEDGE) check(c *schema.Checker) { checkCode(c, "asymmetry", v.Asymmetry, 0, 1, 2) }

// BearerLayer2 is octet 7 of a [BearerCapability].
type BearerLayer2 struct {
	_        struct{} `ef:"b8,const=0"`
	Identity uint8    `ef:"b7-b6,range=2..2"`
	Protocol uint8    `ef:"b5-b1"` // 8 is ISO 6429, 10 videotex, and 12 has no flow control
}

func (v *BearerLayer2) check(c *schema.Checker) {
	checkCode(c, "protocol", v.Protocol, 8, 10, 12)
}
