package ef

import (
	"time"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/smsnumber"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/sms"
)

// SMSP is a record of EF SMSP, the SMS service centre (SMSC) number and other defaults for
// sending text messages (TS 31.102 4.2.27). A parameter that is zero or nil is absent, and
// the indicators follow from that.
//
//simef:file path=USIM/6F42 structure=linear_fixed size=28.. clause="TS 31.102 4.2.27"
//simef:file access=PIN,PIN,ADM,ADM service=12 default=(FF)
type SMSP struct {
	Name          alpha.Text
	Destination   sms.Address `json:",omitzero"`
	ServiceCentre bcd.Number  `json:",omitzero"`
	Protocol      *uint8      `show:"hex"` // TP-PID; 0 for an ordinary message
	Coding        *sms.DataCoding
	Validity      time.Duration `json:",omitempty"` // one that [sms.RelativeCode] takes

	// RFU is those of b8 to b6 of the indicators that are not 1, in their places.
	RFU uint8 `json:",omitempty" show:"ones=E0"`
	// Each of these marks an address present although the card holds none that can be read.
	DestinationMarked   bool `json:",omitempty"`
	ServiceCentreMarked bool `json:",omitempty"`
	// Ignored is the 27 bytes after the indicators, with FF in place of the parameters
	// above and less trailing FF. Cards often keep a value that they mark absent.
	Ignored schema.Bytes `json:",omitempty"`
	schema.Frame
}

// The places of the parameters after the indicators, and their size.
const (
	smspDestination   = 0
	smspServiceCentre = smspDestination + smsAddressSize
	smspProtocol      = smspServiceCentre + smsAddressSize
	smspCoding        = smspProtocol + 1
	smspValidity      = smspCoding + 1
	smspSize          = smspValidity + 1
)

// The parameter indicators. The card has 0 for a parameter that is present.
const (
	smspHasDestination = 1 << iota
	smspHasServiceCentre
	smspHasProtocol
	smspHasCoding
	smspHasValidity
	smspReserved = 0xE0
)

func (v *SMSP) decode(b []byte) ([]byte, error) {
	width := len(b) - 1 - smspSize
	if width < 0 {
		return nil, codec.Need(b, 1+smspSize)
	}
	if codec.All(b, 0) {
		return nil, errZeroed
	}
	if err := v.Name.UnmarshalPadded(b[:width]); err != nil {
		return nil, codec.At(err, b, "name")
	}
	present, values := ^b[width], b[width+1:]
	ignored := [smspSize]byte(values)
	claim := func(from, to int) { codec.Repeat(ignored[:from], 0xFF, to-from) }

	v.RFU = present & smspReserved
	destination := v.Destination
	v.Destination, v.ServiceCentre = sms.Address{}, bcd.Number{}
	if present&smspHasDestination != 0 && values[smspDestination] != 0xFF {
		if rest, err := destination.CutBinary(values[:smspServiceCentre]); err == nil {
			v.Destination = destination
			claim(smspDestination, smspServiceCentre-len(rest))
		}
	}
	if present&smspHasServiceCentre != 0 {
		if centre, rest, ok := cutServiceCentre(values[smspServiceCentre:smspProtocol]); ok && !centre.IsZero() {
			v.ServiceCentre = centre
			claim(smspServiceCentre, smspProtocol-len(rest))
		}
	}
	v.DestinationMarked = present&smspHasDestination != 0 && v.Destination.IsZero()
	v.ServiceCentreMarked = present&smspHasServiceCentre != 0 && v.ServiceCentre.IsZero()

	protocol, coding := v.Protocol, v.Coding
	v.Protocol, v.Coding, v.Validity = nil, nil, 0
	if present&smspHasProtocol != 0 {
		v.Protocol = codec.Reuse(protocol)
		*v.Protocol, ignored[smspProtocol] = values[smspProtocol], 0xFF
	}
	if present&smspHasCoding != 0 {
		v.Coding = codec.Reuse(coding)
		*v.Coding, ignored[smspCoding] = sms.DataCodingFrom(values[smspCoding]), 0xFF
	}
	if present&smspHasValidity != 0 {
		v.Validity, ignored[smspValidity] = sms.RelativePeriod(values[smspValidity]), 0xFF
	}
	v.Ignored = append(v.Ignored[:0], codec.Trim(ignored[:], 0xFF)...)
	return b[len(b):], nil
}

func (v *SMSP) encode(b []byte) (_ []byte, err error) {
	switch {
	case v.RFU&^smspReserved != 0:
		return nil, codec.In(codec.Mask(uint64(v.RFU), smspReserved), "rfu")
	case len(v.Ignored) > smspSize:
		return nil, codec.In(codec.Overflow(len(v.Ignored), smspSize, "byte"), "ignored")
	case v.Size > smspSize && v.Size <= schema.MaxSize:
		b, err = v.Name.AppendPadded(b, v.Size-1-smspSize)
	default:
		b, err = v.Name.AppendBinary(b)
	}
	if err != nil {
		return nil, codec.In(err, "name")
	}
	b = append(b, ^v.present())
	b = codec.Repeat(append(b, v.Ignored...), 0xFF, smspSize-len(v.Ignored))
	return b, v.putValues(b[len(b)-smspSize:])
}

// present returns the indicators, with 1 for a parameter that is present.
func (v *SMSP) present() byte {
	return v.RFU |
		smspHasDestination*codec.Bit(v.DestinationMarked || !v.Destination.IsZero()) |
		smspHasServiceCentre*codec.Bit(v.ServiceCentreMarked || !v.ServiceCentre.IsZero()) |
		smspHasProtocol*codec.Bit(v.Protocol != nil) |
		smspHasCoding*codec.Bit(v.Coding != nil) |
		smspHasValidity*codec.Bit(v.Validity != 0)
}

// eraseAddress clears an ignored address that a new one replaces. What is ignored
// after an address that was read starts with FF, and stays.
func eraseAddress(slot []byte) {
	if slot[0] != 0xFF {
		codec.Repeat(slot[:0], 0xFF, len(slot))
	}
}

// putValues writes each parameter that is present in its place.
func (v *SMSP) putValues(values []byte) (err error) {
	if !v.Destination.IsZero() {
		eraseAddress(values[smspDestination:smspServiceCentre])
		if _, err = v.Destination.AppendBinary(values[:smspDestination]); err != nil {
			return codec.In(err, "destination")
		}
	}
	if !v.ServiceCentre.IsZero() {
		eraseAddress(values[smspServiceCentre:smspProtocol])
		if _, err = appendServiceCentre(values[:smspServiceCentre], v.ServiceCentre); err != nil {
			return err
		}
	}
	if v.Protocol != nil {
		values[smspProtocol] = *v.Protocol
	}
	if v.Coding != nil {
		if values[smspCoding], err = v.Coding.Byte(); err != nil {
			return codec.In(err, "coding")
		}
	}
	if v.Validity != 0 {
		if values[smspValidity], err = sms.RelativeCode(v.Validity); err != nil {
			return codec.In(err, "validity")
		}
	}
	return nil
}

func (v *SMSP) check(c *schema.Checker) {
	c.Error("name", v.Name.Validate())
	smsnumber.Check(c, "destination.number", v.Destination.Number)
	c.Filler("destination.spare_bits", uint64(v.Destination.SpareBits), 0)
	smsnumber.Check(c, "service_centre", v.ServiceCentre)
	if v.Coding != nil {
		c.Reserved("coding.rfu", uint64(v.Coding.RFU), 0)
	}
	c.Reserved("rfu", uint64(v.RFU^smspReserved), smspReserved)
	if v.DestinationMarked && v.Destination.IsZero() {
		c.Warnf("destination", "marked present, but there is no address")
	}
	if v.ServiceCentreMarked && v.ServiceCentre.IsZero() {
		c.Warnf("service_centre", "marked present, but there is no address")
	}
	if !codec.All(v.Ignored, 0xFF) {
		c.Warnf("ignored", "bytes that no parameter uses are not FF")
	}
}

func (v *SMSP) explain(t *schema.Trace, b []byte) {
	width := len(b) - 1 - smspSize
	indicators, values := b[width:width+1], b[width+1:]
	if name, err := v.Name.MarshalBinary(); err == nil {
		t.Value(b[:min(len(name), width)], "name")
	}
	t.Mask(schema.RoleValue, indicators, smspReserved, false, "rfu")
	for i, p := range [...]struct {
		field    string
		from, to int
		set      bool
	}{
		{"destination", smspDestination, smspServiceCentre, !v.Destination.IsZero()},
		{"service_centre", smspServiceCentre, smspProtocol, !v.ServiceCentre.IsZero()},
		{"protocol", smspProtocol, smspCoding, v.Protocol != nil},
		{"coding", smspCoding, smspValidity, v.Coding != nil},
		{"validity", smspValidity, smspSize, v.Validity != 0},
	} {
		t.Mask(schema.RolePresence, indicators, 1<<i, false, p.field)
		if value := values[p.from:p.to]; p.set {
			t.Value(value, p.field)
		} else {
			t.Value(codec.Trim(value, 0xFF), "ignored")
		}
	}
}

// smspFields is SMSP without its JSON methods.
type smspFields SMSP

// MarshalJSON implements [encoding/json.Marshaler].
func (v SMSP) MarshalJSON() ([]byte, error) {
	n, err := jsonx.Tree((*smspFields)(&v), false)
	if err != nil {
		return nil, err
	}
	smsnumber.SpellAddress(&n, "destination")
	smsnumber.SpellNumber(&n, "service_centre")
	return n.Compact(), nil
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (v *SMSP) UnmarshalJSON(data []byte) error {
	return codec.Error("SMSP", nil, jsonx.UnmarshalEdited(data, v, func(n *jsonx.Node) error {
		smsnumber.UnspellNumber(n, "service_centre")
		return smsnumber.UnspellAddress(n, "destination")
	}))
}
