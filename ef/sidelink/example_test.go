package sidelink_test

import (
	"fmt"

	"github.com/simef/simef/ef/sidelink"
)

func Example() {
	area := sidelink.RadioArea{
		Area:            sidelink.Polygon{{Latitude: 45, Longitude: -90}},
		Parameters:      []byte{0xA5},
		OperatorManaged: true,
	}
	raw, err := area.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output: 0006400000C000000001A580 <nil>
}
