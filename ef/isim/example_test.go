package isim_test

import (
	"fmt"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/isim"
)

func Example() {
	proxy := isim.PCSCF{Address: ef.NewServerAddress("192.0.2.7")}
	raw, err := proxy.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)

	var table isim.IST
	err = table.UnmarshalBinary([]byte{0x01})
	fmt.Println(table.Services.Has(isim.ServicePCSCFAddress), err)
	// Output:
	// 800501C0000207 <nil>
	// true <nil>
}
