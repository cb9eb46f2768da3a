package csim

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// BAKPARA is a record of EF BAKPARA, the parameters of a broadcast access key that is in
// use (C.S0065-B 5.2.62). The key itself is in no file. The clause codes each field as
// binary, of any length.
//
//simef:file path=CSIM/6F63 structure=linear_fixed size=3.. clause="C.S0065-B 5.2.62"
//simef:file access=PIN,ADM,ADM,ADM service=18 fill=00 unused=(00)
type BAKPARA struct {
	FlowID schema.Bytes `ef:"len=1"` // BCMCS_Flow_ID
	KeyID  schema.Bytes `ef:"len=1"` // BAK_ID
	Expiry schema.Bytes `ef:"len=1"` // BAK_Expire
	schema.Frame
}

// UpBAKPARA is a record of EF UpBAKPARA, the parameters of a broadcast access key that is
// delivered and not yet used (C.S0065-B 5.2.63). It has the fields of [BAKPARA].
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

// CIK3G is EF 3GCIK, the cipher and integrity keys from AKA (C.S0065-B 5.2.70).
//
//simef:file path=CSIM/6F6B name=3GCIK structure=transparent sfi=0B size=32 clause="C.S0065-B 5.2.70"
//simef:file access=PIN,ADM,ADM,ADM service=16
type CIK3G struct {
	CK schema.Secret `ef:"size=16"`
	IK schema.Secret `ef:"size=16"`
	schema.Frame
}

// ARR is a record of EF ARR, the access rules of the files under the CSIM (C.S0065-B
// 5.2.106). Its access conditions are those of TS 31.102 4.2.55. It has the fields
// of [ef.ARR].
//
//simef:file path=CSIM/6F06 structure=linear_fixed size=1.. clause="C.S0065-B 5.2.106" access=ALW,ADM,ADM,ADM
type ARR ef.ARR
