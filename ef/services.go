package ef

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// UST is EF UST, the USIM service table, which says which features and files the card
// offers (TS 31.102 4.2.8).
//
//simef:file path=USIM/6F38 structure=transparent sfi=04 size=1.. clause="TS 31.102 4.2.8"
//simef:file access=PIN,ADM,ADM,ADM mandatory fill=00 unused=never
type UST struct {
	Services ust.Set[ust.Service]
	schema.Frame
}

func (v *UST) check(c *schema.Checker) { reportViolations(c, ust.Check(v.Services)) }

// EST is EF EST, the enabled services table, which switches fixed and barred dialling and
// the APN list on (TS 31.102 4.2.47). [ust.CheckEST] compares it with EF UST.
//
//simef:file path=USIM/6F56 structure=transparent sfi=05 size=1.. clause="TS 31.102 4.2.47"
//simef:file access=PIN,PIN2,ADM,ADM service=2|6|34|35 fill=00 unused=never
type EST struct {
	Services ust.Set[ust.ESTService]
	schema.Frame
}

// check takes every activated service as available, which leaves the rules that
// EF EST breaks by itself.
func (v *EST) check(c *schema.Checker) {
	available := ust.Of(ust.EST)
	for s := range v.Services.All() {
		if service, known := s.Service(); known {
			available.Add(service)
		}
	}
	reportViolations(c, ust.CheckEST(available, v.Services))
}

func reportViolations(c *schema.Checker, violations []ust.Violation) {
	for _, v := range violations {
		c.Include("services", []schema.Finding{v.Finding})
	}
}
