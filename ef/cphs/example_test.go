package cphs_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/ef/cphs"
)

func Example() {
	var waiting cphs.VMWF
	if err := waiting.UnmarshalBinary([]byte{0x5A}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(waiting.Line1, waiting.Line2)
	// Output: set clear
}
