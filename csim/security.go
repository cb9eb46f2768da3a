package csim

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// BAKPARA is a record of EF BAKPARA, which describes a broadcast access key that is
// in use (C.S0065-B 5.2.62). The key itself is in no file. The clause codes each
// field as binary, of any length.
//
//simef:file path=CSIM/6F63 structure=linear_fixed size=3.. clause="C.S0065-B 5.2.62"
//simef:file access=PIN,ADM,ADM,ADM service=18 fill=00 unused=(00)
type BAKPARA struct {
	FlowID schema.Bytes `ef:"len=1"` // BCMCS_Flow_ID
	KeyID  schema.Bytes `ef:"len=1"` // BAK_ID
	Expiry schema.Bytes `ef:"len=1"` // BAK_Expire
	schema.Frame
}

// UpBAKPARA is a record of EF UpBAKPARA, which describes a broadcast access key
// that is delivered and not yet used (C.S0065-B 5.2.63).
//
//simef:file path=CSIM/6F64 structure=cyclic size=3.. clause="C.S0065-B 5.2.63"
//simef:file access=PIN,ADM,ADM,ADM service=18
type UpBAKPARA BAKPARA

// AuthCapability is a record of EF AuthCapability, the ways in which the card can
// authenticate one application (C.S0065-B 5.2.69).
//
//simef:file path=CSIM/6F6A structure=linear_fixed size=5 clause="C.S0065-B 5.2.69"
//simef:file access=PIN,ADM,ADM,ADM service=22 default=(00)
type AuthCapability struct {
	Application AuthApplication
	Mechanisms  AuthMechanisms `ef:"unconfirmed"` // positions unconfirmed
	RFU         uint32         `ef:"rfu,size=3"`  // bytes 3 to 5
	schema.Frame
}

// AuthApplication is the application of an [AuthCapability].
//
//simef:enum
type AuthApplication uint8

// AuthApplicationMMS is the multimedia messaging service.
const AuthApplicationMMS AuthApplication = 0

// AuthMechanisms is a set of authentication mechanisms.
//
//simef:flags prefix=Auth
type AuthMechanisms uint8

// The mechanisms.
const (
	AuthCRAMMD5                AuthMechanisms = 1 << iota // "cram_md5"
	AuthHTTPDigestMD5                                     // "http_digest_md5"
	AuthHTTPDigestMD5Sess                                 // "http_digest_md5_sess"
	AuthHTTPDigestAKAv1MD5                                // "http_digest_akav1_md5"
	AuthHTTPDigestAKAv1MD5Sess                            // "http_digest_akav1_md5_sess"
	AuthSASLDigestMD5                                     // "sasl_digest_md5"
	AuthSASLOTP                                           // "sasl_otp"
	AuthSASLGSSAPI                                        // "sasl_gssapi"
)

// ThreeGCIK is EF 3GCIK, the cipher and integrity keys from AKA (C.S0065-B 5.2.70).
//
//simef:file path=CSIM/6F6B name=3GCIK structure=transparent sfi=0B size=32 clause="C.S0065-B 5.2.70"
//simef:file access=PIN,ADM,ADM,ADM service=16
type ThreeGCIK struct {
	CK schema.Secret `ef:"size=16"`
	IK schema.Secret `ef:"size=16"`
	schema.Frame
}

// RC is EF RC, the root certificates of the terminal's applications (C.S0065-B 5.2.94).
//
//simef:file path=CSIM/6F82 structure=transparent size=1.. clause="C.S0065-B 5.2.94"
//simef:file access=ALW,ADM,ADM,ADM service=36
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

func (v *RC) check(c *codec.Checker) {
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

// ARR is a record of EF ARR, the access rules of the files under the CSIM
// (C.S0065-B 5.2.106). Its access conditions are those of TS 31.102 4.2.55.
//
//simef:file path=CSIM/6F06 structure=linear_fixed size=1.. clause="C.S0065-B 5.2.106" access=ALW,ADM,ADM,ADM
type ARR ef.ARR
