package ef

import (
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// GeoPolygon is an area, given by its corners.
//
//simef:codec clause="TS 31.102 4.2.112"
type GeoPolygon struct {
	Points []GeoPoint
}

func (v *GeoPolygon) check(c *schema.Checker) {
	if len(v.Points) < 3 {
		c.Errorf("points", "%s; a polygon has 3 or more", fault.Count(len(v.Points), "point"))
	}
}

// EARFCNAreas is a carrier and the areas in which to search for it.
type EARFCNAreas struct {
	EARFCN  uint32          `ef:"tag=80"`
	Areas   []GeoPolygon    `ef:"tag=81,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
}

// EARFCNList is EF EARFCNList, the carriers on which an MTC or NB-IoT terminal
// starts its search for a cell (TS 31.102 4.2.112).
//
//simef:file path=USIM/6FFD structure=transparent size=1.. clause="TS 31.102 4.2.112"
//simef:file access=ALW,ADM,ADM,ADM service=121 fill=any
type EARFCNList struct {
	Entries []EARFCNAreas   `ef:"tag=A0,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}
