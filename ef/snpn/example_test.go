package snpn_test

import (
	"fmt"

	"github.com/simef/simef/ef/snpn"
)

func ExampleNID() {
	var nid snpn.NID
	err := nid.UnmarshalBinary([]byte{0x01, 0x10, 0x32, 0x54, 0x76, 0xF8})
	fmt.Println(nid.Mode, nid.Value, err)
	// Output: self 012345678F <nil>
}
