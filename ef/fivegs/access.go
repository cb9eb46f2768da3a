package fivegs

import (
	"slices"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// UACAIC is EF UAC_AIC, the subscriber's access identities for unified access
// control (TS 31.102 4.4.11.7).
//
//simef:file path=USIM/5FC0/4F06 name=UAC_AIC structure=transparent sfi=06 size=4 clause="TS 31.102 4.4.11.7"
//simef:file access=PIN,ADM,ADM,ADM service=126
type UACAIC struct {
	MultimediaPriority bool   `ef:"b1"`
	MissionCritical    bool   `ef:"b2"`
	RFU                uint8  `ef:"rfu"`
	RFU2               uint32 `ef:"rfu,size=3,optional"` // bytes 2 to 4
	schema.Frame
}

// OPL is EF OPL5G, which gives a range of tracking areas a name from EF PNN
// (TS 31.102 4.4.11.9).
//
//simef:file path=USIM/5FC0/4F08 name=OPL5G structure=linear_fixed sfi=08 size=10.. clause="TS 31.102 4.4.11.9"
//simef:file access=ALW,ADM,ADM,ADM service=129
type OPL struct {
	PLMN      plmn.ID // may have wild digits
	FirstArea uint32  `ef:"size=3"`
	LastArea  uint32  `ef:"size=3"` // 0 to 0xFFFFFE is the whole network
	// PNNRecord is the record of EF PNN and EF PNNI, or 0 for a name from elsewhere.
	PNNRecord uint8 `ef:"range=0..254"`
	schema.Frame
}

// Match reports whether the record covers the tracking area.
func (v OPL) Match(network plmn.ID, area uint32) bool {
	all := v.FirstArea == 0 && v.LastArea == 0xFFFFFE
	return v.PLMN.Match(network) && (all || v.FirstArea <= area && area <= v.LastArea)
}

func (v *OPL) check(c *codec.Checker) {
	if v.LastArea < v.FirstArea {
		c.Errorf("last_area", "the range ends before it starts")
	}
}

// TN3GPPSNN is EF TN3GPPSNN, the serving network names of trusted non-3GPP access
// networks (TS 31.102 4.4.11.13).
//
//simef:file path=USIM/5FC0/4F0C structure=transparent sfi=0C size=1.. clause="TS 31.102 4.4.11.13"
//simef:file access=PIN,ADM,ADM,ADM service=135
type TN3GPPSNN struct {
	Names []ServingNetworkName `ef:"count=1"`
	schema.Frame
}

// ServingNetworkName is a name such as "5G:mnc001.mcc001.3gppnetwork.org"
// (TS 33.501 6.1.1.4).
type ServingNetworkName string

const tagServingNetworkName = 0x80

func (v *ServingNetworkName) decode(b []byte) ([]byte, error) {
	value, rest, err := codec.CutWrapper(b, tagServingNetworkName)
	*v = ServingNetworkName(value)
	return rest, err
}

//nolint:unparam // Generated code calls this signature.
func (v *ServingNetworkName) encode(b []byte) ([]byte, error) {
	b = append(b, tagServingNetworkName, 0)
	return codec.EndBER(append(b, *v...), len(b)), nil
}

func (v *ServingNetworkName) check(c *codec.Checker) { c.Text("", string(*v)) }

// CAG is EF CAG, the closed access groups that the terminal may use (TS 31.102
// 4.4.11.14).
//
//simef:file path=USIM/5FC0/4F0D structure=transparent sfi=0D size=2.. clause="TS 31.102 4.4.11.14"
//simef:file access=PIN,ADM,ADM,ADM service=137
type CAG struct {
	Entries []CAGEntry `ef:"len=2,item.len=1"`
	schema.Frame
}

// CAGEntry is the closed access groups of one network (TS 24.501 9.11.3.18A).
type CAGEntry struct {
	PLMN    plmn.ID
	CAGOnly bool     `ef:"b1"` // other cells of the network are barred
	Range   bool     `ef:"b2"` // IDs is the first and the last of a range
	RFU     uint8    `ef:"rfu"`
	IDs     []uint32 `json:"ids"`
}

// Allows reports whether the entry lists the group, or has it in its range.
func (v CAGEntry) Allows(id uint32) bool {
	if v.Range {
		return len(v.IDs) == 2 && v.IDs[0] <= id && id <= v.IDs[1]
	}
	return slices.Contains(v.IDs, id)
}

func (v *CAGEntry) check(c *codec.Checker) {
	if v.Range && (len(v.IDs) != 2 || v.IDs[0] > v.IDs[1]) {
		c.Errorf("ids", "a range is two identifiers, the lower first")
	}
}

func (v *CAG) check(c *codec.Checker) {
	listed := map[plmn.ID]bool{}
	for i, e := range v.Entries {
		if e.Range {
			continue
		}
		if listed[e.PLMN] {
			c.Errorf(fault.Index("entries", i)+".plmn", "%s has an earlier entry", e.PLMN)
		}
		listed[e.PLMN] = true
	}
}

// EDRX is EF 5GSEDRX, the parameters of extended discontinuous reception
// (TS 31.102 4.4.11.18).
//
//simef:file path=USIM/5FC0/4F10 name=5GSEDRX structure=transparent sfi=10 size=2.. clause="TS 31.102 4.4.11.18"
//simef:file access=PIN,ADM,ADM,ADM service=141
type EDRX struct {
	NGRAN          bool  `ef:"b1"`
	SatelliteNGRAN bool  `ef:"b2"`
	RFU            uint8 `ef:"rfu"`
	// Cycle is the code for the cycle length, the eDRX value of TS 24.008 10.5.5.32.
	Cycle uint8 `ef:"b4-b1"`
	// PagingTimeWindow is the other code of that byte. Its use here is unconfirmed.
	PagingTimeWindow uint8 `ef:"b8-b5,unconfirmed" json:",omitempty"`
	schema.Frame
}

// NSWOUsage says whether non-seamless WLAN offload authenticates through 5GS.
//
//simef:enum prefix=NSWO
type NSWOUsage uint8

// The usages. When it is enabled, the terminal never uses the EPS procedure.
const (
	NSWODisabled NSWOUsage = 0
	NSWOEnabled  NSWOUsage = 1
)

// NSWOConf is EF 5GNSWO_CONF, the configuration of non-seamless WLAN offload
// (TS 31.102 4.4.11.19).
//
//simef:file path=USIM/5FC0/4F11 name=5GNSWO_CONF structure=transparent sfi=11 size=1.. clause="TS 31.102 4.4.11.19"
//simef:file access=PIN,ADM,ADM,ADM service=142
type NSWOConf struct {
	Usage NSWOUsage
	schema.Frame
}

// MCHPPLMN is EF MCHPPLMN, by which the search period of EF HPPLMN is multiplied
// in satellite access (TS 31.102 4.4.11.20).
//
//simef:file path=USIM/5FC0/4F15 structure=transparent sfi=15 size=1.. clause="TS 31.102 4.4.11.20"
//simef:file access=PIN,ADM,ADM,ADM service=144 unused=never
type MCHPPLMN struct {
	Multiplier uint8
	schema.Frame
}

func (v *MCHPPLMN) check(c *codec.Checker) {
	if v.Multiplier == 0 {
		c.Warnf("multiplier", "0 is not defined")
	}
}
