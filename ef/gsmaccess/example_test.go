package gsmaccess_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/ef/gsmaccess"
)

func Example() {
	file := gsmaccess.CPBCCH{Entries: []*gsmaccess.Carrier{{ARFCN: 600, HighBand: true}}}
	raw, err := file.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%X\n", raw)
	// Output: 5806
}
