package prose

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// Mon is a record of EF PROSE_MON, a network in which the UE may monitor for
// restricted direct discovery (TS 31.102 4.4.8.2).
//
//simef:file path=USIM/5F90/4F01 name=PROSE_MON structure=linear_fixed sfi=01 size=2.. clause="TS 31.102 4.4.8.2"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:1
//simef:wrap tag=A0
type Mon struct {
	// PLMN has a coding that is unconfirmed: see [PLMNCode].
	PLMN PLMNCode `ef:"tag=80,unconfirmed"`
	// Models is nil if absent, which allows model A only.
	Models  *Models         `ef:"tag=82,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Ann is a record of EF PROSE_ANN, a network in which the UE may announce for
// restricted direct discovery (TS 31.102 4.4.8.3).
//
//simef:file path=USIM/5F90/4F02 name=PROSE_ANN structure=linear_fixed sfi=02 size=2.. clause="TS 31.102 4.4.8.3"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:1
//simef:wrap tag=A0
type Ann struct {
	// PLMN has a coding that is unconfirmed: see [PLMNCode].
	PLMN PLMNCode `ef:"tag=80,unconfirmed"`
	// Range is ignored from Release 13 on, and the clause gives it no coding.
	Range schema.Bytes `ef:"tag=81,optional"`
	// Models is nil if absent, which allows model A only.
	Models  *Models         `ef:"tag=82,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Models says which models of restricted direct discovery are authorised.
type Models struct {
	// ModelA allows monitoring or announcing, whichever the file is for.
	ModelA bool `ef:"b1" json:"model_a"`
	// ModelB allows the UE to be a discoveree in the files for monitoring, and a
	// discoverer in those for announcing.
	ModelB bool  `ef:"b2" json:"model_b"`
	RFU    uint8 `ef:"rfu"`
}

// Func is a record of EF PROSEFUNC, the address of the home network's ProSe
// function (TS 31.102 4.4.8.4). Only the first record is used.
//
//simef:file path=USIM/5F90/4F03 name=PROSEFUNC structure=linear_fixed sfi=03 size=2.. clause="TS 31.102 4.4.8.4"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:2
//simef:wrap tag=80
type Func struct {
	Address ef.ServerAddress
	schema.Frame
}

// GMDiscovery is a record of EF PROSE_GM_DISCOVERY, the parameters for finding the
// members of one group (TS 31.102 4.4.8.12, the second clause of that number).
//
//simef:file path=USIM/5F90/4F12 name=PROSE_GM_DISCOVERY structure=linear_fixed sfi=12 size=2.. clause="TS 31.102 4.4.8.12"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:10
//simef:wrap tag=A0
type GMDiscovery struct {
	UserInfoID       [6]byte `ef:"tag=80"`
	DiscoveryGroupID [3]byte `ef:"tag=81"`
	// ApplicationGroupID is the application layer group ID of TS 23.303.
	ApplicationGroupID schema.Bytes    `ef:"tag=82,unparsed"`
	Unknown            []schema.Object `ef:"unknown"`
	schema.Frame
}
