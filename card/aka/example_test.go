package aka_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/aka"
)

func Example() {
	old, err := card.Load("../../testdata/format1/vendor-files.json", nil)
	if err != nil {
		log.Fatal(err)
	}
	c := old.Clone()
	if err := aka.SetK(c, "", bytes.Repeat([]byte{0x5A}, 16)); err != nil {
		log.Fatal(err)
	}
	for _, change := range card.Diff(old, c, card.DiffOptions{}) {
		fmt.Println(change.Path, change.Field, change.New)
	}
	// Output:
	// 3F00/A515/6F20 k "<hidden>"
	// ISIM/AF20 k "<hidden>"
	// ISIM/AF22 k "<hidden>"
	// USIM/AF20 k "<hidden>"
	// USIM/AF22 k "<hidden>"
}
