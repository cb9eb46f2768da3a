package multimedia_test

import (
	"encoding/hex"
	"fmt"
	"log"

	"github.com/simef/simef/ef/multimedia"
)

func Example() {
	raw, err := hex.DecodeString("A115800101" + "81024F48" + "820183" + "830120" + "84020400" + "85024869")
	if err != nil {
		log.Fatal(err)
	}
	var list multimedia.MML
	if err := list.UnmarshalBinary(raw); err != nil {
		log.Fatal(err)
	}
	d := list.Entries[0].Descriptor
	fmt.Printf("%s: %d bytes in file %s under tag %s, read: %t\n", d.Name, d.Length.Bytes, d.File.ID, d.ContentTag, d.Status.Read)
	// Output: Hi: 32 bytes in file 4F48 under tag 83, read: false
}
