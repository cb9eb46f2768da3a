package simef_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/ef"
)

// Load a card, change one field of a copy, and list the updates that a real card needs.
func Example() {
	before, err := card.Load("examples/guide/card.json", nil)
	if err != nil {
		log.Fatal(err)
	}
	after := before.Clone()
	err = card.Edit(after, func(spn *ef.SPN) error {
		spn.Name.Value = "Lab"
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.New(before, after).Steps)
	// Output: [USIM/6F46 EF.SPN: update bytes 2-17]
}
