package fivegs

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// OPL is a record of EF OPL5G, which name in EF PNN to display in a range of 5G tracking
// areas (TS 31.102 4.4.11.9).
//
//simef:file path=USIM/5FC0/4F08 name=OPL5G structure=linear_fixed sfi=08 size=10.. clause="TS 31.102 4.4.11.9"
//simef:file access=ALW,ADM,ADM,ADM service=129
type OPL struct {
	PLMN      plmn.ID // may have wild digits
	FirstArea uint32  `ef:"size=3" show:"hex=6"`
	LastArea  uint32  `ef:"size=3" show:"hex=6"` // 0 to 0xFFFFFE is the whole network
	// PNNRecord is the record of EF PNN and EF PNNI, or 0 for a name from elsewhere.
	PNNRecord uint8 `ef:"range=0..254"`
	schema.Frame
}

// Match reports whether the record covers the tracking area.
func (v OPL) Match(network plmn.ID, area uint32) bool {
	all := v.FirstArea == 0 && v.LastArea == 0xFFFFFE
	return v.PLMN.Match(network) && (all || v.FirstArea <= area && area <= v.LastArea)
}

func (v *OPL) check(c *schema.Checker) {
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

func (v *ServingNetworkName) check(c *schema.Checker) { c.Text("", string(*v)) }
