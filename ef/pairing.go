package ef

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
)

// The numbers of digits in an equipment identity. An IMEI includes the place of
// its check digit, and an IMEISV starts with the same serial part.
const (
	imeiDigits       = 15
	imeisvDigits     = 16
	imeiSerialDigits = 14
)

// IMEIRange is the equipment identities from First to Last, both included.
//
// Eight bytes hold an IMEISV, so there is no room for the type nibble of a
// TS 24.008 mobile identity. That the digits are swapped, as they are there, is
// unconfirmed.
type IMEIRange struct {
	First    bcd.Digits   `ef:"size=8,unconfirmed"`
	Last     bcd.Digits   `ef:"size=8,unconfirmed"`
	Trailing schema.Bytes `ef:"extra"`
}

// IAL is a record of EF IAL, a range of IMEIs of the terminals with which the USIM may be
// paired (TS 31.102 4.2.100). A record has either IMEI or IMEISV.
//
//simef:file path=USIM/6FF0 structure=linear_fixed size=18.. clause="TS 31.102 4.2.100"
//simef:file access=ADM,ADM,ADM,ADM service=102
type IAL struct {
	IMEI    *IMEIRange      `ef:"tag=80,optional"`
	IMEISV  *IMEIRange      `ef:"tag=81,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *IAL) check(c *schema.Checker) {
	checkOneIMEI(c, v.IMEI != nil, v.IMEISV != nil)
	checkIMEIRange(c, "imei", v.IMEI, imeiDigits)
	checkIMEIRange(c, "imeisv", v.IMEISV, imeisvDigits)
}

func checkIMEIRange(c *schema.Checker, field string, r *IMEIRange, digits int) {
	if r == nil {
		return
	}
	low, high := checkIMEI(c, field+".first", &r.First, digits), checkIMEI(c, field+".last", &r.Last, digits)
	if digits == imeiDigits {
		digits = imeiSerialDigits // the check digit is not compared
	}
	if low && high && r.First.String()[:digits] > r.Last.String()[:digits] {
		c.Errorf(field, "the range ends before it starts")
	}
}

// checkIMEI reports whether d is present and well formed.
func checkIMEI(c *schema.Checker, field string, d *bcd.Digits, digits int) bool {
	if d != nil && (d.Len() != digits || !d.IsDecimal()) {
		c.Errorf(field, "not %d decimal digits", digits)
		return false
	}
	return d != nil
}

func checkOneIMEI(c *schema.Checker, imei, imeisv bool) {
	if imei == imeisv {
		c.Errorf("", "a record holds either an IMEI or an IMEISV object")
	}
}

// PairingStatus is the outcome of a pairing: two letters.
//
//simef:enum prefix=Pairing
type PairingStatus uint16

// The outcomes (TS 31.102 4.2.101).
const (
	PairingSucceeded PairingStatus = 0x4F4B // the letters OK
	PairingFailed    PairingStatus = 0x4B4F // the letters KO
)

// IPS is a record of EF IPS, the outcome of one pairing with a terminal (TS 31.102
// 4.2.101).
//
//simef:file path=USIM/6FF1 structure=cyclic size=4 clause="TS 31.102 4.2.101"
//simef:file access=ALW,ADM,ADM,ADM service=102 default=(FF)
type IPS struct {
	Status PairingStatus
	Device schema.Link // a record of EF IPD
	RFU    uint8       `ef:"rfu"` // byte 4
	schema.Frame
}

// IPD is a record of EF IPD, the IMEI of a terminal that took part in a pairing (TS 31.102
// 4.2.102). A record has either IMEI or IMEISV. The order of digits is unconfirmed, as in
// [IMEIRange].
//
//simef:file path=USIM/6FF2 structure=linear_fixed size=10.. clause="TS 31.102 4.2.102"
//simef:file access=ADM,ADM,ADM,ADM service=102 default=(FF)
type IPD struct {
	IMEI    *bcd.Digits     `ef:"tag=80,optional,unconfirmed"`
	IMEISV  *bcd.Digits     `ef:"tag=81,optional,unconfirmed"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *IPD) check(c *schema.Checker) {
	checkOneIMEI(c, v.IMEI != nil, v.IMEISV != nil)
	checkIMEI(c, "imei", v.IMEI, imeiDigits)
	checkIMEI(c, "imeisv", v.IMEISV, imeisvDigits)
}
