package solsa_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/ef/solsa"
)

func Example() {
	file := solsa.LSADescriptor{Area: solsa.Area{Type: solsa.AreaCI, CIs: []uint16{0x1234, 0x5678}}}
	raw, err := file.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%X\n", raw)
	// Output: 0A12345678FF
}
