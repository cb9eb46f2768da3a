package ef

import (
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// RPLMNAcTD is EF RPLMNAcTD, the access technology last used on the registered network.
// Early releases of TS 31.102 and TS 51.011 had it, and later ones only reserve its
// identifier (TS 31.102 4.7, note 5). The layout is unconfirmed: it rests on pySim.
//
//simef:file path=USIM/6F65 also=3F00/7F20/6F65 structure=transparent size=2.. clause="TS 31.102 4.7"
//simef:file access=PIN,PIN,ADM,ADM unconfirmed=*
type RPLMNAcTD struct {
	Technologies []plmn.AcT `ef:"slots=0000"`
	schema.Frame
}
