package ef

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// ExtensionType says what an extension record holds (TS 31.102 4.4.2.4).
//
//simef:enum prefix=Extension
type ExtensionType uint8

// The types of extension record.
const (
	ExtensionFree       ExtensionType = 0
	ExtensionSubaddress ExtensionType = 1
	ExtensionDigits     ExtensionType = 2 // the clause calls it additional data
)

// The sizes in bytes of an extension record, and of the data in it.
const (
	extensionSize     = 13
	extensionDataSize = 11
)

// EXT1 is a record of EF EXT1, the continuation of a phonebook number (TS 31.102
// 4.4.2.4). A chain of records holds digits first and then a subaddress. A free record
// is unused: 00 and then FF, or all FF on old cards.
//
// At most one of Digits, Subaddress and Data is set. A count of digit bytes that
// includes FF padding is encoded again as the true count.
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=13 clause="TS 31.102 4.4.2.4" access=PIN,PIN,ADM,ADM default=00(FF) unused=00(FF)
type EXT1 struct {
	Type ExtensionType
	// Digits is up to 20 more digits of the number.
	Digits bcd.Dialling `json:",omitzero"`
	// Subaddress is a called party subaddress that fits in this record.
	Subaddress *Subaddress `json:",omitempty"`
	// Data is the extension data, less trailing FF, where it means nothing alone:
	// either half of a long subaddress, or what a free record still holds.
	// [JoinSubaddress] puts the halves together.
	Data schema.Bytes `json:",omitempty"`
	// Next is the record of the same file that continues the chain.
	Next schema.Link
	schema.Frame
}

func (v *EXT1) decode(b []byte) ([]byte, error) {
	if len(b) < extensionSize {
		return nil, codec.NeedRun(b,
			codec.Part{Field: "type", End: 1},
			codec.Part{Field: "data", End: extensionSize - 1},
			codec.Part{Field: "next", End: extensionSize},
		)
	}
	data, subaddress := b[1:extensionSize-1], v.Subaddress
	v.Type, v.Digits, v.Subaddress, v.Data = ExtensionType(b[0]), bcd.Dialling{}, nil, v.Data[:0]
	var err error
	switch {
	case v.Type == ExtensionDigits:
		if v.Digits, err = extensionDigits(data); err != nil {
			return nil, codec.At(err, data, "digits")
		}
	case v.Type == ExtensionSubaddress && isWholeSubaddress(data):
		v.Subaddress = codec.Reuse(subaddress)
		if _, err = traceSubaddress(nil, v.Subaddress, data); err != nil {
			return nil, codec.At(err, data, "subaddress")
		}
	}
	if v.Digits.IsZero() && v.Subaddress == nil {
		v.Data = append(v.Data, codec.Trim(data, 0xFF)...)
	}
	return b[extensionSize:], v.Next.UnmarshalBinary(b[extensionSize-1 : extensionSize])
}

// extensionDigits reads extension data as a count of bytes and then digits.
func extensionDigits(data []byte) (digits bcd.Dialling, err error) {
	value, err := codec.CutSlot(data)
	if err == nil {
		err = digits.UnmarshalBinary(value)
	}
	return digits, err
}

func (v *EXT1) encode(b []byte) ([]byte, error) {
	b, err := v.appendData(append(b, byte(v.Type)))
	if err != nil {
		return nil, err
	}
	return v.Next.AppendBinary(b)
}

// appendData appends the 11 bytes of extension data.
func (v *EXT1) appendData(b []byte) (_ []byte, err error) {
	start, field := len(b), v.dataField()
	switch {
	case !v.Digits.IsZero() && v.Type != ExtensionDigits:
		return nil, codec.In(codec.Only("type is digits"), "digits")
	case v.Subaddress != nil && v.Type != ExtensionSubaddress:
		return nil, codec.In(codec.Only("type is subaddress"), "subaddress")
	case len(v.Data) > 0 && field != "data":
		return nil, codec.In(codec.Only(field+" is not"), "data")
	case v.Subaddress != nil:
		b, err = appendSubaddress(b, v.Subaddress)
	case !v.Digits.IsZero():
		if n, most := bcd.Digits(v.Digits).Len(), 2*(extensionDataSize-1); n > most {
			return nil, codec.In(codec.Overflow(n, most, "digit"), field)
		}
		if b, err = v.Digits.AppendBinary(append(b, 0)); err == nil {
			b, err = codec.EndLV(b, start+1, 1)
		}
	default:
		b = append(b, v.Data...)
	}
	if err == nil {
		b, err = codec.Pad(b, start, extensionDataSize, 0xFF)
	}
	if err == nil && v.Type == ExtensionDigits && len(v.Data) > 0 {
		_, err = extensionDigits(b[start:])
	}
	if err != nil {
		return nil, codec.In(err, field)
	}
	return b, nil
}

// dataField returns the JSON key of the field that holds the extension data.
func (v *EXT1) dataField() string {
	switch {
	case v.Subaddress != nil:
		return "subaddress"
	case !v.Digits.IsZero():
		return "digits"
	}
	return "data"
}

func (v *EXT1) check(c *schema.Checker) {
	c.Defined("type", v.Type)
	c.Error("digits", v.Digits.Validate())
	if v.Type == ExtensionDigits && v.Digits.IsZero() {
		c.Errorf("digits", "the record has no digits, want 1 to 20")
	}
	if v.Subaddress != nil {
		c.Include("subaddress", v.Subaddress.Validate())
	}
}

func (v *EXT1) explain(t *schema.Trace, b []byte) {
	data := b[1 : extensionSize-1]
	t.Value(b[:1], "type")
	switch {
	case v.Subaddress != nil:
		t.Include(v.Subaddress.Explain, data[:1+data[0]], "subaddress")
	case !v.Digits.IsZero():
		t.Before(schema.RoleLength, data, data[1:], "digits")
		t.Value(data[1:1+data[0]], "digits")
	default:
		t.Value(data[:len(v.Data)], "data")
	}
	t.Value(b[extensionSize-1:extensionSize], "next")
}

// SubaddressType is the type of a [Subaddress].
//
//simef:enum prefix=Subaddress
type SubaddressType uint8

// The types of subaddress.
const (
	SubaddressNSAP SubaddressType = 0 // X.213
	SubaddressUser SubaddressType = 2 // the user specifies the format
)

// Subaddress is a called party subaddress with its length (TS 24.008 10.5.4.8).
//
//simef:codec clause="TS 24.008 10.5.4.8"
//simef:wrap len=1
type Subaddress struct {
	_    struct{}       `ef:"b8,const=1"`
	Type SubaddressType `ef:"b7-b5"`
	Odd  bool           `ef:"b4"` // Address is an odd number of BCD digits
	RFU  uint8          `ef:"rfu"`
	// Address is opaque to the network.
	Address schema.Bytes `ef:"range=0..20"`
}

// isWholeSubaddress reports whether extension data is a subaddress and padding.
func isWholeSubaddress(data []byte) bool {
	n := int(data[0])
	return n >= 1 && n < len(data) && data[1]&0x80 != 0 && codec.All(data[1+n:], 0xFF)
}

// JoinSubaddress returns the subaddress in the one or two records that hold it,
// given in the order of their chain. Convert a record of another extension file
// to [EXT1] first.
func JoinSubaddress(records ...EXT1) (s Subaddress, err error) {
	var b []byte
	for i := range records {
		if records[i].Type != ExtensionSubaddress {
			return s, fault.Invalid("part %d has type %s, want subaddress", i+1, records[i].Type)
		}
		if b, err = records[i].appendData(b); err != nil {
			return s, err
		}
	}
	if _, err = s.CutBinary(b); err != nil {
		return Subaddress{}, err
	}
	return s, nil
}

// Records returns the one or two extension records that hold s. The caller sets
// Next in the first of two.
func (s Subaddress) Records() ([]EXT1, error) {
	b, err := s.MarshalBinary()
	switch {
	case err != nil:
		return nil, err
	case len(b) > 2*extensionDataSize:
		return nil, codec.Overflow(len(b), 2*extensionDataSize, "byte")
	case len(b) <= extensionDataSize:
		s.Address = b[2:]
		return []EXT1{{Type: ExtensionSubaddress, Subaddress: &s}}, nil
	}
	return []EXT1{
		{Type: ExtensionSubaddress, Data: b[:extensionDataSize:extensionDataSize]},
		{Type: ExtensionSubaddress, Data: b[extensionDataSize:]},
	}, nil
}

// EXT2 is a record of EF EXT2, the continuation of a number in EF FDN (TS 31.102 4.2.30).
// It has the fields of [EXT1].
//
//simef:file path=USIM/6F4B structure=linear_fixed size=13 clause="TS 31.102 4.2.30"
//simef:file access=PIN,PIN2,ADM,ADM service=3 default=00(FF)
type EXT2 EXT1

// EXT3 is a record of EF EXT3, the continuation of a number in EF SDN (TS 31.102 4.2.31).
// It has the fields of [EXT1].
//
//simef:file path=USIM/6F4C structure=linear_fixed size=13 clause="TS 31.102 4.2.31"
//simef:file access=PIN,ADM,ADM,ADM service=5 default=00(FF)
type EXT3 EXT1

// EXT4 is a record of EF EXT4, the continuation of a number in EF BDN (TS 31.102 4.2.45).
// It has the fields of [EXT1].
//
//simef:file path=USIM/6F55 structure=linear_fixed size=13 clause="TS 31.102 4.2.45"
//simef:file access=PIN,PIN2,ADM,ADM service=7 default=00(FF)
type EXT4 EXT1

// EXT5 is a record of EF EXT5, the continuation of a number in EF MSISDN, ICI or OCI
// (TS 31.102 4.2.37). It has the fields of [EXT1].
//
//simef:file path=USIM/6F4E structure=linear_fixed size=13 clause="TS 31.102 4.2.37"
//simef:file access=PIN,PIN,ADM,ADM service=44 default=00(FF)
type EXT5 EXT1

// EXT6 is a record of EF EXT6, the continuation of a number in EF MBDN (TS 31.102 4.2.61).
// It has the fields of [EXT1].
//
//simef:file path=USIM/6FC8 structure=linear_fixed size=13 clause="TS 31.102 4.2.61"
//simef:file access=PIN,PIN/ADM,ADM,ADM default=00(FF)
type EXT6 EXT1

// EXT7 is a record of EF EXT7, the continuation of a number in EF CFIS (TS 31.102 4.2.65).
// It has the fields of [EXT1].
//
//simef:file path=USIM/6FCC structure=linear_fixed size=13 clause="TS 31.102 4.2.65"
//simef:file access=PIN,PIN,ADM,ADM default=00(FF)
type EXT7 EXT1

// TelecomEXT1 is a record of EF EXT1 of DF TELECOM, the continuation of a phonebook
// number, as a GSM terminal reads it (TS 31.102 4.5.2). It is where such a terminal finds
// the first EF EXT1 of a phonebook. It has the fields of [EXT1].
//
//simef:file name=EXT1 path=3F00/7F10/6F4A structure=linear_fixed size=13 clause="TS 31.102 4.5.2"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:10 default=00(FF)
type TelecomEXT1 EXT1
