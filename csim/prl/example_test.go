package prl_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/csim/prl"
)

// Build a list from nothing, then read it back as a bare file and edit it.
func Example() {
	raw, err := prl.List{
		ID:           1001,
		Acquisitions: []prl.Acquisition{{Type: prl.AcquirePCSChannels, Channels: []uint16{25, 50}}},
		Systems:      []prl.System{{SID: 4139, Roaming: prl.RoamingOff}},
	}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(raw), "bytes")

	parsed, err := prl.Parse(raw)
	if err != nil {
		log.Fatal(err)
	}
	if list, ok := parsed.(*prl.List); ok {
		list.Systems = append(list.Systems, prl.System{SID: 22, Forbidden: true, Acquisition: 1})
	}
	for _, finding := range parsed.Validate() {
		fmt.Println(finding)
	}
	// Output:
	// 19 bytes
	// error: systems[1].acquisition: index 1 is beyond the acquisition table, which has 1 record (C.S0016 3.5.5)
}
