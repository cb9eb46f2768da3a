package mexe_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/ef/mexe"
	"github.com/simef/simef/ust"
)

func Example() {
	file := mexe.ST{Services: ust.Of(mexe.ServiceOperatorRootPublicKey, mexe.ServiceThirdPartyRootPublicKey)}
	raw, err := file.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%X\n", raw)
	// Output: 05
}
