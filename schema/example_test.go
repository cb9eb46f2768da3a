package schema_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// Every file type is a Content, so one function can decode and check any of them.
func Example() {
	report := func(content schema.Content, raw []byte) {
		if err := content.UnmarshalBinary(raw); err != nil {
			log.Fatal(err)
		}
		fmt.Println(content.File().Path, content)
		for _, finding := range content.Validate() {
			fmt.Println(" ", finding.Severity, "in", finding.Field)
		}
	}
	report(new(ef.FPLMN), []byte{0x62, 0xF2, 0x10, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF})
	report(new(ef.FPLMN), []byte{0x62, 0xF2, 0x10}) // the file must have at least 12 bytes
	// Output:
	// USIM/6F7B {plmns=262-01}
	// USIM/6F7B {plmns=262-01}
	//   error in size
}
