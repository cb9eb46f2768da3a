package main

import (
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// In your own module, the next line is: //go:generate go tool simefgen
//go:generate go run github.com/simef/simef/cmd/simefgen

//simef:catalog func=files

// Quota is EF QUOTA, an operator's roaming allowance. Its fields are in the order of
// their bytes.
//
//simef:file name=QUOTA path=USIM/AF01 structure=transparent size=5.. access=PIN,ADM,ADM,ADM
//simef:file clause="Operator profile 4.1"
type Quota struct {
	Network   plmn.ID
	Megabytes uint16
	// The frame keeps the size, the unused state and any bytes of a later layout.
	schema.Frame
}

// check adds to what Validate finds.
func (v *Quota) check(c *schema.Checker) {
	if v.Megabytes == 0 {
		c.Warnf("megabytes", "allows no data")
	}
}
