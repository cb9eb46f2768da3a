package csim

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Message is the transport layer message in an [SMS] (C.S0015 3.4), as Wireshark,
// oFono and Android lay it out. An absent parameter is nil.
//
//simef:part
type Message struct {
	Type                  TransportType
	Teleservice           *Teleservice    `ef:"tag=00,len=1,optional"`
	Category              *Category       `ef:"tag=01,len=1,optional"`
	Originator            *Address        `ef:"tag=02,len=1,optional"`
	OriginatorSubaddress  *Subaddress     `ef:"tag=03,len=1,optional"`
	Destination           *Address        `ef:"tag=04,len=1,optional"`
	DestinationSubaddress *Subaddress     `ef:"tag=05,len=1,optional"`
	ReplyOption           *ReplyOption    `ef:"tag=06,len=1,optional"`
	Cause                 *Cause          `ef:"tag=07,len=1,optional"`
	BearerData            *BearerData     `ef:"tag=08,len=1,optional"`
	Unknown               []schema.Object `ef:"unknown"`
}

// appendTo appends v, with the flag that its user data implies.
func (v *Message) appendTo(b []byte) ([]byte, error) {
	out, err := appendMessage(b, v)
	if err == nil {
		err = v.BearerData.flagHeader(out[len(b)+1:])
	}
	return out, err
}

func (v *Message) check(c *schema.Checker) {
	if v.Type == TransportPointToPoint {
		c.Required("teleservice", v.Teleservice != nil)
	}
}

// TransportType is the type of a [Message].
//
//simef:enum prefix=Transport
type TransportType uint8

// The types.
const (
	TransportPointToPoint TransportType = iota
	TransportBroadcast
	TransportAcknowledge
)

// Teleservice is the service that a message belongs to. Operators define others.
//
//simef:enum open
type Teleservice uint16

// The teleservices.
const (
	TeleserviceExtendedProtocol Teleservice = 4096 + iota // IS-91
	TeleservicePaging
	TeleserviceMessaging
	TeleserviceVoicemail
	TeleserviceWAP
	TeleserviceEnhancedMessaging
	TeleserviceCategoryProgramming
	TeleserviceCATPT // the card application toolkit
)

// ReplyOption asks for an acknowledgement (C.S0015 3.4.3.5).
type ReplyOption struct {
	Sequence uint8 `ef:"b8-b3"`
	RFU      uint8 `ef:"rfu"`
}

// Cause is the result that an acknowledgement gives (C.S0015 3.4.3.6), as Wireshark
// lays it out.
type Cause struct {
	Sequence uint8      `ef:"b8-b3"` // that of the [ReplyOption]
	Class    ErrorClass `ef:"b2-b1"`
	Code     uint8      `ef:"if=!Class:0"`
}

// ErrorClass says whether an error will last.
//
//simef:enum
type ErrorClass uint8

// The classes.
const (
	ErrorClassNone      ErrorClass = 0
	ErrorClassTemporary ErrorClass = 2
	ErrorClassPermanent ErrorClass = 3
)

// BearerData is the teleservice's part of a message (C.S0015 4.5). An absent
// subparameter is nil.
type BearerData struct {
	Identifier   *MessageIdentifier `ef:"tag=00,len=1,optional"`
	UserData     *UserData          `ef:"tag=01,len=1,optional"`
	ResponseCode *uint8             `ef:"tag=02,len=1,optional"` // the message centre defines its meaning
	Timestamp    *MessageTime       `ef:"tag=03,len=1,optional"` // the message centre's time stamp
	ValidUntil   *MessageTime       `ef:"tag=04,len=1,optional"`
	Validity     *RelativeTime      `ef:"tag=05,len=1,optional"`
	DeliverAt    *MessageTime       `ef:"tag=06,len=1,optional"`
	DeliverAfter *RelativeTime      `ef:"tag=07,len=1,optional"`
	Priority     *MessagePriority   `ef:"tag=08,len=1,optional"`
	Privacy      *MessagePrivacy    `ef:"tag=09,len=1,optional"`
	Replies      *Replies           `ef:"tag=0A,len=1,optional"`
	MessageCount *bcd.Plain         `ef:"tag=0B,len=1,optional,size=1"` // in the voice mailbox, as two digits
	Alert        *MessageAlert      `ef:"tag=0C,len=1,optional"`
	Language     *Language          `ef:"tag=0D,len=1,optional"`
	Callback     *CallbackNumber    `ef:"tag=0E,len=1,optional"`
	Display      *MessageDisplay    `ef:"tag=0F,len=1,optional"`
	DepositIndex *uint16            `ef:"tag=11,len=1,optional"`
	Status       *MessageStatus     `ef:"tag=14,len=1,optional"`
	Unknown      []schema.Object    `ef:"unknown"`
}

// headerFlag is HEADER_IND, in the last byte of a [MessageIdentifier].
const headerFlag = 0x08

// unpack ends the decoding of v, which may be nil: how the user data reads depends
// on the identifier.
func (v *BearerData) unpack() error {
	if v == nil || v.UserData == nil {
		return nil
	}
	hasHeader := v.Identifier != nil && v.Identifier.RFU&headerFlag != 0
	if hasHeader {
		v.Identifier.RFU &^= headerFlag
	}
	if err := v.UserData.unpack(hasHeader); err != nil {
		return codec.In(err, "user_data")
	}
	return nil
}

// flagHeader ends the encoding of v, which may be nil, among the given parameters.
func (v *BearerData) flagHeader(parameters []byte) error {
	switch {
	case v == nil || v.UserData == nil:
	case v.Identifier != nil && v.Identifier.RFU&headerFlag != 0:
		return codec.In(codec.Mask(uint64(v.Identifier.RFU), headerFlag-1), "bearer_data.identifier.rfu")
	case len(v.UserData.Header) == 0:
	case v.Identifier == nil:
		return fault.Invalid("needed to announce the user data header").In("bearer_data.identifier")
	default:
		id := parameter(parameter(parameters, idBearerData), idIdentifier)
		id[len(id)-1] |= headerFlag
	}
	return nil
}

// MessageIdentifier is the type and number of a message (C.S0015 4.5.1). Its header
// indicator is derived from [UserData.Header].
//
//simef:bits
type MessageIdentifier struct {
	Type MessageType `ef:"bits=4"`
	ID   uint16      `ef:"bits=16"`
	RFU  uint8       `ef:"bits=4,rfu"` // 8 is a header indicator without user data
}

// MessageType is what a message does within its teleservice.
//
//simef:enum prefix=Message
type MessageType uint8

// The types.
const (
	MessageDeliver MessageType = iota + 1
	MessageSubmit
	MessageCancel
	MessageDeliveryAck
	MessageUserAck
	MessageReadAck
	MessageDeliverReport
	MessageSubmitReport
)

// MessagePriority is the priority of a message, in b8-b7.
//
//simef:enum
type MessagePriority uint8

// The priorities.
const (
	MessagePriorityNormal MessagePriority = iota << 6
	MessagePriorityInteractive
	MessagePriorityUrgent
	MessagePriorityEmergency
)

// MessagePrivacy is the privacy of a message, in b8-b7 (C.S0015 4.5.10, as Android
// has it).
//
//simef:enum
type MessagePrivacy uint8

// The levels of privacy.
const (
	MessagePrivacyNotRestricted MessagePrivacy = iota << 6
	MessagePrivacyRestricted
	MessagePrivacyConfidential
	MessagePrivacySecret
)

// MessageAlert is the priority of the alert on delivery, in b8-b7 (C.S0015 4.5.13,
// as Android has it).
//
//simef:enum
type MessageAlert uint8

// The alerts.
const (
	MessageAlertDefault MessageAlert = iota << 6
	MessageAlertLow
	MessageAlertMedium
	MessageAlertHigh
)

// MessageDisplay says when a message is shown, in b8-b7 (C.S0015 4.5.16, as Android
// has it).
//
//simef:enum
type MessageDisplay uint8

// The display modes.
const (
	MessageDisplayImmediate MessageDisplay = iota << 6
	MessageDisplayDefault
	MessageDisplayOnRequest
)

// Replies is the set of answers that a sender asks for.
//
//simef:flags prefix=Reply
type Replies uint8

// The answers.
const (
	ReplyUserAck     Replies = 0x80
	ReplyDeliveryAck Replies = 0x40
	ReplyReadAck     Replies = 0x20
	ReplyReport      Replies = 0x10
)

// MessageStatus is what became of an earlier message.
type MessageStatus struct {
	Class ErrorClass `ef:"b8-b7"`
	Code  uint8      `ef:"b6-b1"`
}
