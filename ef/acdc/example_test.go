package acdc_test

import (
	"fmt"

	"github.com/simef/simef/ef/acdc"
)

func Example() {
	config := acdc.OSConfig{Entries: []acdc.App{{Category: 2, ID: "map"}}}
	raw, err := config.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output: A00880010281036D6170 <nil>
}
