package ef

import (
	"strings"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/smsnumber"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/sms"
)

// SMSStatus is the state of a record of EF SMS (TS 31.102 4.2.25).
//
//simef:enum prefix=SMS
type SMSStatus uint8

// The states. The last three are for a sent message that asked for a status report.
const (
	SMSFree           SMSStatus = 0x00
	SMSRead           SMSStatus = 0x01
	SMSUnread         SMSStatus = 0x03
	SMSSent           SMSStatus = 0x05
	SMSToSend         SMSStatus = 0x07
	SMSReportAwaited  SMSStatus = 0x0D
	SMSReportReceived SMSStatus = 0x15
	SMSReportStored   SMSStatus = 0x1D // in EF SMSR
)

// IsFree reports whether the record is free space, as it is for any even value.
func (s SMSStatus) IsFree() bool { return s&0x01 == 0 }

// IsOutgoing reports whether the record holds a message from the terminal.
func (s SMSStatus) IsOutgoing() bool { return s&SMSSent == SMSSent }

const (
	smsStatusMask  = 0x1F
	smsFreeBits    = 0x1E
	smsAddressSize = 12
	smsSize        = 176
	smsTypeMask    = 0x03 // in the first byte of a message
	smsTypeCommand = 0x02
)

// SMS is a record of EF SMS, a stored SMS, or text message (TS 31.102 4.2.25). A free
// record may still hold a deleted one. Any even status is "free" in JSON, where the key
// free_bits has the rest of its value.
//
// The longest service centre address and the longest message exceed the record by
// a byte, which a terminal does not store. Such a record decodes with Message.Clipped
// set. Encoding drops the byte only if that is set, and otherwise gives an error.
//
//simef:file path=USIM/6F3C structure=linear_fixed size=176 clause="TS 31.102 4.2.25"
//simef:file access=PIN,PIN,ADM,ADM service=10 default=00(FF) unused=00(FF)
type SMS struct {
	Status        SMSStatus
	RFU           uint8      `json:",omitempty"` // b8 to b6 of the status byte, in their places
	ServiceCentre bcd.Number `json:",omitzero"`
	Message       sms.TPDU   `json:",omitzero"`
	// Raw is all that follows the status, less trailing FF, where it does not start
	// with a service centre address.
	Raw schema.Bytes `json:",omitempty"`
	schema.Frame
}

// cutServiceCentre splits off an address of TS 24.011 8.2.5, whose length counts
// bytes. It reports false for one that would not encode to the same bytes.
func cutServiceCentre(b []byte) (n bcd.Number, rest []byte, ok bool) {
	if len(b) == 0 || int(b[0]) >= min(len(b), smsAddressSize) {
		return n, b, false
	}
	value := b[1 : 1+b[0]]
	if len(value) > 1 && value[len(value)-1] == 0xFF || n.UnmarshalBinary(value) != nil {
		return bcd.Number{}, b, false
	}
	return n, b[1+len(value):], true
}

func appendServiceCentre(b []byte, n bcd.Number) ([]byte, error) {
	if digits, most := n.Digits().Len(), 2*(smsAddressSize-2); digits > most {
		return nil, codec.In(codec.Overflow(digits, most, "digit"), "service_centre")
	}
	start := len(b) + 1
	b, err := n.AppendBinary(append(b, 0))
	if err != nil {
		return nil, codec.In(err, "service_centre")
	}
	return codec.EndLV(b, start, 1)
}

// errZeroed refuses a record of all 00, which is then unused. It would otherwise
// read as a message, as parameters that are all present or as a link to record 0.
var errZeroed = fault.ErrInvalid

func (v *SMS) decode(b []byte) ([]byte, error) {
	if codec.All(b, 0) {
		return nil, errZeroed
	}
	v.Status, v.RFU, v.Raw = SMSStatus(b[0]&smsStatusMask), b[0]&^smsStatusMask, v.Raw[:0]
	centre, rest, ok := cutServiceCentre(b[1:])
	v.ServiceCentre = centre
	if ok && (!centre.IsZero() || !codec.All(rest, 0xFF)) {
		return v.cutMessage(rest)
	}
	v.Message, v.Raw = sms.TPDU{}, append(v.Raw, codec.Trim(b[1:], 0xFF)...)
	return b[1+len(v.Raw):], nil
}

// cutMessage decodes the message that starts b. From the terminal, the type bits of a
// status report mean a command (TS 23.040 9.2.3.1).
func (v *SMS) cutMessage(b []byte) ([]byte, error) {
	if v.Status.IsOutgoing() && len(b) > 0 && b[0]&smsTypeMask == smsTypeCommand {
		command := codec.Reuse(v.Message.Command)
		if rest, err := command.CutBinary(b); err == nil {
			v.Message = sms.TPDU{Command: command}
			return rest, nil
		}
	}
	return v.Message.CutBinary(b)
}

func (v *SMS) encode(b []byte) (_ []byte, err error) {
	start := len(b)
	b = append(b, byte(v.Status)|v.RFU)
	switch {
	case v.Status > smsStatusMask:
		return nil, codec.In(codec.Range(int64(v.Status), smsStatusMask), "status")
	case v.RFU&smsStatusMask != 0:
		return nil, codec.In(codec.Mask(uint64(v.RFU), 0xFF&^smsStatusMask), "rfu")
	case v.ServiceCentre.IsZero() && v.Message.IsZero():
		return append(b, v.Raw...), nil
	case len(v.Raw) > 0:
		return nil, codec.In(codec.Only("neither service_centre nor message is"), "raw")
	}
	if b, err = appendServiceCentre(b, v.ServiceCentre); err != nil {
		return nil, err
	}
	if b, err = v.Message.AppendBinary(b); err != nil {
		return nil, codec.In(err, "message")
	}
	if v.Message.Clipped && v.Message.Submit != nil && len(b)-start == smsSize+1 && v.Size <= smsSize {
		b = b[:len(b)-1]
	}
	return b, nil
}

func (v *SMS) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(v.RFU), 0)
	if v.Status.IsFree() {
		return
	}
	c.Defined("status", v.Status)
	smsnumber.Check(c, "service_centre", v.ServiceCentre)
	c.Include("message", v.Message.Validate())
	submit, command := v.Message.Submit, v.Message.Command
	switch {
	case len(v.Raw) > 0:
		c.Errorf("raw", "kept as bytes: the record does not start with a service centre address")
	case v.Message.IsZero():
		c.Errorf("message", "the record is in use, but has no message")
	case len(v.Message.Raw) == 0 && v.Status.IsOutgoing() != (submit != nil || command != nil):
		c.Errorf("status", "%s does not suit the type of the message", v.Status)
	case v.Status == SMSToSend && submit != nil && submit.Reference != 0xFF:
		c.Errorf("message.submit.reference", "%d, want 255 until the message is sent", submit.Reference)
	case v.Status == SMSToSend && command != nil && command.Reference != 0xFF:
		c.Errorf("message.command.reference", "%d, want 255 until the message is sent", command.Reference)
	}
}

func (v *SMS) explain(t *schema.Trace, b []byte) {
	t.Mask(schema.RoleValue, b[:1], 0xFF&^smsStatusMask, false, "rfu")
	t.Mask(schema.RoleValue, b[:1], smsStatusMask, false, "status")
	if v.ServiceCentre.IsZero() && v.Message.IsZero() {
		t.Value(b[1:], "raw")
		return
	}
	end := 2 + int(b[1])
	t.Before(schema.RoleLength, b[1:], b[2:], "service_centre")
	t.Value(b[2:end], "service_centre")
	if v.Message.Command != nil {
		t.Include(v.Message.Command.Explain, b[end:], "message.command")
	} else {
		t.Include(v.Message.Explain, b[end:], "message")
	}
}

// smsFields is SMS without its JSON methods.
type smsFields SMS

// MarshalJSON implements [encoding/json.Marshaler].
func (v SMS) MarshalJSON() ([]byte, error) {
	status := v.Status
	if status&^smsFreeBits == 0 {
		v.Status = SMSFree
	}
	n, err := jsonx.Tree((*smsFields)(&v), false)
	if err != nil {
		return nil, err
	}
	if status != v.Status {
		n.Set("free_bits", jsonx.NewUint(uint64(status)))
	}
	smsnumber.SpellNumber(&n, "service_centre")
	return n.Compact(), nil
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (v *SMS) UnmarshalJSON(data []byte) error {
	var freeBits uint8
	err := jsonx.UnmarshalEdited(data, v, func(n *jsonx.Node) error {
		smsnumber.UnspellNumber(n, "service_centre")
		bits, _ := n.Get("free_bits")
		if n.Delete("free_bits"); bits.Kind == jsonx.Null {
			return nil
		}
		if err := bits.Decode(&freeBits); err != nil {
			return codec.In(err, "free_bits")
		}
		if freeBits&^smsFreeBits != 0 {
			return fault.Invalid("want an even number up to %d, not %d", smsFreeBits, freeBits).In("free_bits")
		}
		return nil
	})
	if err == nil && v.Status == SMSFree {
		v.Status = SMSStatus(freeBits)
	}
	return codec.Error("SMS", nil, err)
}

// SMSR is a record of EF SMSR, the status report (delivery report) of a short message
// (TS 31.102 4.2.32).
//
//simef:file path=USIM/6F47 structure=linear_fixed size=30 clause="TS 31.102 4.2.32"
//simef:file access=PIN,PIN,ADM,ADM service=11 default=00(FF) unused=00(FF)
type SMSR struct {
	Record  uint8    // of the message in EF SMS; 0 if this record is empty
	Message sms.TPDU `json:",omitzero"`
	schema.Frame
}

func (v *SMSR) decode(b []byte) ([]byte, error) {
	if codec.All(b, 0) {
		return nil, errZeroed
	}
	v.Record = b[0]
	return v.Message.CutBinary(b[1:])
}

func (v *SMSR) encode(b []byte) ([]byte, error) {
	if v.Message.Command != nil {
		return nil, fault.Invalid("this file cannot hold a command").In("message.command")
	}
	b, err := v.Message.AppendBinary(append(b, v.Record))
	if err != nil {
		return nil, codec.In(err, "message")
	}
	return b, nil
}

func (v *SMSR) check(c *schema.Checker) {
	if v.Record == 0 {
		return
	}
	c.Include("message", v.Message.Validate())
	if v.Message.StatusReport == nil && len(v.Message.Raw) == 0 {
		c.Errorf("message", "the record is in use, but has no status report")
	}
}

func (v *SMSR) explain(t *schema.Trace, b []byte) {
	t.Value(b[:1], "record")
	t.Include(v.Message.Explain, b[1:], "message")
}

// SMSS is EF SMSS, the last SMS reference number, and whether the memory for messages is
// full (TS 31.102 4.2.28).
//
//simef:file path=USIM/6F43 structure=transparent size=2.. clause="TS 31.102 4.2.28"
//simef:file access=PIN,PIN,ADM,ADM service=10 default=(FF) unused=never
type SMSS struct {
	LastReference uint8 // the TP-MR of the last message sent
	// MemoryExceeded says that the network is to be told when there is room again.
	MemoryExceeded bool  `ef:"b1,invert"`
	RFU            uint8 `ef:"rfu=FE"`
	schema.Frame
}

// PSISMSC is a record of EF PSISMSC, the SIP or tel URI of the service centre (SMSC) for
// SMS over IMS (TS 31.102 4.5.9).
//
//simef:file path=3F00/7F10/6FE5 structure=linear_fixed size=1.. clause="TS 31.102 4.5.9"
//simef:file access=PIN,PIN,ADM,ADM service=USIM/6F38:12&USIM/6F38:91
type PSISMSC struct {
	URI     string          `ef:"tag=80"` // a SIP or tel URI
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *PSISMSC) check(c *schema.Checker) {
	scheme, _, found := strings.Cut(strings.ToLower(v.URI), ":")
	if v.URI != "" && (!found || scheme != "sip" && scheme != "sips" && scheme != "tel") {
		c.Errorf("uri", "%q is neither a SIP nor a tel URI", v.URI)
	}
}
