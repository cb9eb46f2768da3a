package gsm

import (
	"github.com/simef/simef/ef/solsa"
)

// SAI is EF SAI, whether calls are limited to the subscribed localised service areas
// (SoLSA) (TS 51.011 10.4.1.1). It has the fields of [solsa.SAI].
//
//simef:file path=3F00/7F20/5F70/4F30 structure=transparent size=1.. clause="TS 51.011 10.4.1.1"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:40 mandatory default=00(FF)
type SAI solsa.SAI

// SLL is a record of EF SLL, a localised service area that the user subscribes to
// (TS 51.011 10.4.1.2). It has the fields of [solsa.SLL].
//
//simef:file path=3F00/7F20/5F70/4F31 structure=linear_fixed size=10.. clause="TS 51.011 10.4.1.2"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:40 mandatory default=(FF)
type SLL solsa.SLL

// LSADescriptor is a record of an LSA descriptor file, the cells that form an area of
// [SLL] (TS 51.011 10.4.1.3). It has the fields of [solsa.LSADescriptor].
//
//simef:file path=3F00/7F20/5F70/4FXX structure=linear_fixed size=2.. clause="TS 51.011 10.4.1.3"
//simef:file access=PIN,ADM,ADM,ADM
type LSADescriptor solsa.LSADescriptor
