package csim

import (
	"math"
	"sync"
	"time"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// SMS is a record of EF SMS, a stored SMS, or text message (C.S0065-B 5.2.28). At most one
// of Message and Raw is set. A free record may still hold a deleted message.
//
//simef:file path=CSIM/6F3C structure=linear_fixed size=2.. clause="C.S0065-B 5.2.28"
//simef:file access=PIN,PIN,ADM,ADM default=00(FF) unused=00(FF)
type SMS struct {
	Status    SMSStatus
	Protected bool  `json:",omitempty"`    // b6 of byte 1, as pySim has it
	RFU       uint8 `json:"rfu,omitempty"` // b8, b7, b5 and b4 of byte 1, in place
	Message   *Message
	// Order is the identifiers of the message's parameters, and BearerOrder those of
	// its subparameters, where they are not in the order of the fields.
	Order       schema.Bytes `json:",omitempty"`
	BearerOrder schema.Bytes `json:",omitempty"`
	// Raw is a message that does not parse, or that would not encode to the same
	// bytes. Validate says why.
	Raw schema.Bytes `json:",omitempty"`
	schema.Frame
}

// SMSStatus is the state of an [SMS], 0 to 7.
//
//simef:enum prefix=SMS open
type SMSStatus uint8

// The states.
const (
	SMSFree   SMSStatus = 0
	SMSRead   SMSStatus = 1
	SMSUnread SMSStatus = 3
	SMSSent   SMSStatus = 5
	SMSToSend SMSStatus = 7
)

// IsFree reports whether the record is free space, as it is for any even s.
func (s SMSStatus) IsFree() bool { return s&1 == 0 }

const (
	smsStatusMask   = 0x07
	smsProtectedBit = 0x20
	smsRFUMask      = 0xD8
	smsHeaderSize   = 2
	// messageBuffer is the room for a message, or for a parameter.
	messageBuffer = 2 * (math.MaxUint8 + 1)
)

// messageBuffers is where decoding encodes a message again. A buffer given to a bit
// writer cannot stay on the stack.
var messageBuffers = sync.Pool{New: newMessageBuffer}

func newMessageBuffer() any { return new([messageBuffer]byte) }

func (v *SMS) decode(b []byte) ([]byte, error) {
	if len(b) < smsHeaderSize {
		return nil, codec.NeedRun(b, codec.Part{Field: "status", End: 1}, codec.Part{Field: "message", End: 2})
	}
	v.Status, v.Protected, v.RFU = SMSStatus(b[0]&smsStatusMask), b[0]&smsProtectedBit != 0, b[0]&smsRFUMask
	v.Raw = v.Raw[:0]
	var (
		message []byte
		err     error
	)
	// In a free record, a length that covers no message means nothing.
	rest := b[1:]
	if n := int(rest[0]); !v.Status.IsFree() || n > 0 && n < len(rest) {
		if message, rest, err = codec.CutLV(rest, 1); err != nil {
			return nil, codec.At(err, b[1:], "message")
		}
	}
	if len(message) == 0 || v.readMessage(message) != nil {
		v.Message, v.Order, v.BearerOrder = nil, nil, nil
		v.Raw = append(v.Raw, message...)
	}
	return rest, nil
}

// readMessage sets Message and the orders, and fails unless they give b back.
func (v *SMS) readMessage(b []byte) error {
	v.Message = codec.Reuse(v.Message)
	if _, err := decodeMessage(v.Message, b); err != nil {
		return err
	}
	if err := v.Message.BearerData.unpack(); err != nil {
		return codec.In(err, "bearer_data")
	}
	buf, _ := messageBuffers.Get().(*[messageBuffer]byte)
	defer messageBuffers.Put(buf)
	back, err := v.Message.appendTo(buf[:0])
	if err != nil {
		return err
	}
	v.Order = appendOrder(v.Order[:0], b[1:], back[1:])
	v.BearerOrder = appendOrder(v.BearerOrder[:0], parameter(b[1:], idBearerData), parameter(back[1:], idBearerData))
	if v.reorder(back); string(back) != string(b) {
		return fault.Invalid("it has padding or another irregularity that the fields cannot hold")
	}
	return nil
}

func (v *SMS) reorder(message []byte) {
	reorder(message[1:], v.Order)
	reorder(parameter(message[1:], idBearerData), v.BearerOrder)
}

func (v *SMS) encode(b []byte) (_ []byte, err error) {
	switch {
	case v.Status > smsStatusMask:
		return b, codec.In(codec.Range(int64(v.Status), smsStatusMask), "status")
	case v.RFU&^smsRFUMask != 0:
		return b, codec.In(codec.Mask(uint64(v.RFU), smsRFUMask), "rfu")
	case v.Message != nil && len(v.Raw) > 0:
		return b, codec.In(codec.Only("message is not"), "raw")
	case v.Size == 1:
		return b, codec.Overflow(smsHeaderSize, v.Size, "byte")
	}
	b = append(b, byte(v.Status)|codec.Bit(v.Protected)*smsProtectedBit|v.RFU)
	if v.Status.IsFree() && v.Message == nil && len(v.Raw) == 0 {
		return b, nil
	}
	start, field := len(b)+1, "raw"
	b = append(append(b, 0), v.Raw...)
	if v.Message != nil {
		field = "message"
		if b, err = v.Message.appendTo(b); err != nil {
			return nil, codec.In(err, field)
		}
		v.reorder(b[start:])
	}
	if b, err = codec.EndLV(b, start, 1); err != nil {
		return nil, codec.In(err, field)
	}
	return b, nil
}

func (v *SMS) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(v.RFU), 0)
	switch {
	case v.Status.IsFree():
	case v.Message != nil:
		c.Enter("message")
		validateMessage(c, v.Message)
		c.Leave()
	case len(v.Raw) == 0:
		c.Errorf("message", "the record is in use, but has no message")
	default:
		if err := new(SMS).readMessage(v.Raw); err != nil {
			e := fault.From(err)
			e.Offset = fault.NoOffset
			c.Warnf("raw", "the message is kept as bytes: %v", e)
		}
	}
}

func (v *SMS) explain(t *schema.Trace, b []byte) {
	t.Mask(schema.RoleValue, b[:1], smsRFUMask, false, "rfu")
	t.Mask(schema.RoleValue, b[:1], smsProtectedBit, false, "protected")
	t.Mask(schema.RoleValue, b[:1], smsStatusMask, false, "status")
	if len(b) < smsHeaderSize {
		return
	}
	if v.Message == nil {
		t.Before(schema.RoleLength, b[1:], b[smsHeaderSize:], "raw")
		t.Value(b[smsHeaderSize:], "raw")
		return
	}
	t.Before(schema.RoleLength, b[1:], b[smsHeaderSize:], "message")
	t.Enter("message")
	_, _ = traceMessage(t, new(Message), b[smsHeaderSize:]) // b has been decoded
	t.Leave()
}

// SMSS is EF SMSS, the last SMS identifiers, and whether the memory for messages is full
// (C.S0065-B 5.2.30).
//
//simef:file path=CSIM/6F3E structure=transparent size=5.. clause="C.S0065-B 5.2.30"
//simef:file access=PIN,PIN,ADM,ADM default=(FF)
type SMSS struct {
	MessageID      uint16 `ef:"unconfirmed"`           // of the last message sent; byte order unconfirmed
	WAPMessageID   uint16 `ef:"unconfirmed"`           // of the last WAP message sent; byte order unconfirmed
	MemoryExceeded bool   `ef:"b1,invert,unconfirmed"` // position and sense are the USIM's, and unconfirmed
	LocalTime      bool   `ef:"b3,unconfirmed"`        // time stamps are not in UTC; position and sense unconfirmed
	RFU            uint8  `ef:"rfu"`
	schema.Frame
}

func (v *SMSS) check(c *schema.Checker) {
	if v.RFU == 0xFA { // all ones, as annex E suggests for the whole file
		c.Withdraw("rfu")
	}
}

// SMSCAP is EF SMSCAP, how a terminal sends short messages (C.S0065-B 5.2.95).
//
//simef:file path=CSIM/6F83 structure=transparent size=4 clause="C.S0065-B 5.2.95"
//simef:file access=PIN,ADM,ADM,ADM service=6&35
type SMSCAP struct {
	RetryPeriod   time.Duration `ef:"unit=1s"` // zero disables retries
	RetryInterval time.Duration `ef:"unit=1s"`
	SendOnAccess  bool          `ef:"b1"` // the access channel may be used
	SendOnTraffic bool          `ef:"b2"` // a traffic channel may be used
	StandardEMS   bool          `ef:"b3"`
	RFU           uint8         `ef:"rfu"`
	ServiceOption SMSServiceOption
	schema.Frame
}

// SMSServiceOption is the service option preferred for a traffic channel.
//
//simef:enum
type SMSServiceOption uint8

// The service options.
const (
	SMSServiceOptionDefault SMSServiceOption = iota
	SMSServiceOption6                        // "so6"
	SMSServiceOption14                       // "so14"
)
