package csim

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// AD is EF AD, the administrative data (C.S0065-B 5.2.34). Unlike the USIM's, it
// has no length of the MNC.
//
//simef:file path=CSIM/6F43 structure=transparent size=3.. clause="C.S0065-B 5.2.34"
//simef:file access=ALW,ADM,ADM,ADM sfi=01 mandatory default=(00) fill=00
type AD struct {
	Mode ef.OperationMode
	// AdditionalInfo is for the modes with specific facilities. That it defines no
	// bits is unconfirmed.
	AdditionalInfo [2]byte `ef:"unconfirmed"`
	schema.Frame
}
