package gsm_test

import (
	"fmt"

	"github.com/simef/simef/ef/gsm"
)

func Example() {
	var sst gsm.SST
	if err := sst.UnmarshalBinary([]byte{0x1D, 0x00}); err != nil {
		panic(err)
	}
	fmt.Println(sst.Services)

	sst.Services.Add(gsm.ServiceFDN, gsm.ServicePLMNsel)
	raw, err := sst.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output:
	// allocated [chv1_disable adn fdn], activated [adn]
	// 3D30 <nil>
}
