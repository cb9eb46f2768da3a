package ef

import (
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// TMGI is a temporary mobile group identity, which names a broadcast service
// (TS 31.102 4.2.108).
//
//simef:codec clause="TS 31.102 4.2.108"
type TMGI struct {
	ServiceID [3]byte // six hex digits, in their written order
	PLMN      plmn.ID
}

// TVService is a broadcast service and what it carries.
type TVService struct {
	TMGI                TMGI
	USDFile             fcp.FileID // its EF TVUSD, in DF TV
	ServiceAnnouncement bool       `ef:"b1"`
	UserService         bool       `ef:"b2"`
	RFU                 uint8      `ef:"rfu"`
}

// TVConfig is a record of EF TVCONFIG, the television services of one network
// (TS 31.102 4.2.108).
//
//simef:file path=USIM/6FFB name=TVCONFIG structure=linear_fixed size=3.. clause="TS 31.102 4.2.108"
//simef:file access=ALW,ADM,ADM,ADM service=116 fill=any
type TVConfig struct {
	PLMN    plmn.ID
	Entries []TVService     `ef:"tag=A0,optional"`
	EARFCNs []uint32        `ef:"tag=A1,optional" json:"earfcns,omitzero"` // the MBMS frequencies
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}
