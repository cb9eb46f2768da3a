package fivegs

import (
	"slices"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// CAG is EF CAG, the closed access groups, the restricted 5G cells that the terminal may
// use (TS 31.102 4.4.11.14).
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
	IDs     []uint32 `json:"ids" show:"hex"`
}

// Allows reports whether the entry lists the group, or has it in its range.
func (v CAGEntry) Allows(id uint32) bool {
	if v.Range {
		return len(v.IDs) == 2 && v.IDs[0] <= id && id <= v.IDs[1]
	}
	return slices.Contains(v.IDs, id)
}

func (v *CAGEntry) check(c *schema.Checker) {
	if v.Range && (len(v.IDs) != 2 || v.IDs[0] > v.IDs[1]) {
		c.Errorf("ids", "a range is two identifiers, the lower first")
	}
}

func (v *CAG) check(c *schema.Checker) {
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
