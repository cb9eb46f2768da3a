package fivegs

import (
	"slices"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Scheme is a protection scheme for the subscriber's identity (TS 24.501 9.11.3.4).
// 3 to 11 are reserved, and 12 to 15 are the operator's own.
//
//simef:enum open
type Scheme uint8

// The standard schemes.
const (
	SchemeNull     Scheme = 0
	SchemeProfileA Scheme = 1 // ECIES with Curve25519
	SchemeProfileB Scheme = 2 // ECIES with secp256r1
)

const firstOperatorScheme = 12

// Protection is a scheme, and the key to use with it.
type Protection struct {
	Scheme Scheme `ef:"b4-b1"`
	RFU    uint8  `ef:"rfu"`
	// KeyIndex is the key's place in the list, from 1, and not its ID. 0 is no key.
	KeyIndex uint8
}

// PublicKey is a public key of the home network.
//
//simef:group
type PublicKey struct {
	ID      uint8           `ef:"tag=80"`
	Key     schema.Bytes    `ef:"tag=81"` // RFC 7748 for profile A, RFC 5480 for B
	Unknown []schema.Object `ef:"unknown"`
}

// SUCICalcInfo is EF SUCI_Calc_Info, the protection schemes and public keys that conceal
// the IMSI or SUPI as a 5G SUCI (TS 31.102 4.4.11.8).
//
//simef:file path=USIM/5FC0/4F07 name=SUCI_Calc_Info structure=transparent sfi=07 size=2.. clause="TS 31.102 4.4.11.8"
//simef:file access=PIN,ADM,ADM,ADM service=124&!125
type SUCICalcInfo struct {
	Schemes []Protection    `ef:"tag=A0"` // highest priority first
	Keys    []PublicKey     `ef:"tag=A1,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Key returns the key that p names, and whether there is one.
func (v SUCICalcInfo) Key(p Protection) (PublicKey, bool) {
	if p.KeyIndex == 0 || int(p.KeyIndex) > len(v.Keys) {
		return PublicKey{}, false
	}
	return v.Keys[p.KeyIndex-1], true
}

func (v *SUCICalcInfo) check(c *schema.Checker) {
	for i, p := range v.Schemes {
		c.Enter("schemes[]", i)
		v.checkProtection(c, p)
		c.Leave()
	}
	if v.Keys != nil && len(v.Keys) == 0 {
		c.Errorf("keys", "the list is present but has no key")
	}
	for i, key := range v.Keys {
		if slices.ContainsFunc(v.Keys[:i], func(k PublicKey) bool { return k.ID == key.ID }) {
			c.Warnf(fault.Index("keys", i)+".id", "an earlier key has identifier %d too", key.ID)
		}
	}
}

func (v *SUCICalcInfo) checkProtection(c *schema.Checker, p Protection) {
	if p.Scheme > SchemeProfileB && p.Scheme < firstOperatorScheme {
		c.Warnf("scheme", "%s is reserved", p.Scheme)
	}
	key, found := v.Key(p)
	switch {
	case p.KeyIndex == 0:
		if p.Scheme == SchemeProfileA || p.Scheme == SchemeProfileB {
			c.Errorf("key_index", "%s needs a key", p.Scheme)
		}
	case !found:
		c.Errorf("key_index", "there is no key %d: the list has %s", p.KeyIndex, fault.Count(len(v.Keys), "key"))
	case p.Scheme == SchemeNull:
		c.Warnf("key_index", "the null scheme uses no key")
	case p.Scheme == SchemeProfileA && len(key.Key) != 32:
		c.Errorf("key_index", "key %d has %s; profile A wants 32", p.KeyIndex, fault.Count(len(key.Key), "byte"))
	case p.Scheme == SchemeProfileB && !hasPointForm(key.Key):
		c.Errorf("key_index", "key %d has %s; profile B wants 33 that start with 02 or 03, or 65 that start with 04",
			p.KeyIndex, fault.Count(len(key.Key), "byte"))
	}
}

// hasPointForm reports whether key is shaped as a compressed or uncompressed point
// of secp256r1 (RFC 5480 2.2).
func hasPointForm(key []byte) bool {
	return len(key) == 33 && (key[0] == 2 || key[0] == 3) || len(key) == 65 && key[0] == 4
}

// SAIPSUCICalcInfo is EF SUCI_Calc_Info of DF SAIP, the protection schemes and public keys
// with which an eSIM calculates the SUCI itself. The eUICC Profile Package specification
// places it; its layout is that of TS 31.102 4.4.11.8, and its access is left to the
// profile. It has the fields of [SUCICalcInfo].
//
//simef:file path=USIM/5FD0/4F01 name=SUCI_Calc_Info alias=SUCI_Calc_Info_USIM structure=transparent size=2..
//simef:file clause="TS 31.102 4.4.11.8" access=-,-,-,-
type SAIPSUCICalcInfo SUCICalcInfo

// Key is as [SUCICalcInfo.Key].
func (v SAIPSUCICalcInfo) Key(p Protection) (PublicKey, bool) { return SUCICalcInfo(v).Key(p) }

// RoutingIndicator is EF Routing_Indicator, the digits that route a 5G SUCI to the servers
// that know the subscriber (TS 31.102 4.4.11.11).
//
//simef:file path=USIM/5FC0/4F0A name=Routing_Indicator structure=transparent sfi=0A size=4 clause="TS 31.102 4.4.11.11"
//simef:file access=PIN,ADM,ADM,ADM service=124 default=F0FF0000
type RoutingIndicator struct {
	Digits bcd.Digits `ef:"size=2"` // 1 to 4 digits; "0" if the network has none
	RFU    uint16     `ef:"rfu,optional"`
	schema.Frame
}

func (v *RoutingIndicator) check(c *schema.Checker) {
	if v.Digits.IsZero() || !v.Digits.IsDecimal() {
		c.Errorf("digits", "%q is not 1 to 4 decimal digits", v.Digits)
	}
}

// SUPINAI is EF SUPI_NAI, the subscriber's permanent 5G identifier (SUPI) where that is
// not an IMSI (TS 31.102 4.4.11.10). One field holds it, as a network access identifier.
//
//simef:file path=USIM/5FC0/4F09 name=SUPI_NAI structure=transparent sfi=09 size=2.. clause="TS 31.102 4.4.11.10"
//simef:file access=PIN,ADM,ADM,ADM service=130
type SUPINAI struct {
	NSI     *string         `ef:"tag=80,optional"` // network specific identifier
	GLI     *string         `ef:"tag=81,optional"` // global line identifier
	GCI     *string         `ef:"tag=82,optional"` // global cable identifier
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *SUPINAI) check(c *schema.Checker) {
	if n := codec.Bit(v.NSI != nil) + codec.Bit(v.GLI != nil) + codec.Bit(v.GCI != nil); n != 1 {
		c.Errorf("", "want one of nsi, gli and gci, not %d", n)
	}
	for i, nai := range [...]*string{v.NSI, v.GLI, v.GCI} {
		if nai != nil && *nai == "" {
			c.Errorf([...]string{"nsi", "gli", "gci"}[i], "the identifier is empty")
		}
	}
}
