// Package mexe holds the files of DF MExE, the root keys of the mobile execution
// environment (TS 31.102 4.4.4).
package mexe

import (
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// ST is EF MExE-ST, the MExE service table (TS 31.102 4.4.4.1).
//
//simef:file name=MExE-ST path=USIM/5F3C/4F40 structure=transparent size=1.. clause="TS 31.102 4.4.4.1"
//simef:file access=PIN,ADM,ADM,ADM service=41 fill=00 unused=never
type ST struct {
	Services ust.Set[Service]
	schema.Frame
}

// Service is a service of [ST].
//
//simef:enum
type Service uint16

// The services.
const (
	ServiceOperatorRootPublicKey Service = iota + 1
	ServiceAdministratorRootPublicKey
	ServiceThirdPartyRootPublicKey
)

// Certificate describes a certificate that a [TKCDF] holds (TS 31.102 4.4.4.2).
type Certificate struct {
	Valid     bool  `ef:"b1,invert"`
	RFU       uint8 `ef:"rfu=FE"` // byte 1
	Authority bool  `ef:"b1"`     // it identifies a certification or attribute authority
	RFU2      uint8 `ef:"rfu"`    // byte 2
	Type      CertificateType
	FileID    fcp.FileID
	Offset    uint16
	Length    uint16       `show:"unit=bytes"`
	KeyID     schema.Bytes `ef:"len=1"` // an opaque octet string
}

// CertificateType is the format of a certificate.
//
//simef:enum prefix=Certificate
type CertificateType uint8

// The formats.
const (
	CertificateWTLS CertificateType = iota
	CertificateX509                 // "x509"
	CertificateX968                 // "x9_68"
)

// ORPK is a record of EF ORPK, an operator root public key (TS 31.102 4.4.4.2).
//
//simef:file path=USIM/5F3C/4F41 structure=linear_fixed size=10.. clause="TS 31.102 4.4.4.2"
//simef:file access=PIN,ADM,ADM,ADM service=41
type ORPK struct {
	Certificate
	schema.Frame
}

// ARPK is a record of EF ARPK, the administrator root public key (TS 31.102 4.4.4.3). The
// file has one record. It has the fields of [ORPK].
//
//simef:file path=USIM/5F3C/4F42 structure=linear_fixed size=10.. clause="TS 31.102 4.4.4.3"
//simef:file access=PIN,ADM,ADM,ADM service=41
type ARPK ORPK

// TPRPK is a record of EF TPRPK, a third party root public key (TS 31.102 4.4.4.4).
//
//simef:file path=USIM/5F3C/4F43 structure=linear_fixed size=11.. clause="TS 31.102 4.4.4.4"
//simef:file access=PIN,ADM,ADM,ADM service=41
type TPRPK struct {
	Certificate
	CertificateID schema.Bytes `ef:"len=1"` // an opaque octet string
	schema.Frame
}

// TKCDF is EF TKCDF, a trusted key and certificates data file (TS 31.102 4.4.4.5).
//
//simef:file path=USIM/5F3C/4FXX structure=transparent size=1.. clause="TS 31.102 4.4.4.5"
//simef:file access=PIN,ADM,ADM,ADM
type TKCDF struct {
	// Data has no layout of its own: each [Certificate] gives an offset and a length.
	Data schema.Bytes
	schema.Frame
}
