package csim

import (
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// RC is EF RC, the root certificates of the terminal's applications (C.S0065-B 5.2.94).
//
//simef:file path=CSIM/6F82 structure=transparent size=1.. clause="C.S0065-B 5.2.94"
//simef:file access=ALW,ADM,ADM,ADM service=36 fill=any
type RC struct {
	Entries []Certificate   `ef:"tag=80,repeated"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Certificate is an element of [RC].
type Certificate struct {
	Type CertificateType
	Data schema.Bytes // opaque to the card; package crypto/x509 reads the DER form
	// Applications cannot have [AppMMS] or [AppAdministration]. The end from which
	// its bits count is unconfirmed.
	Applications Applications `ef:"size=2,unconfirmed"`
}

// CertificateType is the format of a [Certificate].
//
//simef:enum prefix=Certificate
type CertificateType uint8

// The formats.
const (
	CertificateDER    CertificateType = iota // X.509
	CertificateBase64                        // "base64" X.509
	CertificatePKCS7                         // "pkcs7"
	CertificatePKCS12                        // "pkcs12" a CertBag
)

func (v *RC) check(c *schema.Checker) {
	var seen Applications
	for i, e := range v.Entries {
		field := fault.Index("entries", i) + ".applications"
		if reserved := e.Applications & (AppMMS | AppAdministration); reserved != 0 {
			c.Warnf(field, "%s is reserved in this file", reserved)
		}
		if again := e.Applications & seen; again != 0 {
			c.Errorf(field, "%s has an earlier certificate", again)
		}
		seen |= e.Applications
	}
}
