package ef

import "github.com/simef/simef/schema"

// NETPAR is EF NETPAR, the cells that the terminal last knew, which shorten its next
// search (TS 31.102 4.2.57).
//
//simef:file path=USIM/6FC4 structure=transparent size=46.. clause="TS 31.102 4.2.57"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(FF)
type NETPAR struct {
	GSM     *GSMCells       `ef:"tag=A0,optional"`
	FDD     *UTRACells      `ef:"tag=A1,optional"`
	TDD     *UTRACells      `ef:"tag=A2,optional"`
	Unknown []schema.Object `ef:"unknown"`
	Lengths NETPARLengths   `ef:"-" json:",omitempty"`
	schema.Frame
}

// CarrierFrequency is a frequency on which a terminal receives, in steps of 200 kHz.
type CarrierFrequency uint16

// Kilohertz returns f in kHz.
func (f CarrierFrequency) Kilohertz() int { return int(f) * 200 }

// maxCells is the most neighbours, or codes, in a list of NETPAR. The clause's lower
// bound of 8 is room that the file must offer, and a terminal may know fewer cells.
const maxCells = 32

// GSMCells is the broadcast control channels of the GSM cells in [NETPAR].
type GSMCells struct {
	Camped     CarrierFrequency   `ef:"tag=80" show:"step=0.2,unit=MHz"`
	Neighbours []CarrierFrequency `ef:"tag=81,optional" show:"step=0.2,unit=MHz"`
	Unknown    []schema.Object    `ef:"unknown"`
}

func (v *GSMCells) check(c *schema.Checker) {
	c.Range("neighbours", "count", int64(len(v.Neighbours)), 0, maxCells)
}

// UTRACells is the FDD or TDD cells in [NETPAR].
type UTRACells struct {
	IntraFrequency UTRACarrier     `ef:"tag=80"`
	InterFrequency []UTRACarrier   `ef:"tag=81,repeated" json:",omitempty"`
	Unknown        []schema.Object `ef:"unknown"`
}

func (v *UTRACells) check(c *schema.Checker) {
	c.Range("intra_frequency.codes", "count", int64(len(v.IntraFrequency.Codes)), 0, maxCells)
	c.Range("inter_frequency", "count", int64(len(v.InterFrequency)), 0, 3)
	codes := 0
	for _, carrier := range v.InterFrequency {
		codes += len(carrier.Codes)
	}
	c.Range("inter_frequency", "count of codes", int64(codes), 0, maxCells)
}

// UTRACarrier is a carrier and the cells on it.
type UTRACarrier struct {
	Frequency CarrierFrequency `show:"step=0.2,unit=MHz"`
	Codes     []uint16         // scrambling codes for FDD, cell parameter identities for TDD
}
