package a2x_test

import (
	"fmt"

	"github.com/simef/simef/ef/a2x"
)

func Example() {
	var table a2x.AST
	err := table.UnmarshalBinary([]byte{0x12})
	fmt.Println(table.Services.Has(a2x.ServiceUu), table.Services.Has(a2x.ServiceConfig), err)
	// Output: true false <nil>
}
