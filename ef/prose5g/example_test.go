package prose5g_test

import (
	"fmt"
	"time"

	"github.com/simef/simef/ef/prose5g"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/ust"
)

func Example() {
	table := prose5g.ST{Services: ust.Of(prose5g.ServiceDirectDiscovery, prose5g.ServiceRemoteUE)}
	raw, err := table.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output: 09 <nil>
}

func ExampleDC() {
	policy := prose5g.DC{
		ValidityTimer: uint64(time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC).Unix()),
		Parsed: prose5g.DCParsed{
			Served: &prose5g.CommunicationServed{PLMNs: []plmn.ID{plmn.MustParse("262-01")}},
		},
	}
	raw, err := policy.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output: A01085050070DBD88080070005000362F210 <nil>
}
