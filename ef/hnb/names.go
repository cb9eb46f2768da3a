package hnb

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// CSGT is a record of EF CSGT, the type of a CSG as text, an icon or both (TS 31.102
// 4.4.6.3).
//
//simef:file path=USIM/5F50/4F82 structure=linear_fixed sfi=02 size=1.. clause="TS 31.102 4.4.6.3"
//simef:file access=PIN,PIN,ADM,ADM service=86
type CSGT struct {
	Text      *ef.UCS2Text    `ef:"tag=89,optional"`
	IconURI   *ef.IconURI     `ef:"tag=80,optional"`
	IconImage *ef.IconImage   `ef:"tag=81,optional"`
	Unknown   []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *CSGT) check(c *schema.Checker) {
	if v.Text == nil && v.IconURI == nil && v.IconImage == nil {
		c.Errorf("", "needs a text or an icon")
	}
}

// OCSGT is a record of EF OCSGT, the type of an operator's CSG (TS 31.102 4.4.6.6). It has
// the fields of [CSGT].
//
//simef:file path=USIM/5F50/4F85 structure=linear_fixed sfi=05 size=1.. clause="TS 31.102 4.4.6.6"
//simef:file access=PIN,ADM,ADM,ADM service=90
type OCSGT CSGT

// HNBN is a record of EF HNBN, the name of a home base station, or femtocell (TS 31.102
// 4.4.6.4).
//
//simef:file path=USIM/5F50/4F83 structure=linear_fixed sfi=03 size=3.. clause="TS 31.102 4.4.6.4"
//simef:file access=PIN,PIN,ADM,ADM service=86
type HNBN struct {
	Name    ef.UCS2Text     `ef:"tag=80"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// OHNBN is a record of EF OHNBN, the name of an operator's home base station (TS 31.102
// 4.4.6.7). It has the fields of [HNBN].
//
//simef:file path=USIM/5F50/4F86 structure=linear_fixed sfi=06 size=3.. clause="TS 31.102 4.4.6.7"
//simef:file access=PIN,ADM,ADM,ADM service=90
type OHNBN HNBN
