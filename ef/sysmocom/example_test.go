package sysmocom_test

import (
	"bytes"
	"fmt"

	"github.com/simef/simef/ef/sysmocom"
)

func Example() {
	keys := sysmocom.USIMAuthKey{
		Algorithm: sysmocom.AlgorithmMilenage, UseOPc: true,
		K: bytes.Repeat([]byte{0x11}, 16), OPOrOPc: bytes.Repeat([]byte{0x22}, 16),
	}
	b, err := keys.MarshalBinary()
	fmt.Printf("%X %v\n", b, err)
	// Output: 141111111111111111111111111111111122222222222222222222222222222222 <nil>
}
