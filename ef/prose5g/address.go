package prose5g

import (
	"net/netip"
	"slices"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/forms"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

// Address is a domain name, or an IPv4 address, an IPv6 address or both (figures
// 5.3.2.17 and 5.7.2.1).
type Address struct {
	IPv4 netip.Addr `json:"ipv4,omitzero"`
	IPv6 netip.Addr `json:"ipv6,omitzero"`
	FQDN nas.APN    `json:",omitzero"`
}

func (a *Address) addressType() AddressType {
	switch {
	case a.IPv4.IsValid() && a.IPv6.IsValid():
		return AddressIPv4v6
	case a.IPv4.IsValid():
		return AddressIPv4
	case a.IPv6.IsValid():
		return AddressIPv6
	}
	return AddressFQDN
}

// addressLayout is what an address's bytes depend on.
type addressLayout struct {
	kind       AddressType
	nameLength int // the size of the length before a domain name: 0 or 1
}

// sizes returns how many bytes the two IP addresses take.
func (l *addressLayout) sizes() (v4, v6 int) {
	if l.kind == AddressIPv4 || l.kind == AddressIPv4v6 {
		v4 = 4
	}
	if l.kind == AddressIPv6 || l.kind == AddressIPv4v6 {
		v6 = 16
	}
	return v4, v6
}

func (l *addressLayout) read(a *Address, b []byte) error {
	v4, v6 := l.sizes()
	a.IPv4, a.IPv6 = netip.Addr{}, netip.Addr{}
	switch {
	case l.kind == AddressFQDN && (l.nameLength == 0 || len(b) > 0 && int(b[0]) == len(b)-1):
		return a.FQDN.UnmarshalBinary(b[l.nameLength:])
	case v4+v6 == 0 || len(b) != v4+v6:
		return fault.Invalid("the address does not have its type's size")
	}
	a.IPv4, _ = netip.AddrFromSlice(b[:v4])
	a.IPv6, _ = netip.AddrFromSlice(b[v4:])
	a.FQDN = ""
	return nil
}

// write does not look at l.kind, which may have been edited along with the bytes.
func (l *addressLayout) write(a *Address, b []byte) (_ []byte, err error) {
	if a.addressType() == AddressFQDN {
		b = append(b, "\x00"[:l.nameLength]...)
		start := len(b)
		if b, err = a.FQDN.AppendBinary(b); err != nil || l.nameLength == 0 {
			return b, err
		}
		return codec.EndLV(b, start, l.nameLength)
	}
	if a.FQDN != "" {
		return nil, codec.In(codec.Only("there is no IP address"), "fqdn")
	}
	if a.IPv4.IsValid() {
		if b, err = codec.AppendAddr(b, a.IPv4, 4); err != nil {
			return nil, codec.In(err, "ipv4")
		}
	}
	if a.IPv6.IsValid() {
		if b, err = codec.AppendAddr(b, a.IPv6, 16); err != nil {
			return nil, codec.In(err, "ipv6")
		}
	}
	return b, nil
}

func (l *addressLayout) spans(_ *Address, b []byte) ([]schema.Span, error) {
	v4, v6 := l.sizes()
	spans := []schema.Span{
		{Field: "ipv4", Role: schema.RoleValue, Bits: 8 * v4},
		{Field: "ipv6", Role: schema.RoleValue, Bit: 8 * v4, Bits: 8 * v6},
	}
	if l.kind == AddressFQDN {
		spans = []schema.Span{
			{Field: "fqdn", Role: schema.RoleLength, Bits: 8 * l.nameLength},
			{Field: "fqdn", Role: schema.RoleValue, Bit: 8 * l.nameLength, Bits: 8 * (len(b) - l.nameLength)},
		}
	}
	return slices.DeleteFunc(spans, func(s schema.Span) bool { return s.Bits == 0 }), nil
}

func validateAddress(a *Address) []schema.Finding {
	var c schema.Checker
	if a.addressType() == AddressFQDN {
		c.Error("fqdn", a.FQDN.Validate())
	}
	return c.Findings
}

// walk visits an address whose bytes may start with a length of the given width. If
// the parsed form was edited, l.kind becomes its type.
func (l *addressLayout) walk(w *forms.Walk, key string, width int, raw *schema.Bytes, parsed **Address) bool {
	old := *raw
	return forms.Pair(w, key, raw, parsed, forms.Coding[Address]{
		Width: width, Decode: l.read, Append: l.write, Explain: l.spans, Validate: validateAddress,
		Fits: func(a *Address) bool { return l.kind == a.addressType() },
		Adopt: func(a *Address) error {
			// The old bytes fitted the old type, so if they fit no longer, that was edited.
			if old != nil && l.kind != a.addressType() && l.read(new(Address), old) != nil &&
				(len(old) < width || l.read(new(Address), old[width:]) != nil) {
				return fault.Invalid("this and the address type were both edited, and disagree")
			}
			l.kind = a.addressType()
			return nil
		},
	})
}

func (v *DD) walkDDNMF(w *forms.Walk) {
	var layout addressLayout
	var raw schema.Bytes
	if v.DDNMF != nil {
		layout.kind, raw = v.DDNMF.Type, codec.Present(v.DDNMF.Address)
	}
	if layout.walk(w, "ddnmf.address", 1, &raw, &v.Parsed.DDNMFAddress) {
		if v.DDNMF = nil; raw != nil {
			v.DDNMF = &DDNMF{Type: layout.kind, Address: raw}
		}
	}
}

// reportingAddressTypes gives the type for Indicators.AddressType less one.
var reportingAddressTypes = [...]AddressType{AddressIPv4, AddressIPv6, AddressFQDN, AddressIPv4v6}

// reportingAddressType returns a type that is not valid for a reserved code.
func reportingAddressType(code uint8) AddressType {
	if code < 1 || int(code) > len(reportingAddressTypes) {
		return 0xFF
	}
	return reportingAddressTypes[code-1]
}

func (v *UIR) walkAddress(w *forms.Walk) {
	layout := addressLayout{kind: reportingAddressType(v.Indicators.AddressType), nameLength: 1}
	if layout.walk(w, "address", 0, &v.Address, &v.Parsed.Address) && v.Address != nil {
		v.Indicators.AddressType = uint8(slices.Index(reportingAddressTypes[:], layout.kind) + 1)
	}
}
