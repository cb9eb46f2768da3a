package mbs_test

import (
	"fmt"

	"github.com/simef/simef/ef/mbs"
	"github.com/simef/simef/plmn"
)

func ExampleUEConfig() {
	config := mbs.UEConfig{Entries: []mbs.Config{{
		Network: mbs.Network{PLMN: plmn.MustParse("999-07")},
		ARFCNs:  []uint32{632628},
	}}}
	b, err := config.MarshalBinary()
	fmt.Printf("%X %v\n", b, err)
	// Output: A00B800399F97082040009A734 <nil>
}
