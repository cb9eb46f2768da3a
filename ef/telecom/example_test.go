package telecom_test

import (
	"fmt"

	"github.com/simef/simef/ef/telecom"
)

func Example() {
	record := []byte{'A', 'l', 0x03, 0x91, 0x21, 0x43, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}
	var last telecom.LND
	if err := last.UnmarshalBinary(record); err != nil {
		panic(err)
	}
	fmt.Println(last.File().Path, last.Name.Value, last.Number)
	// Output: 3F00/7F10/6F44 Al +1234
}
