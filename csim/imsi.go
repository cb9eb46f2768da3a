package csim

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// IMSIM is EF IMSI_M, the IMSI that holds the MIN (C.S0065-B 5.2.2).
//
//simef:file path=CSIM/6F22 name=IMSI_M structure=transparent sfi=04 size=10 clause="C.S0065-B 5.2.2"
//simef:file access=PIN,ADM,ADM,PIN mandatory default=(00) unconfirmed=codes.addr_num unused=(00)
type IMSIM struct {
	// Digits has 15 digits (class 0), or 7 to 14 (class 1, whose zero fill is
	// unconfirmed). It is empty if none is programmed or a code is invalid.
	Digits bcd.Digits
	// Codes is set by decoding when Digits alone would give other bytes. Once Digits
	// is edited, only its RFU bits are used.
	Codes *IMSICodes
	schema.Frame
}

// IMSIT is EF IMSI_T, the true IMSI, which holds no MIN (C.S0065-B 5.2.3). It has the
// fields of [IMSIM].
//
//simef:file path=CSIM/6F23 name=IMSI_T structure=transparent sfi=05 size=10 clause="C.S0065-B 5.2.3"
//simef:file access=PIN,ADM,ADM,PIN mandatory default=(00) unconfirmed=codes.addr_num
type IMSIT IMSIM

// IMSICodes is an IMSI as it is stored. In a group of digits, each is lowered by
// one, 0 to 9, and the whole is read as a decimal number (C.S0005 2.3.1).
//
//simef:part
type IMSICodes struct {
	Class uint8  `ef:"b1"`
	RFU   uint8  `ef:"rfu"`                        // byte 1
	S2    uint16 `ef:"b10-b1,size=2,le" json:"s2"` // digits 1-3 of IMSI_S
	RFU2  uint16 `ef:"rfu"`                        // byte 3
	// S1 is digits 4-6 of IMSI_S in 10 bits, digit 7 in 4 bits with 10 for 0, and
	// digits 8-10 in 10 bits.
	S1         uint32 `ef:"size=3,le" json:"s1"`
	IMSI1112   uint8  `ef:"b7-b1" json:"imsi_11_12"` // the two digits after the MCC
	RFU3       uint8  `ef:"rfu"`                     // byte 7
	Programmed bool   `ef:"b8"`
	// AddrNum is, in class 1, the digits after the MCC, less 4. That they are
	// filled to 12 with zeros on the left is unconfirmed.
	AddrNum uint8  `ef:"b3-b1,unconfirmed"`
	RFU4    uint8  `ef:"rfu"` // byte 8
	MCC     uint16 `ef:"b10-b1,size=2,le"`
	RFU5    uint16 `ef:"rfu"` // byte 10
}

const (
	imsiDigits      = 15
	leastIMSIDigits = 7 // the MCC, and 4 more for ADDR_NUM 0
	mccDigits       = 3
	minDigits       = 10
)

// MIN returns the mobile identification number, the 10 digits of IMSI_M_S. It is
// empty if there is none. A MIN stands even if the MCC beside it is invalid.
func (v IMSIM) MIN() bcd.Digits {
	codes, err := v.codes()
	var text [minDigits]byte
	if err != nil || !codes.Programmed || !codes.spellS(text[:]) {
		return bcd.Digits{}
	}
	return decimal(text[:])
}

// decimal returns the digits that text, which is all 0 to 9, spells.
func decimal(text []byte) (d bcd.Digits) {
	var packed [bcd.MaxLen / 2]byte
	for i := range packed {
		packed[i] = 0xFF
	}
	for i, c := range text {
		packed[i/2] ^= (^c & 0x0F) << (i % 2 * 4)
	}
	_ = d.UnmarshalBinary(packed[:]) // it fails only for more than MaxLen digits
	return d
}

// spellGroup fills text with the digits of a group, and reports whether code is one.
func spellGroup(text []byte, code uint32) bool {
	for i := len(text) - 1; i >= 0; i-- {
		text[i], code = byte((code+1)%10), code/10
	}
	return code == 0
}

func groupCode(digits []byte) (code uint32) {
	for _, d := range digits {
		code = code*10 + uint32(d+9)%10
	}
	return code
}

// spellS fills text with the 10 digits of IMSI_S, and reports whether they are valid.
func (c *IMSICodes) spellS(text []byte) bool {
	lone := byte(c.S1 >> 10 & 0x0F)
	text[6] = lone % 10
	return lone >= 1 && lone <= 10 && spellGroup(text[:3], uint32(c.S2)) &&
		spellGroup(text[3:6], c.S1>>14) && spellGroup(text[7:], c.S1&0x3FF)
}

// digits returns the IMSI, which is empty if not programmed or invalid.
func (c *IMSICodes) digits() bcd.Digits {
	var text [imsiDigits]byte
	if !c.Programmed || !spellGroup(text[:3], uint32(c.MCC)) ||
		!spellGroup(text[3:5], uint32(c.IMSI1112)) || !c.spellS(text[5:]) {
		return bcd.Digits{}
	}
	n := imsiDigits
	if c.Class == 1 {
		n = leastIMSIDigits + int(c.AddrNum&7)
		copy(text[mccDigits:], text[mccDigits+imsiDigits-n:])
	}
	return decimal(text[:n])
}

// setDigits programs an IMSI of 7 to 15 decimal digits, and leaves the RFU bits.
func (c *IMSICodes) setDigits(imsi bcd.Digits) {
	var d [imsiDigits]byte
	n := imsi.Len()
	for i := range n {
		if i < mccDigits {
			d[i] = imsi.At(i)
		} else {
			d[i+imsiDigits-n] = imsi.At(i)
		}
	}
	c.Programmed, c.Class, c.AddrNum = true, 0, 0
	if n < imsiDigits {
		c.Class, c.AddrNum = 1, uint8(n-leastIMSIDigits)
	}
	c.MCC, c.IMSI1112, c.S2 = uint16(groupCode(d[:3])), uint8(groupCode(d[3:5])), uint16(groupCode(d[5:8]))
	c.S1 = groupCode(d[8:11])<<14 | (groupCode(d[11:12])+1)<<10 | groupCode(d[12:])
}

// codes returns what v is stored as.
func (v *IMSIM) codes() (c IMSICodes, err error) {
	if v.Codes != nil {
		c = *v.Codes
	}
	switch n := v.Digits.Len(); {
	case c.digits() == v.Digits:
	case n == 0:
		err = fault.Invalid("empty, but the codes spell %s: set it, or clear them", c.digits())
	case n > imsiDigits:
		err = codec.Overflow(n, imsiDigits, "digit")
	case n < leastIMSIDigits || !v.Digits.IsDecimal():
		err = fault.Invalid("%s is not %d to %d decimal digits", v.Digits, leastIMSIDigits, imsiDigits)
	default:
		c.setDigits(v.Digits)
	}
	return c, err
}

func (v *IMSIM) decode(b []byte) ([]byte, error) {
	var codes, regular IMSICodes
	rest, err := decodeIMSICodes(&codes, b)
	if err != nil {
		return nil, codec.At(err, b, "codes")
	}
	if v.Digits = codes.digits(); !v.Digits.IsZero() {
		regular.setDigits(v.Digits)
	}
	if codes == regular {
		v.Codes = nil
		return rest, nil
	}
	v.Codes = codec.Reuse(v.Codes)
	*v.Codes = codes
	return rest, nil
}

func (v *IMSIM) encode(b []byte) ([]byte, error) {
	codes, err := v.codes()
	if err != nil {
		return b, codec.In(err, "digits")
	}
	out, err := appendIMSICodes(b, &codes)
	if err != nil {
		return b, codec.In(err, "codes")
	}
	return out, nil
}

func (v *IMSIM) check(c *schema.Checker) {
	codes, err := v.codes()
	if err != nil || v.Codes == nil {
		return
	}
	c.Enter("codes")
	defer c.Leave()
	validateIMSICodes(c, &codes)
	if !codes.Programmed {
		return
	}
	if v.Digits.IsZero() {
		c.Errorf("", "programmed, but a code is not that of decimal digits")
		return
	}
	regular := codes
	if regular.setDigits(v.Digits); regular != codes {
		c.Warnf("addr_num", "does not agree with the class and the digits")
	}
}

func (v *IMSIM) explain(t *schema.Trace, b []byte) {
	if v.Codes == nil {
		t.Include(explainIMSI, b[:10], "digits")
		return
	}
	t.Enter("codes")
	_, _ = traceIMSICodes(t, v.Codes, b) // b has been decoded
	t.Leave()
}

// explainIMSI gives one span, which in class 1 rests on the unconfirmed zero fill.
func explainIMSI(b []byte) ([]schema.Span, error) {
	return []schema.Span{{Bits: 8 * len(b), Unconfirmed: b[0]&1 != 0}}, nil
}
