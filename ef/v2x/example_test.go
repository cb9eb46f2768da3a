package v2x_test

import (
	"fmt"

	"github.com/simef/simef/ef/v2x"
	"github.com/simef/simef/ust"
)

func Example() {
	table := v2x.VST{Coding: v2x.CodingBinary, Services: ust.Of(v2x.ServicePC5, v2x.ServiceUu)}
	raw, err := table.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output: 0106 <nil>
}
