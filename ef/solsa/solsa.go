package solsa

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// SAI is EF SAI, whether calls are limited to the subscribed localised service areas
// (SoLSA) (TS 31.102 4.4.1.1).
//
//simef:file path=USIM/5F70/4F30 structure=transparent size=1.. clause="TS 31.102 4.4.1.1"
//simef:file access=PIN,ADM,ADM,ADM mandatory service=23 default=00(FF)
type SAI struct {
	LSAOnly bool       `ef:"b1"` // calls are allowed only within the areas of EF SLL
	RFU     uint8      `ef:"rfu"`
	Text    alpha.Text // shown outside those areas
	schema.Frame
}

// SLL is a record of EF SLL, a localised service area that the user subscribes to
// (TS 31.102 4.4.1.2).
//
//simef:file path=USIM/5F70/4F31 structure=linear_fixed size=10.. clause="TS 31.102 4.4.1.2"
//simef:file access=PIN,PIN,ADM,ADM mandatory service=23 default=(FF)
type SLL struct {
	Name             alpha.Text
	IconQualifier    IconQualifier `ef:"b2-b1"`
	PreferWhenIdle   bool          `ef:"b3"`  // idle mode support: favour the area's cells
	ShowNameWhenIdle bool          `ef:"b4"`  // LSA indication for idle mode
	RFU              uint8         `ef:"rfu"` // byte X+1
	RFU2             uint8         `ef:"rfu"` // byte X+2
	Icon             schema.Link   // a record of EF IMG
	Priority         uint8         `ef:"b4-b1"` // 15 is the highest
	RFU3             uint8         `ef:"rfu"`   // byte X+4
	PLMN             plmn.ID
	DescriptorFile   fcp.FileID
	DescriptorRecord schema.Link // the first [LSADescriptor] of the area
	schema.Frame
}

// IconQualifier says how to show an area's icon. Unlike the qualifier of EF SPNI, it
// has two bits and a value for no icon.
//
//simef:enum prefix=Icon
type IconQualifier uint8

// The qualifiers.
const (
	IconNone            IconQualifier = iota
	IconSelfExplanatory               // in place of the name
	IconWithName                      // with the name
)

// LSADescriptor is a record of an LSA descriptor file, the cells that form an area
// (TS 31.102 4.4.1.3, annex F).
//
//simef:file path=USIM/5F70/4FXX structure=linear_fixed size=2.. clause="TS 31.102 4.4.1.3"
//simef:file access=PIN,ADM,ADM,ADM default=(FF)
type LSADescriptor struct {
	Area Area
	Next schema.Link // the record that continues the area
	schema.Frame
}
