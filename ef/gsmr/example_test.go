package gsmr_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/ef/gsmr"
)

func Example() {
	var callType gsmr.CT
	if err := callType.UnmarshalBinary([]byte{0xF2, 0x6F, 0x81, 0xF2, 0xFF, 0x02}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(callType.Value, "leads to", callType.Next.Kind, callType.Next.File)
	// Output: 2 leads to dialled_digits 6F81
}
