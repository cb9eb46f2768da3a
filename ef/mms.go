package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// MMSImplementations is a set of ways to carry multimedia messages (TS 31.102 4.2.67).
//
//simef:flags prefix=MMS
type MMSImplementations uint8

// The implementations. Only 3GPP2 uses the last two.
const (
	MMSWAP   MMSImplementations = 1 << iota // "wap"
	MMSMIMAP                                // "m_imap"
	MMSSIP                                  // "sip"
)

// MMSRetrieval is what became of the message that a notification announces.
//
//simef:enum prefix=MMS
type MMSRetrieval uint8

// The states of retrieval.
const (
	MMSNotRetrieved MMSRetrieval = iota
	MMSRetrieved
	MMSRejected
	MMSForwarded
)

// MMSN is a record of EF MMSN, the notification of a multimedia message (TS 31.102
// 4.2.67).
//
//simef:file path=USIM/6FCE structure=linear_fixed size=4.. clause="TS 31.102 4.2.67"
//simef:file access=PIN,PIN,ADM,ADM service=52 default=000000(FF) unused=000000(FF)
type MMSN struct {
	Used           bool         `ef:"b1"` // false for free space, whatever the other fields hold
	Read           bool         `ef:"b2"`
	Retrieval      MMSRetrieval `ef:"b4-b3"`
	RFU            uint8        `ef:"rfu"`
	RFU2           uint8        `ef:"rfu"` // byte 2
	Implementation MMSImplementations
	// Notification is coded by the implementation: for WAP, by the OMA MMS
	// encapsulation protocol. Trailing FF counts as padding.
	Notification schema.Bytes `ef:"pad,unparsed"`
	Extension    schema.Link  // in EF EXT8
	schema.Frame
}

// EXT8 is a record of EF EXT8, the continuation of a notification in EF MMSN
// (TS 31.102 4.2.68).
//
//simef:file path=USIM/6FCF structure=linear_fixed size=3.. clause="TS 31.102 4.2.68"
//simef:file access=PIN,PIN,ADM,ADM service=53 default=00(FF) unused=00(FF)
type EXT8 struct {
	Type ExtensionType // ExtensionDigits, which the clause calls additional data
	// Data is the next part of the notification, and means nothing alone.
	Data schema.Bytes `json:",omitempty"`
	// Raw is extension data that is not a count, that many bytes and padding. It
	// lacks trailing FF.
	Raw  schema.Bytes `json:",omitempty"`
	Next schema.Link
	schema.Frame
}

const ext8LeastSize = 3

func (v *EXT8) decode(b []byte) ([]byte, error) {
	if len(b) < ext8LeastSize {
		return nil, codec.Need(b, ext8LeastSize)
	}
	if codec.All(b, 0) {
		return nil, errZeroed
	}
	data := b[1 : len(b)-1]
	v.Type, v.Data, v.Raw = ExtensionType(b[0]), v.Data[:0], v.Raw[:0]
	if n := int(data[0]); n > 0 && n < len(data) && codec.All(data[1+n:], 0xFF) {
		v.Data = append(v.Data, data[1:1+n]...)
	} else {
		v.Raw = append(v.Raw, codec.Trim(data, 0xFF)...)
	}
	return b[len(b):], v.Next.UnmarshalBinary(b[len(b)-1:])
}

func (v *EXT8) encode(b []byte) (_ []byte, err error) {
	b = append(b, byte(v.Type))
	start, field := len(b), "raw"
	switch {
	case len(v.Data) == 0:
		b = append(b, v.Raw...)
	case len(v.Raw) > 0:
		return nil, codec.In(codec.Only("data is not"), field)
	default:
		field = "data"
		b, err = codec.EndLV(append(append(b, 0), v.Data...), start+1, 1)
	}
	if err == nil {
		b, err = codec.Stretch(b, start, max(min(v.Size, schema.MaxSize), ext8LeastSize)-2, v.Size != 0, 0xFF)
	}
	if err != nil {
		return nil, codec.In(err, field)
	}
	return v.Next.AppendBinary(b)
}

func (v *EXT8) check(c *schema.Checker) {
	switch {
	case v.Type == ExtensionFree:
	case v.Type != ExtensionDigits:
		c.Errorf("type", "%s, want additional data (digits)", v.Type)
	case len(v.Data) == 0:
		c.Errorf("data", "the record does not hold a count and that many bytes")
	}
}

func (v *EXT8) explain(t *schema.Trace, b []byte) {
	t.Value(b[:1], "type")
	if len(v.Data) > 0 {
		t.Before(schema.RoleLength, b[1:], b[2:], "data")
		t.Value(b[2:2+len(v.Data)], "data")
	} else {
		t.Value(b[1:1+len(v.Raw)], "raw")
	}
	t.Value(b[len(b)-1:], "next")
}

// MMSConnectivity is one set of parameters for reaching an MMS relay.
//
//simef:codec clause="TS 31.102 4.2.69"
type MMSConnectivity struct {
	Implementation MMSImplementations `ef:"tag=80"`
	URI            string             `ef:"tag=81"` // of the relay or server
	// AuthenticationMechanism is for M-IMAP and SIP, and is coded by 3GPP2 X.S0016.
	AuthenticationMechanism schema.Bytes    `ef:"tag=84,optional,unparsed"`
	UserName                *string         `ef:"tag=85,optional"`                   // for M-IMAP and SIP
	Bearers                 []MMSBearer     `ef:"tag=82,repeated" json:",omitempty"` // for WAP, best first
	Gateway                 *MMSGateway     `ef:"tag=83,optional"`
	Unknown                 []schema.Object `ef:"unknown"`
}

func (v *MMSConnectivity) check(c *schema.Checker) {
	if v.Implementation&MMSWAP == 0 && len(v.Bearers) > 0 {
		c.Errorf("bearers", "present, but the implementation is not WAP")
	}
	if v.Implementation&(MMSMIMAP|MMSSIP) != 0 {
		return
	}
	if v.AuthenticationMechanism != nil {
		c.Errorf("authentication_mechanism", "present, but the implementation is neither M-IMAP nor SIP")
	}
	if v.UserName != nil {
		c.Errorf("user_name", "present, but the implementation is neither M-IMAP nor SIP")
	}
}

// MMSICP is EF MMSICP, the issuer's MMS settings: the server (MMSC), gateway and APN
// (TS 31.102 4.2.69).
//
//simef:file path=USIM/6FD0 structure=transparent size=1.. clause="TS 31.102 4.2.69"
//simef:file access=PIN,ADM,ADM,ADM service=52 default=(FF)
type MMSICP struct {
	Entries []MMSConnectivity `ef:"tag=AB,repeated"` // the first is the default
	Unknown []schema.Object   `ef:"unknown"`
	schema.Frame
}

// MMSUCP is EF MMSUCP, the user's MMS settings: the server (MMSC), gateway and APN
// (TS 31.102 4.2.71). It has the fields of [MMSICP].
//
//simef:file path=USIM/6FD2 structure=transparent size=1.. clause="TS 31.102 4.2.71"
//simef:file access=PIN,PIN/PIN2,ADM,ADM service=52&55 default=(FF)
type MMSUCP MMSICP

// MMSUP is a record of EF MMSUP, a profile of the user's preferences for multimedia
// messages (TS 31.102 4.2.70).
//
//simef:file path=USIM/6FD1 structure=linear_fixed size=1.. clause="TS 31.102 4.2.70"
//simef:file access=PIN,PIN,ADM,ADM service=52 default=(FF)
type MMSUP struct {
	Implementation MMSImplementations `ef:"tag=80"`
	Name           *alpha.Text        `ef:"tag=81,optional,required"`
	Preferences    *MMSPreferences    `ef:"tag=82,optional,required"`
	Unknown        []schema.Object    `ef:"unknown"`
	schema.Frame
}

func (v *MMSUP) check(c *schema.Checker) {
	if v.Implementation&MMSWAP != 0 && v.Preferences != nil {
		c.Enter("preferences")
		checkMMSTrailing(c, len(v.Preferences.Trailing))
		c.Leave()
	}
}
