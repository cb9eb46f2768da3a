package gsm

import (
	"github.com/simef/simef/ef/mexe"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// MExEST is EF MExE-ST, the MExE service table (TS 51.011 10.4.2.1). Unlike that of a
// USIM, it has two bits for each service.
//
//simef:file name=MExE-ST path=3F00/7F20/5F3C/4F40 structure=transparent size=1.. clause="TS 51.011 10.4.2.1"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:49 fill=00 unused=never
type MExEST struct {
	Services ust.TwoBitSet[mexe.Service]
	schema.Frame
}

// ORPK is a record of EF ORPK, an operator root public key (TS 51.011 10.4.2.2).
//
//simef:file path=3F00/7F20/5F3C/4F41 structure=linear_fixed size=11.. clause="TS 51.011 10.4.2.2"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:49&3F00/7F20/5F3C/4F40:1
type ORPK struct {
	mexe.Certificate
	schema.Frame
}

func (v *ORPK) check(c *schema.Checker) {
	if v.Valid {
		c.Required("key_id", len(v.KeyID) > 0)
	}
}

// ARPK is a record of EF ARPK, the administrator root public key (TS 51.011 10.4.2.3). The
// file has one record. It has the fields of [ORPK].
//
//simef:file path=3F00/7F20/5F3C/4F42 structure=linear_fixed size=11.. clause="TS 51.011 10.4.2.3"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:49&3F00/7F20/5F3C/4F40:2
type ARPK ORPK

// TPRPK is a record of EF TPRPK, a third party root public key (TS 51.011 10.4.2.4).
//
//simef:file path=3F00/7F20/5F3C/4F43 structure=linear_fixed size=13.. clause="TS 51.011 10.4.2.4"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:49&3F00/7F20/5F3C/4F40:3
type TPRPK struct {
	mexe.Certificate
	CertificateID schema.Bytes `ef:"len=1"` // an opaque octet string
	schema.Frame
}

func (v *TPRPK) check(c *schema.Checker) {
	if v.Valid {
		c.Required("key_id", len(v.KeyID) > 0)
		c.Required("certificate_id", len(v.CertificateID) > 0)
	}
}

// TKCDF is EF TKCDF, a trusted key and certificates data file (TS 51.011 10.4.2.5). It has
// the fields of [mexe.TKCDF].
//
//simef:file path=3F00/7F20/5F3C/4FXX structure=transparent size=1.. clause="TS 51.011 10.4.2.5"
//simef:file access=PIN,ADM,ADM,ADM
type TKCDF mexe.TKCDF
