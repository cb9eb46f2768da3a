package csim

import (
	"math"
	"net/netip"

	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Address is the origin or destination of a message (C.S0015 3.4.3.3).
// Address{Value: "2025550123"} is complete.
type Address struct {
	Kind  AddressKind `json:",omitempty"`
	Value string      `json:",omitempty"` // for any kind but [AddressIP]
	IP    netip.Addr  `json:",omitzero"`  // for [AddressIP]
	Type  NumberType  `json:",omitempty"` // for [AddressASCII]
	Plan  NumberPlan  `json:",omitempty"` // for [AddressASCII]
	// PlainZero says that [AddressDTMF] has the reserved code 0 for the key 0, in
	// place of 10.
	PlainZero bool `json:",omitempty"`
}

// AddressKind is the coding of an [Address].
//
//simef:enum prefix=Address
type AddressKind uint8

// The kinds. The last three are the data network addresses, in the order of their types.
const (
	AddressDTMF    AddressKind = iota // a number of 0-9, * and #, in four bits each
	AddressASCII                      // a number with a type and a plan
	AddressNetwork                    // of unknown type
	AddressIP
	AddressEmail
)

const (
	maxNumberType = 7
	maxNumberPlan = 15
)

func (v *Address) decode(b []byte) ([]byte, error) { return v.read(b, true) }
func (v *Address) encode(b []byte) ([]byte, error) { return v.write(b, true) }

// read decodes an address, which has the NUMBER_MODE bit unless it is a call-back number.
func (v *Address) read(b []byte, hasMode bool) ([]byte, error) {
	r, a := bitio.NewReader(b), Address{}
	switch wide, network := r.Bool(), hasMode && r.Bool(); {
	case network:
		if a.Kind = AddressNetwork + AddressKind(r.Uint(3)); !wide || a.Kind > AddressEmail {
			return nil, fault.Invalid("a data network address in four-bit digits, or of a reserved type").At(0)
		}
	case wide:
		a.Kind, a.Type, a.Plan = AddressASCII, NumberType(r.Uint(3)), NumberPlan(r.Uint(4))
	}
	var buf [math.MaxUint8]byte
	value := buf[:r.Uint(8)]
	for i := range value {
		if a.Kind != AddressDTMF {
			value[i] = byte(r.Uint(8))
			continue
		}
		code := r.Uint(4)
		if value[i] = dtmfKeys[code]; value[i] == '?' {
			return nil, fault.Invalid("digit code %d is reserved", code).At((r.Pos() - 1) / 8)
		}
		a.PlainZero = a.PlainZero || code == 0
	}
	var ok bool
	switch {
	case r.Short():
		return nil, codec.Ended()
	case a.Kind == AddressIP:
		if a.IP, ok = netip.AddrFromSlice(value); !ok {
			return nil, fault.Invalid("an IP address of %s", fault.Count(len(value), "byte"))
		}
	case string(value) == v.Value:
		a.Value = v.Value
	default:
		a.Value = string(value)
	}
	*v = a
	return r.Rest(), nil
}

// conflict reports a field that v's kind cannot hold.
func (v *Address) conflict(hasMode bool) error {
	switch {
	case v.Kind > AddressEmail, v.Kind > AddressASCII && !hasMode:
		return fault.Invalid("kind %s has no coding here", v.Kind).In("kind")
	case v.Kind != AddressASCII && (v.Type != 0 || v.Plan != 0):
		return fault.Invalid("only kind ascii has a type and a plan").In("kind")
	case v.Kind != AddressDTMF && v.PlainZero:
		return codec.In(codec.Only("kind is dtmf"), "plain_zero")
	case v.Kind != AddressIP && v.IP.IsValid():
		return codec.In(codec.Only("kind is ip"), "ip")
	case v.Kind == AddressIP && (v.Value != "" || !v.IP.IsValid() || v.IP.Zone() != ""):
		return fault.Invalid("kind ip needs an IP address with no zone, and no value").In("ip")
	case v.Type > maxNumberType:
		return codec.In(codec.Range(int64(v.Type), maxNumberType), "type")
	case v.Plan > maxNumberPlan:
		return codec.In(codec.Range(int64(v.Plan), maxNumberPlan), "plan")
	case len(v.Value) > math.MaxUint8:
		return codec.In(codec.Overflow(len(v.Value), math.MaxUint8, "character"), "value")
	}
	return nil
}

func (v *Address) write(b []byte, hasMode bool) ([]byte, error) {
	if err := v.conflict(hasMode); err != nil {
		return b, err
	}
	w := bitio.NewWriter(b)
	if w.Bool(v.Kind != AddressDTMF); hasMode {
		w.Bool(v.Kind >= AddressNetwork)
	}
	switch v.Kind {
	case AddressDTMF:
		w.Uint(uint64(len(v.Value)), 8)
		for _, key := range v.Value {
			code, ok := dtmfCode(key)
			if !ok {
				return b, fault.Invalid("%q is not one of 0-9, * and #; kind ascii has more", key).In("value")
			}
			if key == '0' && v.PlainZero {
				code = 0
			}
			w.Uint(uint64(code), 4)
		}
		return w.Finish(), nil
	case AddressASCII:
		w.Uint(uint64(v.Type), 3)
		w.Uint(uint64(v.Plan), 4)
	default:
		w.Uint(uint64(v.Kind-AddressNetwork), 3)
	}
	ip, n := v.IP.As16(), v.IP.BitLen()/8
	w.Uint(uint64(len(v.Value)+n), 8)
	w.String(v.Value)
	w.Bytes(ip[len(ip)-n:])
	return w.Finish(), nil
}

func (v *Address) check(c *schema.Checker) {
	c.Defined("type", v.Type)
	c.Defined("plan", v.Plan)
	if v.PlainZero {
		c.Warnf("plain_zero", "digit code 0 is reserved; the key 0 has code 10")
	}
}

// CallbackNumber is a number to call in reply to a message (C.S0015 4.5.15). Its
// Kind is [AddressDTMF] or [AddressASCII].
type CallbackNumber Address

func (v *CallbackNumber) decode(b []byte) ([]byte, error) { return (*Address)(v).read(b, false) }
func (v *CallbackNumber) encode(b []byte) ([]byte, error) { return (*Address)(v).write(b, false) }
func (v *CallbackNumber) check(c *schema.Checker)         { (*Address)(v).check(c) }

// Subaddress is the subaddress of an origin or destination (C.S0015 3.4.3.4).
//
//simef:bits
type Subaddress struct {
	Type    SubaddressType `ef:"bits=3"`
	Odd     bool           // Address is an odd number of BCD digits
	Address schema.Bytes   `ef:"count=8"` // opaque to the network
}

// SubaddressType is the type of a [Subaddress].
//
//simef:enum prefix=Subaddress
type SubaddressType uint8

// The types of subaddress.
const (
	SubaddressNSAP SubaddressType = iota // X.213
	SubaddressUser                       // the user specifies the format
)
