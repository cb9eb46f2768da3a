package hpsim_test

import (
	"fmt"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef/hpsim"
)

func Example() {
	imsi := hpsim.IMSI{Digits: bcd.MustParse("001010123456789")}
	b, err := imsi.MarshalBinary()
	fmt.Printf("%s %X %v\n", imsi.File().Path, b, err)
	// Output: HPSIM/6F07 080910101032547698 <nil>
}
