package ruim_test

import (
	"fmt"

	"github.com/simef/simef/csim/ruim"
)

func Example() {
	var cst ruim.CST
	if err := cst.UnmarshalBinary([]byte{0xC0, 0x00, 0x00, 0x00, 0x01}); err != nil {
		panic(err)
	}
	fmt.Println(cst.Services)
	fmt.Println(cst.Services.Has(ruim.ServiceSPN))
	// Output:
	// allocated [sms spn], activated [sms]
	// false
}
