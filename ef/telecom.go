package ef

import "github.com/simef/simef/schema"

// ICEFF is a record of EF ICE_FF, free text for use in case of emergency (TS 31.102
// 4.5.7). The issuer may name another PIN for deactivating and activating the file.
//
//simef:file name=ICE_FF path=3F00/7F10/6FE1 structure=linear_fixed sfi=optional size=4..
//simef:file clause="TS 31.102 4.5.7" access=ALW,PIN,PIN,PIN
type ICEFF struct {
	Label   ToolkitText     `ef:"tag=80"`
	Content ToolkitText     `ef:"tag=81"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// RMA is a record of EF RMA, a remote management action (TS 31.102 4.5.8). Its access
// conditions are those of EF SUME, with which pySim's profile template shares a rule.
//
//simef:file path=3F00/7F10/6F53 structure=linear_fixed size=1.. clause="TS 31.102 4.5.8"
//simef:file access=ADM,ADM,ADM,ADM
type RMA struct {
	Data schema.Bytes `ef:"pad,unparsed"` // TS 102 222 defines it
	schema.Frame
}
