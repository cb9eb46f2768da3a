package plan_test

import (
	"log"
	"os"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/schema"
)

func Example() {
	imsi, err := card.NewFile(card.Info{Path: "USIM/6F07", Structure: schema.Transparent},
		[]byte{0x08, 0x09, 0x10, 0x10, 0x00, 0x00, 0x00, 0x00, 0x10})
	if err != nil {
		log.Fatal(err)
	}
	before := card.New(nil)
	if err := before.Add(imsi); err != nil {
		log.Fatal(err)
	}
	after := before.Clone()
	if err := after.SetField("IMSI", 0, "digits", "001010123456789"); err != nil {
		log.Fatal(err)
	}

	p := plan.New(before, after)
	if err := p.Err(); err != nil {
		log.Fatal(err) // some difference cannot be made by updates
	}
	_ = p.WriteText(os.Stdout, plan.WriteOptions{})
	_ = p.WriteAT(os.Stdout)
	// Output:
	// USIM/6F07 EF.IMSI
	//   digits: 001010000000001 -> 001010123456789
	//   step 1: update bytes 1-9 (probably needs ADM1)
	// 1 step, with ADM1.
	// AT+CRSM=214,28423,0,0,9,"080910101032547698","7FFF"
}
