package ef

import (
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// ARR is a record of EF ARR, the access rules of the files under the USIM: which PIN or
// ADM key each command needs (TS 31.102 4.2.55). A file's control parameters name the
// record that applies to it.
//
//simef:file path=USIM/6F06 structure=linear_fixed sfi=17 size=1.. clause="TS 31.102 4.2.55"
//simef:file access=ALW,ADM,ADM,ADM mandatory
type ARR struct {
	Rules fcp.Rules
	schema.Frame
}

// MFARR is a record of EF ARR, the access rules of the files under the MF (TS 31.102 4.1,
// TS 102 221 13.4). It has the fields of [ARR].
//
//simef:file name=ARR path=3F00/2F06 structure=linear_fixed sfi=06 size=1.. clause="TS 31.102 4.1"
//simef:file access=ALW,ADM,ADM,ADM
type MFARR ARR

// TelecomARR is a record of EF ARR, the access rules of the files under DF TELECOM
// (TS 31.102 4.5.5). It has the fields of [ARR].
//
//simef:file name=ARR path=3F00/7F10/6F06 structure=linear_fixed size=1.. clause="TS 31.102 4.5.5"
//simef:file access=ALW,ADM,ADM,ADM mandatory
type TelecomARR ARR
