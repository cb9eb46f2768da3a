package ef

import (
	"strings"
	"unicode"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// Cert is EF CERT, the card's certificate for the secure channel to a relay node
// (TS 31.102 L.6.1.1).
//
//simef:file name=CERT path=USIM/6FE9 structure=transparent size=1.. clause="TS 31.102 L.6.1.1"
//simef:file access=ALW,ADM,ADM,ADM
type Cert struct {
	// Certificate has the format of TS 33.401. One in DER is whole, with its tag and
	// length and without the file's padding, as package crypto/x509 takes it.
	Certificate schema.Bytes `ef:"unparsed"`
	schema.Frame
}

// tagSequence starts a certificate in DER.
const tagSequence = 0x30

// decode ends a DER certificate by its length, since a signature may end in FF.
//
//nolint:unparam // The generated code fixes the signature.
func (v *Cert) decode(b []byte) ([]byte, error) {
	n := len(codec.Trim(b, 0xFF))
	if n > 0 && b[0] == tagSequence {
		if _, rest, err := tlv.CutLength(b[1:]); err == nil {
			n = len(b) - len(rest)
		}
	}
	v.Certificate = append(v.Certificate[:0], b[:n]...)
	return b[n:], nil
}

func (v *Cert) encode(b []byte) ([]byte, error) {
	if n := len(v.Certificate); n > 0 && v.Certificate[n-1] == 0xFF && !v.isWholeDER() {
		return nil, codec.In(fault.Invalid("the last FF would be read as padding, since no DER length covers it"), "certificate")
	}
	return append(b, v.Certificate...), nil
}

// isWholeDER reports whether the certificate is exactly one DER sequence.
func (v *Cert) isWholeDER() bool {
	if len(v.Certificate) == 0 || v.Certificate[0] != tagSequence {
		return false
	}
	_, rest, err := tlv.CutLength(v.Certificate[1:])
	return err == nil && len(rest) == 0
}

func (v *Cert) check(c *schema.Checker) {
	if len(v.Certificate) > 0 && v.Certificate[0] == tagSequence && !v.isWholeDER() {
		c.Errorf("certificate", "its DER length is not that of its contents")
	}
}

// RNID is EF RNid, the relay node to which the USIM is bound (TS 31.102 L.6.2.1).
//
//simef:file path=USIM/6FEA name=RNid structure=transparent size=1.. clause="TS 31.102 L.6.2.1"
//simef:file access=ADM,ADM,ADM,ADM
type RNID struct {
	Country      *string `ef:"tag=80,optional,range=2..2"`
	Organisation string  `ef:"tag=81"`
	// Names is the common name and then, if there is one, the serial number. The
	// clause gives both the same tag.
	Names   []string        `ef:"tag=82,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *RNID) check(c *schema.Checker) {
	if len(v.Names) > 2 {
		c.Errorf("names", "%d names; there is one common name and at most one serial number", len(v.Names))
	}
	if v.Country != nil && !isASCIIText(*v.Country) {
		c.Errorf("country", "not ASCII")
	}
	if len(v.Names) > 1 && !isASCIIText(v.Names[1]) {
		c.Errorf("names[1]", "the serial number is not ASCII")
	}
	checkOneByteLength(c, "organisation", len(v.Organisation))
	for i, name := range v.Names {
		checkOneByteLength(c, fault.Index("names", i), len(name))
	}
}

func isASCIIText(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII })
}

// SCCmax is EF SCCmax, the most transactions that a secure channel may carry with
// the same keys (TS 31.102 L.6.2.2).
//
//simef:file path=USIM/6FEB structure=transparent size=8 clause="TS 31.102 L.6.2.2"
//simef:file access=ALW,ADM,ADM,ADM default=(FF) unused=never
type SCCmax struct {
	Transactions uint64
	schema.Frame
}
