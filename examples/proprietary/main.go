// Proprietary declares a file that no specification has, and uses it like a standard
// one: on a card, and by its fields in the card file. The declaration is in quota.go,
// and go generate writes its codec into zsimef.go.
//
// Usage:
//
//	go run ./examples/proprietary
package main

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/simef/simef/card"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

func main() {
	flag.Usage = func() {
		fmt.Println("Usage: proprietary\n\nPuts a proprietary file on a card, prints the card file, and reads it back.")
	}
	flag.Parse()
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer) error {
	catalog := card.NewCatalog()
	for _, create := range files() {
		if err := catalog.Add(create); err != nil {
			return err
		}
	}

	// A card with an erased file of 8 bytes.
	c := card.New(catalog)
	f, err := card.NewFile(card.Info{Path: "USIM/AF01", Structure: schema.Transparent}, bytes.Repeat([]byte{0xFF}, 8))
	if err != nil {
		return err
	}
	if err := c.Add(f); err != nil {
		return err
	}
	if err := card.Put(c, Quota{Network: plmn.MustParse("262-01"), Megabytes: 500}); err != nil {
		return err
	}

	// The card file has its fields, so it needs the same catalogue to be read.
	var saved bytes.Buffer
	if _, err := c.WriteTo(io.MultiWriter(&saved, w)); err != nil {
		return err
	}
	if c, err = card.Read(&saved, catalog); err != nil {
		return err
	}
	if err := c.SetField("QUOTA", 0, "megabytes", "1024"); err != nil {
		return err
	}
	quota, err := card.Get[Quota](c)
	if err != nil {
		return err
	}
	raw, err := c.ReadBinary("QUOTA", 0, 0)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%d MB on %s is %X\n", quota.Megabytes, quota.Network, raw)
	return err
}
