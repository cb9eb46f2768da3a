package ef

import (
	"slices"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// CCP1 is a record of EF CCP1, the bearer capability for a call to a phonebook entry
// (TS 31.102 4.4.2.11).
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=15.. clause="TS 31.102 4.4.2.11" access=PIN,PIN,ADM,ADM default=(FF)
type CCP1 struct {
	Bearer BearerCapability
	schema.Frame
}

// CCP2 is a record of EF CCP2, the bearer for a call to a number outside the phonebook
// (TS 31.102 4.2.38). It has the fields of [CCP1].
//
//simef:file path=USIM/6F4F structure=linear_fixed sfi=16 size=15.. clause="TS 31.102 4.2.38"
//simef:file access=PIN,PIN,ADM,ADM service=14 default=(FF)
type CCP2 CCP1

// ECCP is a record of EF ECCP, the bearer capability for a call to a phonebook entry, as a
// GSM terminal reads it (TS 31.102 4.5.3). It is where such a terminal finds the first
// EF CCP1 of a phonebook. It has the fields of [CCP1].
//
//simef:file path=3F00/7F10/6F4F structure=linear_fixed size=15.. clause="TS 31.102 4.5.3"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:48 default=(FF)
type ECCP CCP1

// BearerCapability is the element of TS 24.008 10.5.4.5 with its length and without
// its identifier.
//
// Each pointer is one octet, and nil if absent. An octet needs those before it in
// its group (5b needs 5a and 5), and the first of each earlier group (5 needs 4
// and 3). The extension bits follow from that.
//
//simef:part
type BearerCapability struct {
	Channel      *BearerChannel      `ef:"none" json:",omitempty"`       // octet 3
	Speech       []BearerSpeech      `ef:"count=1" json:",omitempty"`    // 3a, 3b and so on, best first
	Transfer     *BearerTransfer     `ef:"none" json:",omitempty"`       // 4
	Access       *BearerAccess       `ef:"none" json:",omitempty"`       // 5
	Other        *BearerOther        `ef:"none" json:",omitempty"`       // 5a
	V120         *BearerV120         `ef:"none" json:"v120,omitempty"`   // 5b
	Layer1       *BearerLayer1       `ef:"none" json:"layer1,omitempty"` // 6
	Serial       *BearerSerial       `ef:"none" json:",omitempty"`       // 6a
	Clock        *BearerClock        `ef:"none" json:",omitempty"`       // 6b
	Modem        *BearerModem        `ef:"none" json:",omitempty"`       // 6c
	FixedNetwork *BearerFixedNetwork `ef:"none" json:",omitempty"`       // 6d
	Traffic      *BearerTraffic      `ef:"none" json:",omitempty"`       // 6e
	AirInterface *BearerAirInterface `ef:"none" json:",omitempty"`       // 6f
	EDGE         *BearerEDGE         `ef:"none" json:",omitempty"`       // 6g
	Layer2       *BearerLayer2       `ef:"none" json:"layer2,omitempty"` // 7
	// Trailing is what follows octet 7, or everything from a group that is
	// unfinished or has more octets than these.
	Trailing schema.Bytes `ef:"extra"`
}

// The tags of BearerCapability describe its flat form: each octet has a place of
// its own, with b8 clear if it is present and FF if not, and the speech octets have
// a count.
const (
	lastOfGroup = 0x80 // the extension bit
	absentOctet = 0xFF // in the flat form
	// mostBearerOctets is the longest element, less its identifier and length.
	mostBearerOctets = 14
	// flatBearerRoom holds the flat form of any element.
	flatBearerRoom = 255 + 16
)

// laterBearerGroups returns the JSON keys of the octets of groups 4 to 7.
func laterBearerGroups() (keys [13]string, sizes [4]int) {
	return [...]string{
		"transfer",
		"access", "other", "v120",
		"layer1", "serial", "clock", "modem", "fixed_network", "traffic", "air_interface", "edge",
		"layer2",
	}, [...]int{1, 3, 8, 1}
}

// bearerGroupLen returns the length of the group that starts b, or 0 if none ends.
func bearerGroupLen(b []byte) int {
	return 1 + slices.IndexFunc(b, func(c byte) bool { return c&lastOfGroup != 0 })
}

// flattenBearer appends the flat form of the contents of an element.
func flattenBearer(flat, b []byte) []byte {
	n := bearerGroupLen(b)
	if n == 0 {
		flat = append(flat, absentOctet, 0)
	} else {
		flat = append(flat, b[0]&^lastOfGroup, byte(n-1))
		flat, b = append(flat, b[1:n]...), b[n:]
		flat[len(flat)-1] &^= lastOfGroup
	}
	_, sizes := laterBearerGroups()
	for _, size := range sizes {
		if n > 0 {
			n = bearerGroupLen(b)
		}
		if n > size {
			n = 0
		}
		for _, c := range b[:n] {
			flat = append(flat, c&^lastOfGroup)
		}
		flat, b = codec.Repeat(flat, absentOctet, size-n), b[n:]
	}
	return append(flat, b...)
}

// unflattenBearer appends the contents of the element that has the flat form.
func unflattenBearer(b, flat []byte) ([]byte, error) {
	speech, open := flat[2:2+int(flat[1])], flat[0] != absentOctet
	if open {
		b = append(append(b, flat[0]), speech...)
		b[len(b)-1] |= lastOfGroup
	} else if len(speech) > 0 {
		return nil, codec.In(codec.Only("channel is"), "speech")
	}
	flat = flat[2+len(speech):]
	keys, sizes := laterBearerGroups()
	first, needs := 0, "channel"
	for _, size := range sizes {
		for i, present := first, open; i < first+size; i++ {
			switch {
			case flat[i] == absentOctet:
				present = false
			case !present:
				return nil, codec.In(codec.Only(needs+" is"), keys[i])
			case i+1 < first+size && flat[i+1] != absentOctet:
				b = append(b, flat[i])
			default:
				b = append(b, flat[i]|lastOfGroup)
			}
			needs = keys[i]
		}
		open, needs = flat[first] != absentOctet, keys[first]
		first += size
	}
	return append(b, flat[first:]...), nil
}

// CutBinary decodes the element at the start of b, and returns what follows it.
func (v *BearerCapability) CutBinary(b []byte) (rest []byte, err error) {
	contents, rest, err := codec.CutLV(b, 1)
	if err != nil {
		return nil, err
	}
	var room [flatBearerRoom]byte
	_, err = decodeBearerCapability(v, flattenBearer(room[:0], contents))
	return rest, err
}

// AppendBinary appends the length and the contents.
func (v BearerCapability) AppendBinary(b []byte) ([]byte, error) {
	var room [flatBearerRoom]byte
	flat, err := appendBearerCapability(room[:0], &v)
	if err != nil {
		return b, err
	}
	out, err := unflattenBearer(append(b, 0), flat)
	if err == nil {
		out, err = codec.EndLV(out, len(b)+1, 1)
	}
	if err != nil {
		return b, err
	}
	var again [flatBearerRoom]byte
	if len(v.Trailing) > 0 && !slices.Equal(flat, flattenBearer(again[:0], out[len(b)+1:])) {
		return b, fault.Invalid("these bytes would be read as fields").In("trailing")
	}
	return out, nil
}

// Validate lists the departures from TS 24.008 10.5.4.5.
func (v BearerCapability) Validate() []schema.Finding {
	c := schema.Checker{Clause: "TS 24.008 10.5.4.5"}
	c.Required("channel", v.Channel != nil)
	validateBearerCapability(&c, &v)
	if b, err := v.AppendBinary(nil); err == nil && len(b)-1 > mostBearerOctets {
		c.Errorf("", "the contents have %d bytes, want at most %d", len(b)-1, mostBearerOctets)
	}
	for i, s := range v.Speech {
		if i > 0 && s.CTM && !s.OtherUse {
			c.Warnf(fault.Index("speech", i)+".ctm", "this bit is spare after the first speech octet")
		}
	}
	return c.Findings
}

// Explain decodes the element in b and returns its spans in order. It ignores the
// receiver.
func (BearerCapability) Explain(b []byte) ([]schema.Span, error) {
	var v BearerCapability
	if _, err := v.CutBinary(b); err != nil {
		return nil, err
	}
	flat := flattenBearer(nil, b[1:1+int(b[0])])
	t := schema.NewTrace(flat)
	if _, err := traceBearerCapability(t, &v, flat); err != nil {
		return nil, err
	}
	spans := []schema.Span{{Role: schema.RoleLength, Bits: 8}}
	end, trailing := 8, len(flat)-len(v.Trailing)
	for _, s := range t.Spans() {
		if i := s.Bit / 8; i == 1 || i < trailing && flat[i] == absentOctet {
			continue // only the flat form has it
		}
		if s.Role == schema.RoleConstant {
			s.Role = schema.RolePresence
		}
		s.Bit, end = end, end+s.Bits
		spans = append(spans, s)
	}
	return spans, nil
}
