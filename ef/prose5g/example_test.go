package prose5g_test

import (
	"fmt"

	"github.com/simef/simef/ef/prose5g"
	"github.com/simef/simef/ust"
)

func Example() {
	table := prose5g.ST{Services: ust.Of(prose5g.ServiceDirectDiscovery, prose5g.ServiceRemoteUE)}
	raw, err := table.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output: 09 <nil>
}
