// Package snpn holds the files of DF SNPN, for stand-alone non-public networks
// (TS 31.102 4.4.12).
package snpn

import (
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

// PWS is EF PWS_SNPN, where the terminal ignores public warnings (emergency alerts) in
// private networks (TS 31.102 4.4.12.2).
//
//simef:file path=USIM/5FE0/4F01 name=PWS_SNPN structure=transparent sfi=01 size=1.. clause="TS 31.102 4.4.12.2"
//simef:file access=ALW,ADM,ADM,ADM service=143
type PWS struct {
	IgnoreInSubscribed    bool  `ef:"b1"`
	IgnoreInNonSubscribed bool  `ef:"b2"`
	RFU                   uint8 `ef:"rfu"`
	schema.Frame
}

// NID is a record of EF NID, the network identifier of a stand-alone non-public (private)
// 5G network (TS 31.102 4.4.12.3).
//
//simef:file path=USIM/5FE0/4F02 structure=linear_fixed sfi=02 size=6 clause="TS 31.102 4.4.12.3"
//simef:file access=ALW,ADM,ADM,ADM service=146
type NID struct {
	Mode  nas.AssignmentMode `ef:"b4-b1"`
	RFU   uint8              `ef:"rfu"`
	Value nas.NIDValue
	schema.Frame
}
