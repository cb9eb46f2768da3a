package hnb_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/hnb"
)

func Example() {
	file := hnb.HNBN{Name: ef.UCS2Text{Value: "Home"}}
	raw, err := file.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%X\n", raw)
	// Output: 8009800048006F006D0065
}
