package tv_test

import (
	"fmt"

	"github.com/simef/simef/ef/tv"
)

func Example() {
	usd := tv.USD{Description: "<a/>"}
	usd.Size = 8
	raw, err := usd.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output: A0043C612F3EFFFF <nil>
}
