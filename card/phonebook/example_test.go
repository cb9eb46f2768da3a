package phonebook_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/schema"
)

func Example() {
	// A card with one empty record in EF MSISDN and one in its extension file, EF EXT5.
	c := card.New(nil)
	for path, size := range map[string]int{"USIM/6F40": 24, "USIM/6F4E": 13} {
		f, err := card.NewFile(card.Info{Path: path, Structure: schema.LinearFixed}, bytes.Repeat([]byte{0xFF}, size))
		if err != nil {
			log.Fatal(err)
		}
		if err := c.Add(f); err != nil {
			log.Fatal(err)
		}
	}

	book, err := phonebook.Open(c, "MSISDN")
	if err != nil {
		log.Fatal(err)
	}
	if _, err := book.Add(phonebook.Entry{Name: "Office", Number: phonebook.Number{Text: "+1 202 555 0123,,4711 0815 42#"}}); err != nil {
		log.Fatal(err)
	}
	for e, err := range book.All() {
		fmt.Println(e.Index, e.Name, e.Number, e.Number.TONNPI, err)
	}
	// Output: 1 Office +12025550123,,4711081542# 145 <nil>
}
