// Package borrowed uses the declarations of another package.
package borrowed

import (
	"github.com/simef/simef/internal/shapes"
	"github.com/simef/simef/schema"
)

// Dial is another package's file under a new descriptor.
//
//simef:file name=Far path=ISIM/0002 structure=linear_fixed size=5.. clause=far access=PIN,PIN,ADM,ADM
type Dial shapes.Dial

// Mixed has fields of another package's types.
//
//simef:file path=ISIM/0003 structure=transparent size=1.. clause=far access=PIN,PIN,ADM,ADM
type Mixed struct {
	Point    shapes.Point
	Route    shapes.Route      `ef:"len=1"`
	Networks []*shapes.Network `ef:"slots" json:",omitempty"`
	schema.Frame
}
