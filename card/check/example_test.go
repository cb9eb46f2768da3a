package check_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/ust"
)

// The findings of a new card are what personalisation has yet to fill in.
func ExampleCard() {
	c, err := card.NewUSIM(nil, ust.Of(ust.AlwaysSet, ust.SPN))
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range check.Card(c, check.Options{}) {
		fmt.Println(f.Severity, f.Rule, f.Name)
	}
	// Output:
	// error erased EF.ICCID
	// error erased EF.IMSI
	// warning erased EF.ACC
}
