package prose_test

import (
	"fmt"

	"github.com/simef/simef/ef/prose"
	"github.com/simef/simef/plmn"
)

func Example() {
	relay := prose.Relay{PLMN: plmn.MustParse("262-01"), Roles: prose.Roles{UseRelay: true}}
	raw, err := relay.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output: A008800362F210810102 <nil>
}
